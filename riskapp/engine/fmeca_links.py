"""What a line of the FMECA worksheet becomes in the register, and in a fault tree."""

import math

from riskapp.engine.fmeca import line_figures
from riskapp.engine.problems import StudyError, figure
from riskapp.engine.study.assessments import ClassConsequence, ClassLikelihood
from riskapp.engine.study.document import Settings
from riskapp.engine.study.fault_trees import Event
from riskapp.engine.study.fmeca import FailureMode
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.quantities import Exponential
from riskapp.engine.study.ranks import HIGHEST_RANK, HOURS_A_YEAR
from riskapp.engine.study.risks import Risk
from riskapp.engine.study.scales import ConsequenceScale

_LONGEST_LABEL = 500


def as_risk(mode: FailureMode, settings: Settings, *, name: str, element: str, scale: ConsequenceScale) -> Risk:
    """``element`` is the title of the line's element. Ranks become classes, so the totals stay as they were."""
    source = [f"From line {mode.name} of the FMECA worksheet."]
    likelihood = consequence = None
    if (per_year := _frequency(mode, settings)) is not None:
        is_yearly = settings.matrix.basis == "per_year"
        count = per_year if is_yearly else per_year * settings.mission_time / HOURS_A_YEAR
        likelihood = ClassLikelihood(kind="class", value=settings.matrix.likelihood.classify(count))
        period = "" if is_yearly else f", or {count:.3g} in the mission time of {figure(settings.mission_time)} h,"
        source.append(f"A frequency of {per_year:.3g} a year{period} gives likelihood class {likelihood.value}.")
    if mode.severity:
        column = math.ceil(mode.severity * len(settings.matrix.scale(scale).classes) / HIGHEST_RANK)
        consequence = ClassConsequence.model_validate({"kind": "class", scale: column})
        source.append(f"Severity {mode.severity} of {HIGHEST_RANK} gives {scale} class {column}.")
    fields = {
        "name": name,
        "label": _title(mode, element),
        "cause": mode.cause,
        "effect": mode.system_effect or mode.local_effect,
        "measures": mode.measures,
        "likelihood": likelihood,
        "consequence": consequence,
        "source": "\n".join(filter(None, (" ".join(source), mode.source))),
        "illustrative": mode.illustrative,
    }
    return parse_part(Risk, fields)


def as_event(mode: FailureMode, *, name: str, element: str) -> Event:
    """A component that fails at the line's rate, and is not repaired within the mission time."""
    if mode.failure_rate is None:
        raise StudyError([mode.problem("needs a failure rate to become an event", field="failure_rate")])
    fields = {
        "name": name,
        "label": _title(mode, element),
        "value": Exponential(kind="exponential", rate=mode.failure_rate),
        "source": mode.source or f"The failure rate of line {mode.name} of the FMECA worksheet.",
        "illustrative": mode.illustrative,
    }
    return parse_part(Event, fields)


def _frequency(mode: FailureMode, settings: Settings) -> float | None:
    """Failures a year: by the rate, unless a chosen rank overrules it, and else the middle of the rank."""
    line = line_figures(mode, settings.rank_tables)
    if line.occurrence is None or line.occurrence == line.rate_rank:
        return line.per_year
    return settings.rank_tables.occurrence.middle(line.occurrence)


def _title(mode: FailureMode, element: str) -> str:
    title = mode.label or mode.name
    return (f"{element}: {title}" if element else title)[:_LONGEST_LABEL]

"""What a reader must know about a picture's figures. It stands over the title block of every page."""

from collections.abc import Iterable, Iterator

from riskapp.engine import Study
from riskapp.engine.graphs import reached
from riskapp.engine.live.excerpt import excerpt
from riskapp.engine.live.figures import EventTreeFigures, TreeFigures
from riskapp.engine.problems import listed
from riskapp.engine.study.assessments import EventTreeConsequence
from riskapp.engine.study.risks import Risk
from riskapp.pictures.drawing.numbers import written
from riskapp.pictures.drawing.sheets import titled


def fault_tree_notes(study: Study, top: str, figures: TreeFigures, section: str | None) -> list[str]:
    used = excerpt(study, [top])
    return [*_order(used, top), *_missing(figures), *_illustrative(used, [section] if section else [])]


def event_tree_notes(study: Study, name: str, figures: EventTreeFigures, section: str | None) -> list[str]:
    unused = Risk(name=name, consequence=EventTreeConsequence(kind="event_tree", event_tree=name))
    risk = next((risk for risk in study.risks if risk.name == figures.risk), unused)
    sections = [section] if section else risk.sections or [each.name for each in study.sections]
    return [*_meaning(study, risk, figures), *_missing(figures), *_illustrative(excerpt(study, [], risk), sections)]


def _meaning(study: Study, risk: Risk, figures: EventTreeFigures) -> Iterator[str]:
    if figures.outcomes:
        yield "Probabilities hold once the event has happened."
    if any(each.mean_damage or each.delay_days or each.injured or each.deaths for each in figures.outcomes):
        yield "Delay, damage and people are the means of one event."
    if study.weighting == "count":
        weight, value = "expected number of events", figures.expected_count
    else:
        weight, value = "probability of at least one event", figures.probability_at_least_one
    if value is not None and any(outcome.mean_damage for outcome in figures.outcomes):
        span = "in a year" if figures.basis == "per_year" else "over the works"
        yield f"Risk is for {titled(risk.name, risk.label)}, whose {weight} is {written(value)} {span}."


def _order(used: Study, top: str) -> Iterator[str]:
    if any(gate.is_dynamic for gate in used.gates):
        yield "The order of a dynamic gate's inputs counts: a primary or a trigger is the first."
    drawn = reached(used.gate_inputs, [top])
    if apart := [gate.name for gate in used.gates if gate.is_dynamic and gate.name not in drawn]:
        yield f"The figures also follow {listed(apart)}, not drawn here."


def _missing(figures: TreeFigures) -> Iterator[str]:
    if any(problem.severity != "warning" for problem in figures.problems):
        yield "The model is unfinished, and figures that depend on its missing parts are left out."
    if figures.state == "too_hard":
        yield "Figures that take too long to compute here are left out. Those shown are exact."


def _illustrative(used: Study, sections: Iterable[str]) -> Iterator[str]:
    wanted = set(sections)
    overrides = (override for override in used.overrides if override.section in wanted)
    items = (*used.inputs, *overrides, *used.common_cause_groups, *used.event_trees, *used.risks)
    if any(getattr(item, "illustrative", False) for item in items):
        yield "Some inputs are illustrative: placeholders, not assessments."

"""The tornado and the sweep. Both are exact, and hold every other input at its value."""

from collections.abc import Callable, Sequence
from heapq import nlargest
from typing import Any

import numpy as np

from riskapp.engine.deadline import Deadline
from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import SolvedTrees
from riskapp.engine.inputs.values import Values
from riskapp.engine.options import Options
from riskapp.engine.problems import listed
from riskapp.engine.scenarios import Scenario
from riskapp.engine.sensitivity.naming import Naming
from riskapp.engine.sensitivity.responses import Change, Responses
from riskapp.engine.sensitivity.results import Bar, Response, Sweep, Tornado
from riskapp.engine.sensitivity.spans import Spans, switches

MOST_BARS = 50
MOST_RISKS = 100
# A sweep that rises by this factor or more takes even steps in the logarithm.
_LOG_FROM = 100
_NOISE = 1e-12

Warn = Callable[[str], None]


def tornado(scenarios: Sequence[Scenario], trees: SolvedTrees, swing: float, deadline: Deadline, warn: Warn) -> Tornado:
    """Of the numbers that are typed into risks, it takes those of the largest in loss and in deaths."""
    study = trees.values.study
    naming = Naming(study, (each.plan.risk for each in _largest(scenarios)))
    responses, fixed = Responses(scenarios, trees, naming), switches(study)
    spans = Spans(naming, responses.values, swing)
    fixed |= {member for group in study.common_cause_groups for member in group.members[1:]}
    varied = {name: ends for name in naming.places if name not in fixed and (ends := spans.of(name))}
    if not varied:
        return Tornado(inputs=0, bars=[])
    changes = [Change(name, end) for name, ends in varied.items() for end in (ends.low, ends.high)]
    totals = responses.to(changes, deadline)[0].reshape(-1, 2, 2)
    names, undefined = list(varied), ~np.isfinite(totals).all(axis=(1, 2))
    if undefined.any():
        lacking = listed([names[each] for each in np.flatnonzero(undefined)])
        warn(f"The tornado leaves out {lacking}: at one end of the span, a formula or a law has no value.")
    totals[undefined] = responses.base
    widths = np.maximum(totals.max(axis=1), responses.base) - np.minimum(totals.min(axis=1), responses.base)
    widths[widths <= _NOISE * np.abs(responses.base)] = 0
    widest = {int(each) for own in widths.T for each in np.argsort(-own, kind="stable")[:MOST_BARS] if own[each]}

    def bar(position: int) -> Bar:
        name, (at_low, at_high) = names[position], totals[position]
        span, low, high = varied[name]
        ends = {"low": _response(_one(low), at_low), "high": _response(_one(high), at_high)}
        return Bar(**_about(name, naming, responses.values), span=span, **ends)

    order = sorted(widest, key=lambda each: (*-widths[each], each))
    return Tornado(inputs=int(widths.any(axis=1).sum()), bars=[bar(each) for each in order])


def _largest(scenarios: Sequence[Scenario]) -> list[Scenario]:
    if len(scenarios) <= MOST_RISKS:
        return list(scenarios)

    def top(kind: str) -> list[Scenario]:
        def size(each: Scenario) -> float:
            return float(np.abs(each.count.high * each.outcomes.high * getattr(each.damages, kind)).sum())

        return nlargest(MOST_RISKS, scenarios, key=size)

    return list(dict.fromkeys([*top("loss"), *top("deaths")]))


def sweep(
    name: str, scenarios: Sequence[Scenario], trees: SolvedTrees, options: Options, deadline: Deadline, warn: Warn
) -> Sweep:
    """The input takes each value in every section, or in the options' one."""
    study = trees.values.study
    naming = Naming(study, (risk for risk in study.risks if risk.is_live), only={name})
    responses = Responses(scenarios, trees, naming)
    values, section = responses.values, options.sweep_section
    where, own = values.only(section) if section else values.everywhere, values.spread(values.named[name])
    ends = Spans(naming, values, options.swing).of(name)
    around = (ends.low, ends.high) if ends else (own * (1 - options.swing), own * (1 + options.swing))
    reached = np.nan_to_num(np.array(around)[:, where])
    start = reached.min() if options.sweep_from is None else options.sweep_from
    start, end = sorted((start, reached.max() if options.sweep_to is None else options.sweep_to))
    is_log = start > 0 and end >= _LOG_FROM * start
    steps = (np.geomspace if is_log else np.linspace)(start, end, options.sweep_points)
    totals, clipped = responses.to([Change(name, np.where(where, step, own)) for step in steps], deadline)
    kept = np.isfinite(totals).all(axis=1) & ~clipped
    if not kept.all():
        warn(f"The sweep leaves out {(~kept).sum()} of its values, which put an input out of its range.")
    return Sweep(
        **_about(name, naming, values) | {"value": _one(own[where])},
        section=section,
        scale="log" if is_log else "linear",
        points=[_response(step, total) for step, total in zip(steps[kept], totals[kept], strict=True)],
    )


def _about(name: str, naming: Naming, values: Values) -> dict[str, Any]:
    place = naming.places[name]
    where = {"collection": place.collection, "item": place.item, "place": place.place}
    return {"input": name, **where, "value": _one(values.spread(values.named[name]))}


def _one(by_case: Floats) -> float | None:
    """The value that all sections share. The base case counts only where it is alone."""
    in_sections = by_case[1:] if len(by_case) > 1 else by_case
    return float(in_sections[0]) if (in_sections == in_sections[0]).all() else None


def _response(value: float | None, totals: Floats) -> Response:
    return Response(value=value, expected_loss=totals[0], expected_fatalities=totals[1])

"""A tree's probability or intensity from hour 0 to the mission time."""

from collections.abc import Mapping

import numpy as np

from riskapp.engine.deadline import Deadline
from riskapp.engine.fault_trees import SolvedTrees, Terms, variable_values
from riskapp.engine.inputs.values import Values, varies_by_row

TimeCurve = list[tuple[float, float]]


def timed_inputs(trees: SolvedTrees) -> set[str]:
    """The events whose value depends on the mission time, those that common causes make included."""
    values = Values(trees.values.study, hours=np.zeros(1))
    variables = zip(trees.formulas.names, variable_values(trees.formulas, values), strict=True)
    events = [(event.name, values.named[event.name]) for event in values.study.events]
    return {name for name, value in (*variables, *events) if varies_by_row(value)}


def depends_on(terms: Terms, inputs: set[str], trees: SolvedTrees) -> bool:
    conditions = (trees.formulas.names[variable] for variable in trees.variables_of(terms))
    return any(term.initiator in inputs for term in terms) or not inputs.isdisjoint(conditions)


def time_curves(
    tops: Mapping[str, Terms], column: int, points: int, trees: SolvedTrees, deadline: Deadline
) -> dict[str, TimeCurve]:
    """Each top's figure in one case at evenly spaced hours, but for those at which an input is out of its range."""
    study = trees.values.study
    curves: dict[str, TimeCurve] = {top: [] for top in tops}
    all_hours, rows = np.unique(np.linspace(0, study.mission_time, points)), trees.rows_in_a_block()
    for start in range(0, len(all_hours), rows):
        hours = all_hours[start : start + rows]
        with np.errstate(all="ignore"):
            then = trees.at(Values(study, hours=hours), deadline)
            for top, terms in tops.items():
                figures = then.evaluate(terms).high[:, column]
                p = then.probabilities[list(trees.variables_of(terms)), :, column]
                is_sound = ((p >= 0) & (p <= 1)).all(axis=0) & np.isfinite(figures)
                for initiator in {term.initiator for term in terms if term.initiator}:
                    is_sound &= then.values.spread(then.values.named[initiator])[:, column] >= 0
                curves[top] += zip(hours[is_sound].tolist(), figures[is_sound].tolist(), strict=True)
    return curves

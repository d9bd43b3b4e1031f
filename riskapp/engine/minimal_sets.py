"""Minimal cut sets and path sets: counted without listing them, and listed a page at a time (Prívara, 3.2)."""

import math
from decimal import Decimal
from typing import Literal

import numpy as np
from pydantic import Field

from riskapp.engine.boolean import Budget, cut_sets, path_sets
from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import SolvedTrees
from riskapp.engine.options import Options
from riskapp.engine.study.items import Part

SetKind = Literal["cut", "path"]


class MinimalSet(Part):
    events: list[str]
    probability: float | None = Field(
        default=None, description="That all of a cut set's events happen, or that none of a path set's conditions does."
    )
    intensity: float | None = Field(default=None, description="Instead, for a cut set that holds an initiator.")


class MinimalSets(Part):
    """A tree's minimal cut sets or path sets. The options' filters act on ``sets`` and ``more`` alone."""

    count: int = Field(description="Exact. It can pass 2^53, beyond which a browser rounds it.")
    count_text: str = Field(description="The same in decimal digits.")
    by_order: dict[int, int] = Field(description="How many sets there are of each number of events.")
    by_order_text: dict[int, str] = Field(description="The same in decimal digits.")
    single_points: list[str] = Field(description="Events that are a set alone: for cut sets, single points of failure.")
    sets: list[MinimalSet] = Field(description="One page of those that pass the filters, the most probable first.")
    offset: int = Field(description="How many such sets come before this page.")
    more: bool = Field(description="Whether any come after it.")
    negations_dropped: bool = Field(
        description="The tree negates events and the sets leave those out, so a set may need other events to be absent."
    )
    rare_event_sum: float | None = Field(
        default=None, description="The sum over all cut sets. Only a comparison: the tree's own figure is the result."
    )
    min_cut_upper_bound: float | None = Field(
        default=None, description="1 − Π(1 − P(cut set)), for a probability tree. Only a comparison, too."
    )


def minimal_sets(
    kind: SetKind, top: str, column: int, trees: SolvedTrees, options: Options, budget: Budget
) -> MinimalSets:
    """The sets of a gate under the values and the house events of one case. Raises BudgetExceededError."""
    formulas, is_cut = trees.formulas, kind == "cut"
    root = formulas.whole(top, next(houses for houses, cases in trees.settings.items() if cases[column]))
    family = (cut_sets if is_cut else path_sets)(formulas.logic, root, budget=budget, solution=trees.solution)
    weights = _cut_weights(top, column, trees) if is_cut else 1 - trees.probabilities[:, column]
    page = family.most_probable(
        weights,
        offset=options.offset,
        limit=options.limit + 1,
        max_order=options.max_order,
        cut_off=options.cut_off,
        containing=None if options.containing is None else formulas.numbers[options.containing],
    )
    figure = "intensity" if is_cut and formulas.initiators.below(top) else "probability"
    total = family.rare_event_sum(weights) if is_cut else math.inf
    by_order = dict(sorted(family.by_order.items()))
    return MinimalSets(
        count=family.count,
        count_text=_digits(family.count),
        by_order=by_order,
        by_order_text={order: _digits(count) for order, count in by_order.items()},
        single_points=[formulas.names[variable] for variable in family.singles],
        sets=[
            MinimalSet(events=[formulas.names[variable] for variable in sorted(variables)], **{figure: product})
            for variables, product in page[: options.limit]
        ],
        offset=options.offset,
        more=len(page) > options.limit,
        negations_dropped=formulas.logic.involves_negation(root),
        rare_event_sum=total if math.isfinite(total) else None,
        min_cut_upper_bound=family.min_cut_upper_bound(weights) if is_cut and figure == "probability" else None,
    )


def _cut_weights(top: str, column: int, trees: SolvedTrees) -> Floats:
    """Each condition's probability and each of the gate's initiators' intensity, shape (variables,)."""
    weights = np.array(trees.probabilities[:, column])
    for name in trees.formulas.initiators.below(top):
        weights[trees.formulas.numbers[name]] = trees.values.spread(trees.values.named[name])[column]
    return weights


def _digits(count: int) -> str:
    """Python's ``str`` refuses a whole number of thousands of digits."""
    return f"{Decimal(count):f}"

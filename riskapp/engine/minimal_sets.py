"""Minimal cut sets and path sets: counted without listing them, and listed a page at a time (Prívara, 3.2)."""

from typing import Literal

from pydantic import Field

from riskapp.engine.boolean import Budget
from riskapp.engine.fault_trees import SolvedTrees
from riskapp.engine.options import Options
from riskapp.engine.problems import StudyError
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
    raise StudyError.because("This version cannot find minimal sets.")

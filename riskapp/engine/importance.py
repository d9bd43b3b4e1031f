"""How much each event matters to a tree, to a risk and to the project (Prívara, equations 3.10 to 3.15).

A probability, an intensity and an expected loss are all weighted sums of the probabilities of formulas, so one pass
over the diagram gives such a figure with each condition true and false. An initiator enters through the weights.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import SolvedTrees, Terms
from riskapp.engine.inputs.values import Mask
from riskapp.engine.scenarios import Scenario
from riskapp.engine.study.items import Part

# JSON has no infinity, and float("Infinity") in Python and Number("Infinity") in a browser both read this.
Worth = Annotated[float, Field(allow_inf_nan=False)] | Literal["Infinity"]


class Importance(Part):
    """One event's importance to a figure F, which is F1 with the event true and F0 with it false."""

    rank: int = Field(description="From 1: an infinite RRW first, and then by falling Fussell-Vesely.")
    birnbaum: float = Field(description="F1 − F0. For an initiator, the growth of F for each unit of its intensity.")
    fussell_vesely: float | None = Field(description="(F − F0) / F. Null unless F is above 0.")
    criticality: float | None = Field(description="Birnbaum × the event's value / F. It equals Fussell-Vesely.")
    raw: Worth | None = Field(description="Risk achievement worth, F1 / F. Null for an initiator, or if undefined.")
    rrw: Worth | None = Field(description="Risk reduction worth, F / F0. Null if undefined.")


Ranking = dict[str, Importance]


@dataclass(frozen=True)
class Influence:
    """A figure, and what each variable does to it. Arrays have shape (variables,)."""

    figure: float
    involved: Mask
    given_true: Floats  # NaN for an initiator, whose intensity has no upper end.
    given_false: Floats
    birnbaum: Floats
    contribution: Floats  # figure - given_false, found without subtracting.

    def __add__(self, other: "Influence") -> "Influence":
        return Influence(**{name: own + getattr(other, name) for name, own in vars(self).items()})

    def beside(self, other: "Influence") -> "Influence":
        """Two views of one figure, each through variables of its own."""
        return Influence(
            figure=self.figure,
            involved=self.involved | other.involved,
            given_true=np.where(other.involved, other.given_true, self.given_true),
            given_false=np.where(other.involved, other.given_false, self.given_false),
            birnbaum=self.birnbaum + other.birnbaum,
            contribution=self.contribution + other.contribution,
        )


def tree_influence(terms: Terms, column: int, trees: SolvedTrees) -> Influence:
    """On a tree's probability or intensity in one case."""
    cases = np.arange(trees.values.cases) == column
    return _influence([(terms, cases.astype(float))], cases, trees)


def loss_influence(scenario: Scenario, trees: SolvedTrees) -> Influence:
    """On a risk's expected loss over all its sections, weighted by the expected count."""
    plan, cases = scenario.plan, scenario.exposure.covered
    path_losses = scenario.path_numbers * scenario.damages.loss
    if plan.joint_terms is not None:
        return _influence(zip(plan.joint_terms, path_losses * scenario.exposure.factor, strict=True), cases, trees)
    on_paths = _influence(zip(plan.path_terms, path_losses * scenario.count.high, strict=True), cases, trees)
    return on_paths.beside(_influence([(plan.top, scenario.mean_damage * scenario.exposure.factor)], cases, trees))


def _influence(sums: Iterable[tuple[Terms, Floats]], cases: Mask, trees: SolvedTrees) -> Influence:
    """On the total, over the chosen cases, of each sum of terms times its weights, shape (cases,)."""
    numbers = trees.formulas.numbers
    weights = np.zeros_like(trees.roots.high)
    slopes, contributions = np.zeros((2, len(numbers)))
    is_initiator = np.zeros(len(numbers), dtype=bool)
    weighted = [(term, weight) for terms, weight in sums for term in terms if trees.settings[term.houses][cases].any()]
    for (root, initiator, houses), weight in weighted:
        factor = weight * (trees.settings[houses] & cases)
        if initiator is not None:
            is_initiator[numbers[initiator]] = True
            slopes[numbers[initiator]] += factor @ trees.roots.high[root]
            factor = factor * trees.values.named[initiator]
            contributions[numbers[initiator]] += factor @ trees.roots.high[root]
        weights[root] += factor
    figure = float((weights * trees.roots.high).sum())
    is_condition = np.zeros_like(is_initiator)
    is_condition[list(trees.variables_of(term for term, _ in weighted))] = True
    p = trees.probabilities[:, cases]
    true, false, birnbaum = (
        _conditionals(p, weights[:, cases], trees) if is_condition.any() else np.zeros((3, *p.shape))
    )
    return Influence(
        figure=figure,
        involved=is_condition | is_initiator,
        given_true=np.select([is_condition, is_initiator], [true.sum(axis=1), np.nan], figure),
        given_false=np.select([is_condition, is_initiator], [false.sum(axis=1), _all_but_each(contributions)], figure),
        birnbaum=np.where(is_condition, birnbaum.sum(axis=1), slopes),
        contribution=np.where(is_condition, (birnbaum * p).sum(axis=1), contributions),
    )


def _conditionals(p: Floats, weights: Floats, trees: SolvedTrees) -> Floats:
    """Given true, given false and Birnbaum, shape (3, variables, cases). Losses and gains take a pass each."""
    total = np.zeros((3, *p.shape))
    for sign in (1, -1):
        if (part := np.maximum(sign * weights, 0)).any():
            found = trees.solution.conditionals(p, part)
            total += sign * np.array([found.given_true, found.given_false, found.birnbaum])
    return total


def _all_but_each(parts: Floats) -> Floats:
    """The sum of the others for each part. Subtracting from the total would lose a small remainder."""
    padded = np.pad(parts, 1)
    return np.cumsum(padded)[:-2] + np.cumsum(padded[::-1])[::-1][2:]


def ranking(influence: Influence, names: Sequence[str]) -> Ranking:
    """The measures of every event that the figure involves, the most important first."""
    figure, involved = influence.figure, np.flatnonzero(influence.involved)
    false, contribution, birnbaum = influence.given_false, influence.contribution, influence.birnbaum
    is_essential = (false == 0) & (figure > 0)
    order = involved[np.lexsort([-key[involved] for key in (np.abs(birnbaum), contribution, 1.0 * is_essential)])]
    rows = np.array([birnbaum, contribution, influence.given_true, false]).T[order].tolist()
    ranked = {}
    for rank, (variable, (slope, part, if_true, if_false)) in enumerate(zip(order, rows, strict=True), start=1):
        share = part / figure if figure > 0 and math.isfinite(part / figure) else None
        ranked[names[variable]] = Importance(
            rank=rank,
            birnbaum=slope,
            fussell_vesely=share,
            criticality=share,
            raw=_worth(if_true, figure),
            rrw=_worth(figure, if_false),
        )
    return ranked


def _worth(above: float, below: float) -> Worth | None:
    """A ratio of two risks. It says nothing where either is a net gain, or both are 0."""
    if not (above >= 0 and below >= 0) or above == below == 0:
        return None
    return above / below if below > 0 and math.isfinite(above / below) else "Infinity"

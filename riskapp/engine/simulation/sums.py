"""What is kept of a block of trials, or of any number of blocks."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import sqrt
from typing import Self

import numpy as np

from riskapp.engine.damages import priced
from riskapp.engine.expressions import Floats
from riskapp.engine.insurance import payment
from riskapp.engine.simulation.failures import Block, Failures, Places
from riskapp.engine.simulation.tally import Tally, keys_of
from riskapp.engine.uncertainty.picks import Indices, Picks

TAIL = "tail"
_BITS = 10
_TAIL_BITS = 7
# How far a block's own percentile may lie from that of all trials, in standard errors.
_TAIL_MARGIN = 8
# Beyond this a square would overflow. NaN fails the comparison too.
_LARGEST = 1e150


@dataclass(frozen=True)
class Sums:
    """A tally of each total. That of the tail holds, for the highest losses, those of each risk and of each case."""

    tallies: dict[str, Tally]

    @property
    def trials(self) -> int:
        return int(self.tallies["loss"].counts.sum())

    @classmethod
    def added(cls, parts: Sequence["Sums"]) -> Self:
        return cls({name: Tally.added([part.tallies[name] for part in parts]) for name in parts[0].tallies})

    def to_bytes(self) -> bytes:
        packed = io.BytesIO()
        arrays = {name: np.column_stack([tally.keys, tally.sums]) for name, tally in self.tallies.items()}
        np.savez_compressed(packed, allow_pickle=False, **arrays)
        return packed.getvalue()

    @classmethod
    def from_bytes(cls, packed: bytes) -> Self:
        with np.load(io.BytesIO(packed), allow_pickle=False) as arrays:
            return cls({name: Tally(each[:, 0].astype(np.int64), each[:, 1:]) for name, each in arrays.items()})


def block_sums(block: Block, risks: Sequence[Failures]) -> Sums:
    study = block.draws.study
    names = ("loss", "delay_days", "deaths", *(("insured",) if study.insurance else ()))
    totals = dict(zip(names, np.zeros((len(names), block.trials)), strict=True))
    losses: list[tuple[int, Places, Floats]] = []
    for position, places in _places(block, risks):
        for piece, damages in risks[position].damages(block, places):
            money = priced(damages, study)
            figures = damages | {"loss": np.asarray(sum(money.values()))}
            if study.insurance:
                figures["insured"] = payment(money, study.insurance)
            for name, total in totals.items():
                np.add.at(total, piece.trials, figures[name])
            losses.append((position, piece, figures["loss"]))
    if study.insurance:
        totals["insured"] = np.clip(totals["insured"], 0, study.insurance.aggregate_limit)
        totals["retained"] = totals["loss"] - totals["insured"]
    for total in totals.values():
        block.undefined |= ~(np.abs(total) < _LARGEST)
    tallies = {name: Tally.of(total[~block.undefined], _BITS) for name, total in totals.items()}
    return Sums(tallies | {TAIL: _tail(block, totals["loss"], losses, len(risks))})


def _places(block: Block, risks: Sequence[Failures]) -> Iterator[tuple[int, Places]]:
    """Each risk's failures, with its position. The trees are evaluated once for all risks, a few rows at a time."""
    by_trees: dict[int, list[Places]] = {position: [] for position, risk in enumerate(risks) if risk.needs_trees}
    rows, cases = block.draws.shape
    step = block.trees.rows_in_a_block()
    for first in range(0, rows, step) if by_trees else ():
        own = np.arange(first, min(first + step, rows))
        trees = Picks(block.draws, own[:, None], np.arange(cases)).trees(block.trees, block.deadline)
        trials = np.arange(first * block.reuse, min((first + step) * block.reuse, block.trials))
        for position, found in by_trees.items():
            found.append(risks[position].places_under(block, trials, trees))
    for position, risk in enumerate(risks):
        block.deadline.check()
        pieces = by_trees.pop(position, None)
        yield position, Places(*np.concatenate(pieces, axis=1)) if pieces else risk.places(block)


def _tail(block: Block, total: Floats, losses: list[tuple[int, Places, Floats]], risks: int) -> Tally:
    """The tail's start is known only when all blocks are done, so this keeps a safe margin below it."""
    rows, cases = block.draws.shape
    tail = 1 - block.draws.study.tail_percentile / 100
    kept = tail + _TAIL_MARGIN * (sqrt(tail / rows) + 1 / rows)
    keys, counted = keys_of(total, _TAIL_BITS), ~block.undefined
    if kept < 1 and counted.any():
        counted &= keys >= np.quantile(keys[counted], 1 - kept, method="lower")
    bins, counts = np.unique(keys[counted], return_counts=True)
    sums = np.zeros((len(bins), 1 + risks + cases))
    sums[:, 0] = counts
    bin_of: Indices = np.searchsorted(bins, keys)
    for position, places, loss in losses:
        chosen = counted[places.trials]
        own = bin_of[places.trials[chosen]]
        np.add.at(sums[:, 1 + position], own, loss[chosen])
        np.add.at(sums, (own, 1 + risks + places.columns[chosen]), loss[chosen])
    return Tally(bins, sums)

"""Sums over trials in narrow bins. Its size does not grow with the trials, and two tallies add."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from riskapp.engine.expressions import Floats

Keys = NDArray[np.int64]

_MANTISSA_BITS = 52


def keys_of(totals: Floats, bits: int) -> Keys:
    """Bins that rise with the total, ``2**bits`` of them to each doubling. That of 0 is 0."""
    size = np.abs(totals).view(np.int64) >> (_MANTISSA_BITS - bits)
    return np.where(totals < 0, -size, size)


@dataclass(frozen=True)
class Tally:
    keys: Keys  # Of the bins that hold a trial, in rising order.
    sums: Floats  # Shape (bins, figures). The first figure is the number of trials.

    @classmethod
    def of(cls, totals: Floats, bits: int) -> Self:
        """The number of trials in each bin, and their sum."""
        ordered = np.sort(totals)
        keys = keys_of(ordered, bits)
        starts = np.flatnonzero(np.diff(keys, prepend=keys[:1] - 1))
        sums = np.add.reduceat(ordered, starts) if len(starts) else ordered
        return cls(keys[starts], np.column_stack([np.diff(starts, append=len(keys)), sums]))

    @classmethod
    def added(cls, tallies: Sequence["Tally"]) -> Self:
        keys = np.unique(np.concatenate([tally.keys for tally in tallies]))
        sums = np.zeros((len(keys), tallies[0].sums.shape[1]))
        for tally in tallies:
            sums[np.searchsorted(keys, tally.keys)] += tally.sums
        return cls(keys, sums)

    @property
    def counts(self) -> Floats:
        return self.sums[:, 0]

    def parts_in_top(self, trials: float) -> Floats:
        """The part of each bin that is among this many of the highest trials."""
        above = np.cumsum(self.counts[::-1])[::-1] - self.counts
        return np.asarray(np.clip((trials - above) / self.counts, 0, 1))

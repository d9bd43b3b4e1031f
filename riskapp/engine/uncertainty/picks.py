"""Chosen trials and sections out of a block of draws."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from riskapp.engine.deadline import Deadline
from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import SolvedTrees
from riskapp.engine.inputs.lifetimes import Lifetime
from riskapp.engine.inputs.values import Mask, Values, varies_by_row
from riskapp.engine.study.quantities import Quantity

Indices = NDArray[np.intp]


class Picks(Values):
    """The values at these rows and columns of a block, which broadcast together.

    With one row and one column for each failure, every failure is a case of its own. So the code that works out a
    section's outcomes works out a failure's, and no trial pays for the sections in which nothing happened.
    """

    def __init__(self, block: Values, rows: Indices, columns: Indices) -> None:
        self.study, self._block, self._rows, self._columns = block.study, block, rows, columns
        self.shape = np.broadcast_shapes(rows.shape, columns.shape)
        self.cases = self.shape[-1]
        self.named = _Named(self, block)
        self.mission_time = np.asarray(block.study.mission_time)

    def pick(self, value: Floats) -> Floats:
        if varies_by_row(value):
            return np.asarray(value[self._rows, self._columns if value.shape[1] > 1 else 0])
        return value[self._columns] if value.ndim else value

    def of(self, quantity: Quantity) -> Floats:
        return self.pick(self._block.of(quantity))

    def lifetime(self, name: str) -> Lifetime:
        return Lifetime(*map(self.pick, self._block.lifetime(name)))

    def within(self, value: Floats, highest: float) -> Floats:
        return np.clip(value, 0, highest)

    def as_shares(self, numbers: list[Floats], *, of_all: bool) -> list[Floats]:
        total = np.asarray(sum(numbers))
        divisor = total if of_all else np.maximum(total, 1)
        return [number / divisor for number in numbers]

    def surface_share(self, category: str) -> Floats:
        return self.pick(self._block.surface_share(category))

    def definitions(self, quantity: Quantity) -> Iterator[tuple[Mask, Quantity]]:
        """A parameter is drawn already, and so stands for its number."""
        yield self.everywhere, quantity

    def trees(self, trees: SolvedTrees, deadline: Deadline) -> SolvedTrees:
        settings = {houses: where[self._columns] for houses, where in trees.settings.items()}
        return replace(trees, settings=settings).at(self, deadline)


class _Named(dict[str, Floats]):
    """Picks an input when it is first asked for."""

    def __init__(self, picks: Picks, block: Values) -> None:
        self._picks, self._block = picks, block

    def __missing__(self, name: str) -> Floats:
        return self._picks.pick(self._block.named[name])

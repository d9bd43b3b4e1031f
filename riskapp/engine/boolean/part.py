"""Some of a solution's roots, with the one diagram that answers for them."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from riskapp.engine.boolean.diagram import BYTES_A_NODE, Diagram
from riskapp.engine.boolean.evaluation import Evaluator
from riskapp.engine.boolean.intervals import Intervals
from riskapp.engine.boolean.kernels import Flags, Floats, Ints


@dataclass(frozen=True)
class Part:
    """`rows` are the roots' places among all of the solution's.

    `lower` and `upper` (roots,) are edges into the diagram, to functions that imply each root and that it implies.
    `covers` holds for some roots, by their place in this part, edges of which the root implies at least one.
    `intervals` bound the same roots without the diagram, and the tighter bound counts.
    """

    rows: list[int]
    diagram: Diagram
    lower: Ints
    upper: Ints
    covers: dict[int, Ints] = field(default_factory=dict)
    intervals: Intervals | None = None

    @property
    def exact(self) -> Flags:
        return np.equal(self.lower, self.upper)

    @property
    def size_bytes(self) -> int:
        return BYTES_A_NODE * len(self.diagram.level)

    def bounds(self, p: Floats) -> tuple[Floats, Floats]:
        """Lower and upper bounds (roots, cases), at `p` (variables, cases)."""
        values = self._evaluator.probabilities(p)
        if self.exact.all():
            return values, values.copy()
        low, high, *covers = np.split(values, np.cumsum([len(edges) for edges in self._edges[:-1]]))
        for i, terms in zip(self.covers, covers, strict=True):
            high[i] = np.minimum(high[i], terms.sum(axis=0))
        # Each level and each term adds a few roundings, which must not carry a bound past the truth.
        rounding = 2 * np.finfo(float).eps * (len(self.diagram.tested) + len(values))
        low[~self.exact] *= 1 - rounding
        high[~self.exact] *= 1 + rounding
        if self.intervals:
            floor, ceiling = self.intervals.bounds(p)
            np.maximum(low, floor, out=low, where=~self.exact[:, None])
            np.minimum(high, ceiling, out=high, where=~self.exact[:, None])
        return low, np.minimum(high, 1.0)

    @property
    def _edges(self) -> list[Ints]:
        return [self.lower] if self.exact.all() else [self.lower, self.upper, *self.covers.values()]

    @cached_property
    def _evaluator(self) -> Evaluator:
        return Evaluator(self.diagram._replace(roots=np.concatenate(self._edges)))

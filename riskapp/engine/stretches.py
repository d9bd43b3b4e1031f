"""The stretches of chainage that make up each section: the whole of it, or what is still to be excavated."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Self

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.study.document import Study

Span = tuple[float, float]


def excavated(study: Study) -> dict[str, list[Span]]:
    """Each tube's stretches between a logged face and the start of its drive, joined and in order."""
    tubes: dict[str, list[Span]] = defaultdict(list)
    drives = ((face.tube, min(face.start, face.chainage), max(face.start, face.chainage)) for face in study.faces)
    for tube, start, end in sorted(drives):
        spans = tubes[tube]
        if spans and start <= spans[-1][1]:
            spans[-1] = spans[-1][0], max(spans[-1][1], end)
        elif start < end:
            spans.append((start, end))
    return dict(tubes)


def left_of(start: float, end: float, taken: Iterable[Span]) -> list[Span]:
    """What remains of a stretch without those others, which are in order."""
    left = []
    for low, high in taken:
        left.append((start, min(low, end)))
        start = max(start, high)
    return [(low, high) for low, high in (*left, (start, end)) if low < high]


class Stretches:
    def __init__(self, study: Study, spans: Iterable[list[Span]]) -> None:
        """``spans`` holds those of each section in turn."""
        sections = enumerate(zip(study.sections, spans, strict=True), start=1)
        rows = [(column, section.tube, span) for column, (section, own) in sections for span in own]
        self._cases = len(study.sections) + 1
        self._columns = np.array([column for column, _, _ in rows], dtype=int)
        self.tubes = np.array([tube for _, tube, _ in rows], dtype=object)
        self.starts, self.ends = np.array([span for _, _, span in rows], dtype=float).reshape(-1, 2).T

    @classmethod
    def whole(cls, study: Study) -> Self:
        return cls(study, ([(section.start, section.end)] for section in study.sections))

    def by_case(self, amounts: Floats) -> Floats:
        """Adds an amount of each stretch up for each section, and all of them for the base case."""
        sums = np.zeros((self._cases, *amounts.shape[1:]))
        np.add.at(sums, self._columns, amounts)
        sums[0] = amounts.sum(axis=0)
        return sums

    def overlap(self, start: float, end: float, tube: str | None = None) -> Floats:
        """The metres that each stretch shares with this one."""
        metres = np.maximum(np.minimum(self.ends, end) - np.maximum(self.starts, start), 0)
        return metres if tube is None else np.where(self.tubes == tube, metres, 0.0)

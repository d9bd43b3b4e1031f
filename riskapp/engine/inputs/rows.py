"""A study's inputs under several sets of values at once, some of which may leave their range."""

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.distributions import SUM_TOLERANCE
from riskapp.engine.inputs.values import Mask, Values, varies_by_row
from riskapp.engine.study.document import Study

_HIGHEST = {"condition": 1.0, "initiator": np.inf}


class Rows(Values):
    """What leaves its range is brought back, and its row is marked."""

    def __init__(self, study: Study, rows: int) -> None:
        self.rows = rows
        self.clipped_trials: Mask = np.zeros(rows, dtype=bool)
        self.clipped_events: set[str] = set()
        self.rescaled_trials: Mask = np.zeros(rows, dtype=bool)
        super().__init__(study)
        self.shape = (rows, self.cases)
        for event in study.events:
            given = self.named[event.name]
            self.named[event.name] = self.within(given, _HIGHEST.get(event.kind, 1.0))
            if self.named[event.name] is not given:
                self.clipped_events.add(event.name)

    def within(self, value: Floats, highest: float) -> Floats:
        if not varies_by_row(value) or not (outside := (value < 0) | (value > highest)).any():
            return value
        self.clipped_trials |= outside.any(axis=1)
        return np.clip(value, 0, highest)

    def as_shares(self, numbers: list[Floats], *, of_all: bool) -> list[Floats]:
        if not any(map(varies_by_row, numbers)):
            return numbers
        total = np.asarray(sum(numbers))
        misses = (np.abs(total - 1) if of_all else total - 1) > SUM_TOLERANCE
        self.rescaled_trials |= misses.any(axis=1)
        return [np.where(misses, number / total, number) for number in numbers]

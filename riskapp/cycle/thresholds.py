"""Holds one risk's rating against one trigger."""

from dataclasses import dataclass
from typing import Self

from riskapp.engine.matrix import Rating
from riskapp.engine.problems import figure
from riskapp.engine.study.cycle import Trigger
from riskapp.engine.study.document import Settings

# Rounding must not leave a value that is on the threshold, such as 0.7 - 0.4, below it.
_ON_THE_THRESHOLD = 1 + 1e-12
_FIGURES = {
    "level": "The level",
    "expected_count": "The expected number of events",
    "expected_loss": "The expected loss",
    "expected_delay_days": "The expected delay",
    "expected_fatalities": "The expected number of deaths",
}


@dataclass(frozen=True)
class Reading:
    """The figure that a trigger watches."""

    trigger: Trigger
    rating: Rating
    settings: Settings
    value: float

    @classmethod
    def of(cls, trigger: Trigger, rating: Rating, settings: Settings) -> Self | None:
        """None if the risk has no such figure."""
        placement = (trigger.stage == "after" and rating.after) or rating.before
        if trigger.watches == "level":
            value = settings.matrix.rank(placement.level) if placement.level else None
        else:
            value = getattr(placement.magnitudes, trigger.watches, None)
        return None if value is None else cls(trigger, rating, settings, value)

    @property
    def is_reached(self) -> bool:
        return self.value * _ON_THE_THRESHOLD >= self.trigger.threshold

    @property
    def message(self) -> str:
        trigger, rating = self.trigger, self.rating
        numbers = ((trigger.stage == "after" and rating.after) or rating.before).magnitudes
        stage = f" {trigger.stage} measures" if rating.after else ""
        bound = "at most " if numbers and not numbers.exact else ""
        period = " a year" if numbers and numbers.basis == "per_year" and trigger.watches != "level" else ""
        verb = "reached" if self.is_reached else "fell back to"
        value, threshold = self._in_words(self.value), self._in_words(trigger.threshold)
        return f"{_FIGURES[trigger.watches]}{stage} {verb} {bound}{value}{period} (threshold: {threshold})."

    def _in_words(self, value: float) -> str:
        if self.trigger.watches == "level":
            return self.settings.matrix.levels[int(value) - 1].name
        unit = {"expected_loss": f" {self.settings.currency}", "expected_delay_days": " days"}
        return (f"{value:,.0f}" if 1e4 <= abs(value) < 1e15 else figure(float(f"{value:.4g}"))) + unit.get(
            self.trigger.watches, ""
        )

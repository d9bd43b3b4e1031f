"""From a file's numbers, ranges and three points to quantities in the project's own units."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from riskapp.engine.inputs.deaths import MAX_DEATHS
from riskapp.formats.conversion.corrections import Corrections
from riskapp.formats.conversion.entries import Entry, NotTakenError, Original
from riskapp.formats.grids.amounts import CURRENCIES

DAYS = {"hours": 1 / 24, "days": 1.0, "weeks": 7.0, "months": 365.25 / 12, "years": 365.25}
# A sign that several currencies share is the project's own, if that is one of them.
_SHARED_SIGNS = {"$": "USD AUD CAD NZD HKD SGD MXN", "kr": "NOK SEK DKK ISK", "¥": "CNY JPY"}

Points = Sequence[float | None]


class Amounts:
    def __init__(self, currency: str, corrections: Corrections) -> None:
        self._currency, self._corrections = currency, corrections
        self.currencies: dict[str, None] = {}

    def damage(self, kind: str, points: Points, unit: str | None, entry: Entry, original: Original) -> Any:
        """``kind`` is a field of a damage. Money in another currency is as it stands until that has a rate."""
        if kind in {"deaths", "injured"}:
            if unit or not all(0 <= point <= MAX_DEATHS for point in points if point):
                raise NotTakenError(f"It is not a number of people from 0 to {MAX_DEATHS:,}.")
            factor = 1.0
        elif kind == "delay_days":
            if unit and unit not in DAYS:
                raise NotTakenError("It is not a length of time.")
            factor = DAYS[unit or "days"]
        elif (factor := self.rate(unit)) != 1:
            entry.keep(original)
        return self.quantity(points, entry, original, factor=factor)

    def rate(self, unit: str | None) -> float:
        if unit is None or self._currency in _SHARED_SIGNS.get(unit, unit).split():
            return 1.0
        if unit not in CURRENCIES.values() and not (len(unit) == 3 and unit.isupper()):
            raise NotTakenError("It is not an amount of money.")
        self.currencies[unit] = None
        return self._corrections.rates.get(unit, 1.0)

    def quantity(
        self, points: Points, entry: Entry, original: Original, *, factor: float = 1.0, ceiling: float | None = None
    ) -> Any:
        """One point is a number, two are a uniform distribution, and three are the corrections' choice."""
        if len(points) == 2 and points[0] is None:
            points = (0.0, points[1]) if (points[1] or 0) > 0 else points
        elif len(points) == 2 and points[1] is None:
            points = (points[0], ceiling)
        given = [_times(point, factor) for point in points if point is not None]
        if len(given) < len(points):
            entry.keep(original, "Its range lacks an end, so it is taken as one value.")
            return _times(points[1] or 0, factor) if len(points) == 3 else given[0]
        if given != sorted(given) and not (max(given) <= 0 and given == sorted(given, reverse=True)):
            raise NotTakenError("Its minimum, likely value and maximum are not in order.")
        low, high = min(given), max(given)
        if low == high:
            return low
        if len(given) == 2:
            return {"kind": "uniform", "minimum": low, "maximum": high}
        return {"kind": self._corrections.three_points, "minimum": low, "mode": given[1], "maximum": high}


def _times(number: float, factor: float) -> float:
    """In decimal, so that 1,100 at a rate of 1.1 is 1,210."""
    return number + 0.0 if factor == 1 else float(f"{Decimal(repr(number)) * Decimal(repr(factor)):.15g}") + 0.0

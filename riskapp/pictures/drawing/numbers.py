"""Figures as the browser writes them (frontend/src/look/numbers.ts)."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal

# What so small a probability leaves of 1 may be 1 in floating point, and yet it is not certain.
ROUNDING = 1e-15
NEARLY_ONE = "≈ 1"


def written(value: float, digits: int = 3) -> str:
    """A figure to a few digits. It gets more where fewer would show 1 for what is not 1, and is 0 only when it is."""
    if value == 0:
        return "0"
    size, sign = Decimal(repr(abs(float(value)))), "−" if value < 0 else ""
    if math.isinf(value):
        return f"{sign}∞"
    while size != 1 and _rounded(size, digits) == 1:
        digits += 1
    if not 1e-3 <= abs(value) < 1e15:
        return sign + f"{_rounded(size, digits):e}".replace("+", "")
    return f"{sign}{_rounded(size, max(digits, size.adjusted() + 1)):,f}"


def _rounded(size: Decimal, digits: int) -> Decimal:
    return size.normalize(Context(prec=digits, rounding=ROUND_HALF_UP))

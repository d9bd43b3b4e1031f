"""Names for new rows."""

import re
from itertools import count


def next_reference(taken: set[str], prefix: str) -> str:
    """The first after the highest of the form R1, R2."""
    numbers = (int(match[1]) for name in taken if (match := re.fullmatch(rf"{prefix}(\d{{1,9}})", name)))
    return f"{prefix}{max(numbers, default=0) + 1}"


def free_name(wanted: str, taken: set[str]) -> str:
    """``pump`` if it is free, and else ``pump_2``, ``pump_3`` and so on."""
    stem = wanted[:190]
    return next(name for number in count(1) if (name := f"{stem}_{number}" if number > 1 else stem) not in taken)

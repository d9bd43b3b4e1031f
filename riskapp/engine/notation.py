"""Numbers and chainages as engineers type them."""

import re
from decimal import Decimal

from riskapp.engine.problems import quoted

SUFFIX_POWERS = {"%": -2, "‰": -3, "k": 3, "M": 6, "bn": 9}
SUFFIX = "|".join(SUFFIX_POWERS)
EXPONENT = r"[eE][+-]?[0-9]{1,4}"

_NUMBER = re.compile(
    rf"(?P<sign>[+-]?)(?P<digits>[0-9.,][0-9., ']*?)(?P<exponent>{EXPONENT})? ?(?P<suffix>{SUFFIX})?",
)
_GROUPED = re.compile(r"(?P<whole>[1-9][0-9]{0,2}(?P<mark>[., '])[0-9]{3}(?:(?P=mark)[0-9]{3})*)(?P<rest>[.,][0-9]+)?")
_PLAIN = re.compile(r"[0-9]+[.,]?[0-9]*|[.,][0-9]+")
_STATION = re.compile(r"[A-Za-z]{0,3}\.? ?(?P<kilometres>[0-9]{1,5}) ?\+ ?(?P<metres>[0-9]{3}(?:[.,][0-9]+)?)")
_LONGEST = 60


def read_number(text: str) -> float | None:
    """Read ``3e-5``, ``0,03``, ``3 %``, ``2.5M`` or ``1 200 000``. Anything else gives None.

    ``1,200`` means 1200 in London and 1.2 in Prague, so it is refused rather than guessed.
    """
    text = " ".join(text.replace("−", "-").replace("’", "'").split())
    match = _NUMBER.fullmatch(text) if len(text) <= _LONGEST else None
    digits = match and _without_grouping(match["digits"].strip())
    if not match or not digits:
        return None
    return scaled(match["sign"] + digits + (match["exponent"] or ""), match["suffix"])


def read_fraction(text: str) -> float | None:
    """A number, or one over another such as ``1/3``, for a field that takes no formula."""
    above, stroke, below = text.partition("/")
    top, bottom = read_number(above), read_number(below) if stroke else 1.0
    return top / bottom if top is not None and bottom else None


def scaled(number: str, suffix: str | None) -> float:
    """Apply a suffix in decimal, so that ``7 %`` is 0.07 and not 0.07000000000000001."""
    exact = Decimal(number).scaleb(SUFFIX_POWERS[suffix] if suffix else 0)
    if exact and not float(exact):
        raise ValueError(f"{quoted(number)} is too small to tell from 0")
    return float(exact)


def _without_grouping(digits: str) -> str | None:
    grouped = _GROUPED.fullmatch(digits)
    if grouped and not (grouped["rest"] or "").startswith(grouped["mark"]):
        one_mark = digits.count(grouped["mark"]) == 1 and not grouped["rest"]
        if one_mark and grouped["mark"] == ",":
            thousands, decimal = digits.replace(",", ""), digits.replace(",", ".")
            raise ValueError(f"{quoted(digits)} can be read in two ways: write {thousands} or {decimal}")
        if not (one_mark and grouped["mark"] == "."):
            return grouped["whole"].replace(grouped["mark"], "") + (grouped["rest"] or "").replace(",", ".")
    return digits.replace(",", ".") if _PLAIN.fullmatch(digits) else None


def read_chainage(text: str) -> float:
    """Read a chainage in metres from ``1400``, ``1400 m``, ``1.4 km``, ``K244+885`` or ``12+345.6``."""
    text = " ".join(text.split())
    if station := _STATION.fullmatch(text):
        return float(station["kilometres"] + station["metres"].replace(",", "."))
    metres = read_number(text.removesuffix("m"))  # What is left of "km" is the suffix for a thousand.
    if metres is None:
        raise ValueError(f"{quoted(text)} is not a chainage: write metres, such as 1400, or a station, such as 1+400")
    return metres

"""Numbers in cells, with their units, ranges and bounds. The column settles what one cell leaves open."""

import math
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal, NamedTuple

from riskapp.engine.notation import EXPONENT, read_chainage, read_number
from riskapp.formats.grids.sheets import Cell
from riskapp.formats.grids.words import NOTATION, fold

DecimalMark = Literal[".", ","]
CURRENCIES, DURATIONS, _POWERS = NOTATION["currencies"], NOTATION["durations"], NOTATION["powers"]

_DIGITS = re.compile(rf"((?:\d{{1,3}}(?:[ ']\d{{3}}(?!\d))+|\d+|(?<![\w.,])(?=[.,]\d))(?:[.,]\d+)*(?:{EXPONENT})?)")
_PLAIN = re.compile(r"-?[0-9]+(?:[.,][0-9]{1,2})?")
_TWO_WAYS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_JOIN = re.compile(rf"\.\.+|[-–—~/;]|(?<![a-z])(?:{'|'.join(NOTATION['joins'])}|až|até|[aà])(?![a-z])", re.IGNORECASE)
_ODDS = re.compile(r"(\d+) ?(?:/|:|in) ?(\d[\d ,.']*)")
_STATION = re.compile(r"(?:[A-Za-z]{1,3}\.? ?)?\d{1,5} ?\+ ?\d{3}(?:[.,]\d+)?")
_LONGEST = 80
_RESPELT = (
    # Without its full stop, "mil" is a thousand in Spanish and Portuguese.
    (re.compile(r"(?i)\bmil(\.|(?= ?(kč|czk)))|(?<!\d)1[ ,.']?000[ ,.']?000(?![ ,.']?\d)"), " mio "),
    (re.compile(r"(?i)\bt\.? ?(?=€|kr\b)"), "k "),
    # The noughts of "over 5,000" multiply nothing.
    (re.compile(r"(?<=\d)[ ,.'](?=000)"), ""),
)


class AmbiguousError(ValueError):
    """A cell can be read in two ways, and its column does not say which."""


class Unit(NamedTuple):
    """A currency, a unit of time or ``%``, and the power of ten that stands with it."""

    name: str | None = None
    power: int = 0


class Amount(NamedTuple):
    """One value, the ends of a range, of which one may be open, or three points."""

    points: tuple[float | None, ...]
    unit: str | None = None
    is_scaled: bool = False


def unit_in(text: str) -> tuple[Unit, list[str]]:
    """The unit that some words state, as in ``kEUR`` or ``mil. Kč``, and the words that are left."""
    name, power, others = None, 0, []
    for spelling, plain in _RESPELT:
        text = spelling.sub(plain, text)
    words = fold(text).replace("us $", "usd").replace("r $", "brl")
    for word in words.split():
        if word in CURRENCIES or word in DURATIONS or word == "%":
            name = CURRENCIES.get(word) or DURATIONS.get(word, word)
        elif word in _POWERS:
            power, name = int(_POWERS[word]), CURRENCIES.get(word[1:], name)
        elif cut := next((at for at in range(1, 7) if word[:at] in _POWERS and word[at:] in CURRENCIES), 0):
            name, power = CURRENCIES[word[cut:]], int(_POWERS[word[:cut]])
        else:
            others.append(word)
    return Unit(name, -2 if name == "%" else power), others


def decimal_mark_of(cells: Iterable[Cell]) -> DecimalMark | None:
    """The mark that a column's own numbers show, unless they show both or neither."""
    shown = {
        _mark_shown(digits, cell)
        for cell in cells
        if isinstance(cell, str) and len(cell) <= _LONGEST and ("." in cell or "," in cell)
        for digits in _DIGITS.findall(cell)
    } - {None}
    return shown.pop() if len(shown) == 1 else None


def _mark_shown(digits: str, cell: str) -> DecimalMark | None:
    marks = re.findall("[.,]", digits)
    if not marks:
        return None
    is_grouping = marks.count(marks[-1]) > 1
    if _TWO_WAYS.fullmatch(digits):
        unit = unit_in(_DIGITS.sub(" ", cell))[0]
        # No price is written with three noughts after the decimal mark.
        is_grouping = digits.endswith("000") and unit.name in CURRENCIES.values() and not unit.power
        if not is_grouping:
            return None
    return "," if (marks[-1] == ",") != is_grouping else "."


def _number(digits: str, mark: DecimalMark | None) -> float | None:
    if _TWO_WAYS.fullmatch(digits):
        if mark is None:
            raise AmbiguousError
        return float(digits.replace(",", ".") if mark in digits else re.sub("[.,]", "", digits))
    try:
        number = read_number(digits)
    except ValueError:
        return None
    return number if number is not None and math.isfinite(number) else None


def times_ten_to(number: float, power: int) -> float:
    """In decimal, so that 7 % is 0.07."""
    return float(Decimal(repr(number)).scaleb(power)) if power else number


def read_amount(cell: Cell, mark: DecimalMark | None) -> Amount | None:
    """Read ``300,000 CHF``, ``(1 200)``, ``50% to 75%``, ``< 2 weeks``, ``1/1000`` or ``2 / 5 / 12``."""
    if not isinstance(cell, str):
        return Amount((cell,)) if isinstance(cell, float) and math.isfinite(cell) else None
    if len(cell) > _LONGEST:
        return None
    if _PLAIN.fullmatch(cell):
        return Amount((float(cell.replace(",", ".")),))
    text = " ".join(unicodedata.normalize("NFKC", cell).replace("−", "-").replace("’", "'").split())
    if odds := _ODDS.fullmatch(text):
        whole = _number(odds[2], "," if "." in odds[2] else ".")
        return Amount((int(odds[1]) / whole,), is_scaled=True) if odds[1] == "1" and whole and whole > 5 else None
    text = re.sub(r"^\(([^()]*)\)$", r"-\1", re.sub(r"[.,][-–](?!\d)", "", text))
    before, *pieces = _DIGITS.split(text)
    if not 0 < len(pieces) <= 6 or "‰" in text[:-1]:
        return None
    amount = _points(before, pieces[::2], pieces[1::2], mark)
    if amount and len(amount.points) == 1:
        if re.search("[<≤]", before):
            return amount._replace(points=(None, *amount.points))
        if re.search("[>≥]", before) or "+" in pieces[1]:
            return amount._replace(points=(*amount.points, None))
    return amount


def _points(before: str, numbers: list[str], afters: list[str], mark: DecimalMark | None) -> Amount | None:
    leading, others = unit_in(before)
    units, signs = [], [bool(re.search("[-–]", before))]
    for position, after in enumerate(afters, 1):
        if position < len(afters):
            if not (join := _JOIN.search(after)):
                return None
            signs.append("-" in after[join.end() :])
            after = f"{after[: join.start()]} {after[join.end() :]}"
        elif after.strip() == "-" and len(afters) == 1:
            signs[0] = True
        unit, more = (Unit("%", -3), []) if after.strip() == "‰" else unit_in(after)
        units.append(unit)
        others += more
    names = {unit.name for unit in (leading, *units)} - {None}
    if len(names) > 1 or set(others) - {"ca", "cca", "approx", "about"}:
        return None
    values = [_number(digits, mark) for digits in numbers]
    points: list[float] = []
    for value, unit, is_negative in zip(values, units, signs, strict=True):
        if value is None:
            return None
        # In "1-2M" the last power is for both, and in "500-2k" it is not.
        shared = units[-1].power if is_negative or value <= (values[-1] or 0) else 0
        points.append(times_ten_to(-value if is_negative else value, unit.power or leading.power or shared))
    if points != sorted(points) and not all(signs):
        return None
    is_scaled = any(unit.power for unit in (leading, *units))
    return Amount(tuple(sorted(points)), names.pop() if names else None, is_scaled)


def read_stretch(cell: Cell, mark: DecimalMark | None, power: int = 0) -> tuple[float, ...] | None:
    """One chainage or two, in metres, from ``1+200 - 1+400``, ``km 1.2 to 1.4`` or plain numbers of 10^power m."""
    if isinstance(cell, str):
        if len(cell) > _LONGEST:
            return None
        parted = _JOIN.sub("|", cell)
        if stations := _STATION.findall(parted):
            is_whole = len(stations) <= 2 and not re.search(r"\w{4}|\d", _STATION.sub("", parted))
            return tuple(map(read_chainage, stations)) if is_whole else None
        if units := set(re.findall(r"(?i)(?<![a-z])k?m\b", cell.lower())):
            power = 3 if "km" in units else 0
        if len(units) > 1:
            return None
        cell = re.sub(r"(?i)(?<![a-z])(k?m|ch|tm|pk|sta)(?![a-z])\.?", "", cell).strip()
    amount = read_amount(cell, mark)
    if not amount or amount.unit or None in amount.points or len(amount.points) > 2:
        return None
    return tuple(times_ten_to(point or 0, power) for point in amount.points)

"""What each column's heading means among the headings above it and beside it."""

from collections.abc import Sequence

from riskapp.formats.grids.words import fold
from riskapp.formats.registers.plan import Point
from riskapp.formats.registers.vocabulary import Meaning, meaning_of

STAGES = frozenset({"before", "after", "current"})
POINTS: tuple[Point, ...] = ("minimum", "likely", "maximum")
SCALES = frozenset({"cost", "delay", "people", "environment"})
_DEPENDENT = STAGES | {*POINTS, "start", "end", "score", "amount", "description"}


def meanings_of(headings: Sequence[Sequence[str]]) -> list[Meaning]:
    return _with_likely_points(_with_letters(list(map(_combined, headings))))


def repeated(headings: Sequence[Sequence[str]], meanings: Sequence[Meaning]) -> set[int]:
    """The columns that are headed as an earlier one is.

    In other words, only a likelihood and an impact together count. A lone severity beside an impact is their score.
    """
    plain = [meaning._replace(is_degree=False) for meaning in meanings]
    alike = {at for at, meaning in enumerate(plain) if plain.index(meaning) < at}
    if {"likelihood", "impact"} <= {idea for at in alike for idea in plain[at].ideas}:
        return alike
    words = [fold("".join(heading[-1:])).rstrip("0123456789 ") for heading in headings]
    return {at for at in alike if words[at] in words[:at]}


def _combined(heading: Sequence[str]) -> Meaning:
    """The lowest heading says what the column is. Those above give its stage, and the rest where it says too little."""
    meaning = meaning_of(heading[-1]) if heading else Meaning()
    for group in map(meaning_of, reversed(heading[:-1])):
        own = meaning.ideas
        is_dependent = not own - _DEPENDENT and not meaning.letter and not meaning.unknown
        inherited = group.ideas if is_dependent else group.ideas & STAGES
        if own & STAGES:
            inherited -= STAGES
        if own & SCALES and not group.ideas & STAGES:
            inherited |= group.ideas & {"measures", "action", "response"}
        meaning = meaning._replace(
            ideas=own | inherited,
            unit=meaning.unit if any(meaning.unit) or not (is_dependent or own & SCALES) else group.unit,
            class_count=meaning.class_count or group.class_count,
            is_degree=meaning.is_degree or (is_dependent and group.is_degree),
            letter=meaning.letter or (group.letter if is_dependent else None),
        )
    return meaning


def _with_letters(meanings: list[Meaning]) -> list[Meaning]:
    """P, L, I, S and the like. Beside K (konsekvens), S is the likelihood, and beside a severity, D is detection."""
    letters = {meaning.letter for meaning in meanings}
    ideas = dict.fromkeys("plowf", "likelihood") | dict.fromkeys("icksgzn", "impact")
    if "k" in letters and not letters & set("plo"):
        ideas["s" if "s" in letters else "k"] = "likelihood"
    ideas["d"] = "detection" if letters & set("sg") else "impact"
    named = {idea for meaning in meanings if not meaning.letter for idea in meaning.ideas}
    found = {ideas[letter] for letter in letters if letter in ideas} | named
    if not {"likelihood", "impact"} <= found:
        return meanings
    return [
        meaning._replace(ideas=meaning.ideas - {"id"} | {ideas[meaning.letter]}, unknown=1)
        if meaning.letter in ideas and not (at == 0 and "id" in meaning.ideas)
        else meaning
        for at, meaning in enumerate(meanings)
    ]


def _with_likely_points(meanings: list[Meaning]) -> list[Meaning]:
    """The same quantity between its minimum and its maximum is the likely value, whatever it is called."""
    result = list(meanings)
    for at in range(1, len(meanings) - 1):
        low, middle, high = meanings[at - 1 : at + 2]
        quantity = low.ideas - {"minimum"}
        is_between = "minimum" in low.ideas and high.ideas == quantity | {"maximum"}
        if is_between and quantity and quantity <= middle.ideas and "other" not in middle.ideas:
            unit = middle.unit if any(middle.unit) else low.unit
            result[at] = middle._replace(ideas=quantity | {"likely"}, unknown=low.unknown, unit=unit)
    return result

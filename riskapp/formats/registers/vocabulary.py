"""What a heading or a class's word means, in any of the languages of vocabulary.toml."""

import re
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from riskapp.formats.grids.amounts import CURRENCIES, DURATIONS, Unit, unit_in
from riskapp.formats.grids.words import fold, word_lists

_LISTS = word_lists("riskapp.formats.registers", "vocabulary.toml")
_HEADINGS, _CLASSES, _VERY = _LISTS["headings"], _LISTS["classes"], _LISTS["adverbs"]
ROW_WORDS = _LISTS["rows"]

_LONG_WORDS = {
    initial: [word for word in _HEADINGS if word[0] == initial and len(word) > 5]
    for initial in {word[0] for word in _HEADINGS}
}
_ENDING = re.compile(r"(?<=\w{3})(?:[aeiouy]{1,2}|ая|яя|ое|ее|ии|ыи|t)$")  # noqa: RUF001
_CLASS_STEMS = {_ENDING.sub("", word): meaning for word, meaning in _CLASSES.items()}
_SCALE = re.compile(r"(?<![\d.,])[01] ?(?:-|–|to|\.\.+|…|až|bis|à|a|til|~) ?(10|[2-9])(?![\d.,%])")
_ASIDE = re.compile(r"[(\[\uff08].*?(?:[)\]\uff09]|$)|\n.*", re.DOTALL)
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=[A-Z])")
_QUALIFIERS = frozenset({"before", "after", "current", "minimum", "likely", "maximum", "start", "end"})
_LONGEST_HEADING = 300
_SHORTEST_PART = 4
WORST = 6


class Meaning(NamedTuple):
    """The ideas in a heading, how many of its words are unknown, and the unit or the scale that it states."""

    ideas: frozenset[str] = frozenset()
    unknown: int = 0
    unit: Unit = Unit()
    class_count: int | None = None
    letter: str | None = None


@lru_cache(maxsize=5_000)
def meaning_of(heading: str) -> Meaning:
    """What stands in brackets or on later lines explains the heading, and only qualifies what comes before it."""
    if len(heading) > _LONGEST_HEADING:
        return Meaning(unknown=len(heading.split()))
    text = _CAMEL_HUMP.sub(" ", heading).replace("_", " ").replace("№", "no").replace("º", "")
    scale = _SCALE.search(text)
    text = _SCALE.sub(" ", text)
    words = [word for word in fold(_ASIDE.sub(" ", text)).split() if not word.isdecimal()]
    letters = [word for word in words if len(word) == 1 and "a" <= word <= "z"]
    ideas, unknown = _ideas(words)
    aside, aside_unknown = _ideas(fold(" ".join(_ASIDE.findall(text))).split())
    is_letter = len(letters) == 1 and not _ideas([word for word in words if word not in letters])[0] - _QUALIFIERS
    if not aside_unknown and ("\n" in text or not ideas - _QUALIFIERS - {"impact"}):
        ideas |= aside
    elif aside_unknown < 2:
        ideas |= aside & _QUALIFIERS
    letter = letters[0] if is_letter and unknown <= 1 and len(words) <= 3 else None
    unit = Unit() if letter else _unit(text, ideas)
    return Meaning(frozenset(ideas), unknown, unit, int(scale[1]) if scale else None, letter)


def _unit(text: str, ideas: set[str]) -> Unit:
    """A lone letter is a unit only beside what it could measure. In "Konsekvens (K)" it is the column's symbol."""
    words = fold(text).split()
    if "likelihood" in ideas or "frequency" in ideas:
        period = unit_in(" ".join(word for word in words if len(word) > 1))[0].name or ""
        return Unit("%", -2) if "%" in words else Unit(f"per {period[:-1]}" if period in DURATIONS.values() else None)
    is_money = "cost" in ideas or unit_in(text)[0].name in CURRENCIES.values()
    units = "hdjw" if "delay" in ideas else "kmr" if is_money else ""

    def kept(match: re.Match[str]) -> str:
        is_symbol = match[0].isupper() and text.startswith(match[0]) and f"({match[0]})" in text
        return match[0] if match[0].lower() in units and not is_symbol else " "

    text = re.sub(r"(?i)\b[dj]['’]|\bw (?=\w)", " ", text)
    return unit_in(re.sub(r"\b[A-Za-z]\b", kept, text))[0]


def _ideas(words: list[str]) -> tuple[set[str], int]:
    ideas: set[str] = set()
    unknown = at = 0
    while at < len(words):
        length = next((count for count in (3, 2) if " ".join(words[at : at + count]) in _HEADINGS), 1)
        found, is_whole = _word_ideas(" ".join(words[at : at + length]))
        ideas |= found
        unknown += not is_whole
        at += length
    return ideas - {"filler"}, unknown


@lru_cache(maxsize=20_000)
def _word_ideas(word: str) -> tuple[frozenset[str], bool]:
    """A word as it is listed, as a compound or with an ending, cut short or misspelt, and whether all is understood."""
    if word in _HEADINGS:
        return frozenset({_HEADINGS[word]}), True
    if word.isdecimal() or not unit_in(word)[1]:
        return frozenset(), True
    is_chinese = word[0] >= "\u2e80"
    parts = _parts(word, 1 if is_chinese else _SHORTEST_PART)
    left = len(word) - sum(map(len, parts))
    if is_chinese or (parts and left <= min(3, len(word) // 3) and word.startswith(parts[0])):
        return frozenset(_HEADINGS[part] for part in parts), not is_chinese or left < 2
    longer = {_HEADINGS[other] for other in _LONG_WORDS.get(word[0], ()) if other.startswith(word) and " " not in other}
    if len(word) > 4 and (longer := longer - {"likely"}) and len(longer) == 1:
        return frozenset(longer), True
    if len(word) > 5 and (close := get_close_matches(word, _LONG_WORDS.get(word[0], ()), 1, 0.84)):
        return frozenset({_HEADINGS[close[0]]}), True
    return frozenset(_HEADINGS[part] for part in parts if len(part) > 6), False


def _parts(word: str, shortest: int) -> list[str]:
    parts, at = [], 0
    while at < len(word):
        ends = range(min(len(word), at + 30), at + shortest - 1, -1)
        part = next((word[at:end] for end in ends if word[at:end] in _HEADINGS), "")
        parts += [part] if part else []
        at += len(part) or 1
    return parts


@lru_cache(maxsize=5_000)
def class_of(text: str) -> int | None:
    """A word's class on a scale of five, or WORST for a word that outranks even "critical"."""
    words = fold(re.split(" [–—] |: ", _ASIDE.sub("", text))[0]).split()
    if len(words) > 4:
        return None
    if (found := _listed_class(words)) is not None:
        return found
    words = [word for word in words if _HEADINGS.get(word) not in {"risk", "impact", "likelihood"}]
    if words and words[0] in _VERY:
        plain = _listed_class(words[1:])
        return {1: 1, 2: 1, 4: 5, 5: 5}.get(plain or 0)
    return _listed_class(words)


def _listed_class(words: list[str]) -> int | None:
    phrase = " ".join(words)
    found = _CLASSES.get(phrase) or _CLASS_STEMS.get(_ENDING.sub("", phrase))
    return None if found is None else WORST if found == "worst" else int(found)

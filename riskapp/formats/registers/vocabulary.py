"""What a heading or a class's word means, in any of the languages of vocabulary.toml."""

import re
from functools import lru_cache
from typing import NamedTuple

from riskapp.formats.grids.amounts import CURRENCIES, DURATIONS, Unit, unit_in
from riskapp.formats.grids.lexicon import Lexicon, spaced
from riskapp.formats.grids.words import fold, word_lists

_LISTS = word_lists("riskapp.formats.registers", "vocabulary.toml")
HEADINGS = {word: "impact" if idea == "severity" else idea for word, idea in _LISTS["headings"].items()}
_CLASSES, _VERY = _LISTS["classes"], _LISTS["adverbs"]
ROW_WORDS = _LISTS["rows"]

_ideas = Lexicon(_LISTS["headings"]).ideas
_ENDING = re.compile(r"(?<=\w{3})(?:[aeiouy]{1,2}|ая|яя|ое|ее|ии|ыи|іи|[ая]|t)$")  # noqa: RUF001
_CLASS_STEMS = {_ENDING.sub("", word): meaning for word, meaning in _CLASSES.items()}
_SCALE = re.compile(r"(?<![\d.,])[01] ?(?:-|–|to|\.\.+|…|až|bis|à|a|til|~) ?(10|[2-9])(?![\d.,%])")
ASIDE = re.compile(r"[(\[\uff08].*?(?:[)\]\uff09]|$)|\n.*", re.DOTALL)
_CLASS_CODE = re.compile(r"^\(?(?:[A-F]|I{1,3}|IV|V) ?[-–—=:)] ?(?=[^\W\d]{3})|^[A-F]\. ")
_REMARK = re.compile(r" [–—] |: | - (?=\S+ \S+ )")
_BETWEEN = re.compile(r"[-–/]| (?:to|bis|à|a|až|tot|til|till) ", re.IGNORECASE)
_QUALIFIERS = frozenset({"before", "after", "current", "minimum", "likely", "maximum", "start", "end"})
_LONGEST_HEADING = 300
WORST = 6


class Meaning(NamedTuple):
    """The ideas in a heading, how many of its words are unknown, and the unit or the scale that it states.

    An impact can be told in prose or graded. One that is called a severity ``is_degree``.
    """

    ideas: frozenset[str] = frozenset()
    unknown: int = 0
    unit: Unit = Unit()
    class_count: int | None = None
    letter: str | None = None
    is_degree: bool = False


@lru_cache(maxsize=5_000)
def meaning_of(heading: str) -> Meaning:
    """What stands in brackets or on later lines explains the heading, and only qualifies what comes before it."""
    if len(heading) > _LONGEST_HEADING:
        return Meaning(unknown=len(heading.split()))
    text = spaced(heading)
    scale = _SCALE.search(text)
    text = _SCALE.sub(" ", text)
    words = [word for word in fold(ASIDE.sub(" ", text)).split() if not word.isdecimal()]
    letters = [word for word in words if len(word) == 1 and "a" <= word <= "z"]
    ideas, unknown = _ideas(words)
    aside, aside_unknown = _ideas(fold(" ".join(ASIDE.findall(text))).split())
    is_letter = len(letters) == 1 and not _ideas([word for word in words if word not in letters])[0] - _QUALIFIERS
    if not aside_unknown and ("\n" in text or not ideas - _QUALIFIERS - {"impact", "severity"}):
        ideas |= aside
    elif aside_unknown < 2:
        ideas |= aside & _QUALIFIERS
    letter = letters[0] if is_letter and unknown <= 1 and len(words) <= 3 else None
    unit = Unit() if letter else _unit(text, ideas)
    plain = frozenset("impact" if idea == "severity" else idea for idea in ideas)
    return Meaning(plain, unknown, unit, int(scale[1]) if scale else None, letter, "severity" in ideas)


def _unit(text: str, ideas: set[str]) -> Unit:
    """A lone letter is a unit only beside what it could measure. In "Konsekvens (K)" it is the column's symbol."""
    words = fold(text).split()
    if "likelihood" in ideas or "frequency" in ideas:
        period = unit_in(" ".join(word for word in words if len(word) > 1))[0].name or ""
        return Unit("%", -2) if "%" in words else Unit(f"per {period[:-1]}" if period in DURATIONS.values() else None)
    is_money = "cost" in ideas or unit_in(text)[0].name in CURRENCIES.values()
    units = "hdjw" if "delay" in ideas else "kmrt" if is_money else ""

    def kept(match: re.Match[str]) -> str:
        is_symbol = match[0].isupper() and text.startswith(match[0]) and f"({match[0]})" in text
        return match[0] if match[0].lower() in units and not is_symbol else " "

    text = re.sub(r"(?i)\b[dj]['’]|\bw (?=\w)", " ", text)
    return unit_in(re.sub(r"\b[A-Za-z]\b", kept, text))[0]


def may_hide_a_factor(heading: str) -> bool:
    """Whether a word or number beside the currency could multiply it, as in "(R$ mil)", and is not known to."""
    for aside in ASIDE.findall(heading):
        unit, others = unit_in(aside)
        unknown = [word for word in others if word not in HEADINGS and not re.fullmatch(r"(19|20)\d\d|in|en|x", word)]
        if unit.name in CURRENCIES.values() and 0 < len(unknown) <= 2:
            return True
    return "mil" in fold(heading).split()


@lru_cache(maxsize=5_000)
def class_of(text: str) -> int | None:
    """A word's class on a scale of five, or WORST for a word that outranks even "critical".

    A code before the word and a remark after it do not count. "Low to medium" is the higher of its two classes.
    """
    word = _REMARK.split(ASIDE.sub("", _CLASS_CODE.sub("", text)))[0]
    if (found := _single_class(word)) is not None:
        return found
    ends = [_single_class(end) for end in _BETWEEN.split(word)]
    low, high = sorted(end or 0 for end in ends) if len(ends) == 2 else (0, 0)
    return high if low and high - low <= 1 else None


def says_more_than_a_class(text: str) -> bool:
    """As ``High (30%)`` and ``Low to medium`` do, and ``Possible (3)`` and ``B - Likely`` do not."""
    word = _CLASS_CODE.sub("", text)
    return class_of(text) is not None and _single_class(re.sub(r"\b\d\b(?! ?%)", "", word)) is None


def _single_class(text: str) -> int | None:
    words = fold(text).split()
    if len(words) > 4:
        return None
    if (found := _listed_class(words)) is not None:
        return found
    words = [word for word in words if HEADINGS.get(word) not in {"risk", "impact", "likelihood"}]
    if words and words[0] in _VERY:
        plain = _listed_class(words[1:])
        return {1: 1, 2: 1, 4: 5, 5: 5}.get(plain or 0)
    return _listed_class(words)


def _listed_class(words: list[str]) -> int | None:
    phrase = " ".join(words)
    found = _CLASSES.get(phrase) or _CLASS_STEMS.get(_ENDING.sub("", phrase))
    return None if found is None else WORST if found == "worst" else int(found)

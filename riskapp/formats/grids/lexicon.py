"""The ideas in a heading's words, which may be compounded, inflected, cut short or misspelt."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from functools import lru_cache

from riskapp.formats.grids.amounts import unit_in

_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=[A-Z])")
_SHORTEST_PART = 4


def spaced(heading: str) -> str:
    """``riskName`` and ``risk_name`` as two words."""
    return _CAMEL_HUMP.sub(" ", heading).replace("_", " ").replace("№", "no").replace("º", "")


class Lexicon:
    """Made from the idea of each folded word or phrase. The idea ``filler`` is understood, and means nothing."""

    def __init__(self, words: Mapping[str, str]) -> None:
        self._words = words
        self._long_words: dict[str, list[str]] = defaultdict(list)
        for word in words:
            if len(word) > 5:
                self._long_words[word[0]].append(word)
        self._word_ideas = lru_cache(maxsize=20_000)(self._look_up)

    def ideas(self, words: Sequence[str]) -> tuple[set[str], int]:
        """The ideas of some folded words, and how many of the words are unknown."""
        ideas: set[str] = set()
        unknown = at = 0
        while at < len(words):
            length = next((count for count in (3, 2) if " ".join(words[at : at + count]) in self._words), 1)
            found, is_whole = self._word_ideas(" ".join(words[at : at + length]))
            ideas |= found
            unknown += not is_whole
            at += length
        return ideas - {"filler"}, unknown

    def _look_up(self, word: str) -> tuple[frozenset[str], bool]:
        """A word's ideas, and whether all of it is understood."""
        known = self._words
        if word in known:
            return frozenset({known[word]}), True
        if word.isdecimal() or not unit_in(word)[1]:
            return frozenset(), True
        is_chinese = word[0] >= "\u2e80"
        parts = self._parts(word, 1 if is_chinese else _SHORTEST_PART)
        left = len(word) - sum(map(len, parts))
        if is_chinese or (parts and left <= min(3, len(word) // 3) and word.startswith(parts[0])):
            return frozenset(known[part] for part in parts), not is_chinese or left < 2
        similar = self._long_words.get(word[0], [])
        longer = {known[other] for other in similar if other.startswith(word) and " " not in other} - {"likely"}
        if len(word) > 4 and len(longer) == 1:
            return frozenset(longer), True
        if len(word) > 5 and (close := get_close_matches(word, similar, 1, 0.84)):
            return frozenset({known[close[0]]}), True
        return frozenset(known[part] for part in parts if len(part) > 6), False

    def _parts(self, word: str, shortest: int) -> list[str]:
        parts, at = [], 0
        while at < len(word):
            ends = range(min(len(word), at + 30), at + shortest - 1, -1)
            part = next((word[at:end] for end in ends if word[at:end] in self._words), "")
            parts += [part] if part else []
            at += len(part) or 1
        return parts

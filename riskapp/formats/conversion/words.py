"""Which status, response or phase each of the file's words is."""

import re
from collections import Counter

from riskapp.formats.conversion.corrections import Corrections, WordField
from riskapp.formats.conversion.preview import WordMapping
from riskapp.formats.grids.words import fold, word_lists

WORDS = word_lists("riskapp.formats.conversion", "words.toml")
WORD_FIELDS: tuple[WordField, ...] = ("status", "response", "phase")

# A column with more different texts than this holds prose, and only the commonest are offered for correction.
_MOST_LISTED = 30
_REMARK = re.compile(r" [-–—] |[:(\n]")


class WordMap:
    def __init__(self, corrections: Corrections) -> None:
        self._corrected = corrections.words
        self._cells: dict[WordField, Counter[str]] = {field: Counter() for field in WORD_FIELDS}

    def value(self, field: WordField, text: str) -> str | None:
        self._cells[field][text] += 1
        return self._value(field, text)

    def _value(self, field: WordField, text: str) -> str | None:
        corrected: dict[str, str | None] = getattr(self._corrected, field)
        if text in corrected:
            return corrected[text]
        # As in "Closed - no longer applies" and "2 - Design".
        parts = (fold(part).strip("0123456789 ") for part in _REMARK.split(text[:200]))
        return WORDS[field].get(next(filter(None, parts), ""))

    def mappings(self) -> list[WordMapping]:
        return [
            WordMapping(field=field, text=text, value=self._value(field, text), cells=count)
            for field, cells in self._cells.items()
            for text, count in cells.most_common(_MOST_LISTED)
        ]

    def merged(self) -> set[str]:
        """The fields whose values say less than the file does: two words become one, or a word has a remark."""
        return {
            field
            for field, cells in self._cells.items()
            if (known := {text: value for text in cells if (value := self._value(field, text))})
            and (len(set(map(fold, known))) > len(set(known.values())) or any(map(_REMARK.search, known)))
        }

"""Words without their case, accents and punctuation, so that spellings can be compared."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from importlib.resources import files

_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "æ": "ae", "œ": "oe", "đ": "d", "ð": "d", "\u0131": "i"})
_WORD = re.compile(r"[a-z]+|[^\W\d_a-z]+|\d+|[%#€$£¥]")
# What people type where there is nothing to say.
_NOTHING = frozenset(("", "n a", "na", "none", "null", "nil", "nan", "tbd", "tbc", "tba", "k a", "n d", "无"))


@lru_cache(maxsize=20_000)
def fold(text: str) -> str:
    """``Pravděpodobnost_(1-5)`` becomes ``pravdepodobnost 1 5``."""
    if not text.isascii():
        text = "".join(mark for mark in unicodedata.normalize("NFKD", text) if not unicodedata.combining(mark))
    return " ".join(_WORD.findall(text.casefold().translate(_PLAIN_LETTERS)))


def is_placeholder(text: str) -> bool:
    return len(text) < 8 and not text.isdecimal() and fold(text) in _NOTHING


def word_lists(package: str, name: str) -> dict[str, dict[str, str]]:
    """Tables of ``meaning = "word, word"`` in a TOML file, each turned round to give a folded word's meaning."""
    tables = tomllib.loads(files(package).joinpath(name).read_text(encoding="utf-8"))
    return {
        title: {fold(word): meaning for meaning, words in table.items() for word in words.split(",") if fold(word)}
        for title, table in tables.items()
    }


NOTATION = word_lists("riskapp.formats.grids", "notation.toml")

"""Galileo's text as statements of words."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from riskapp.formats.drafts import fault_at

_TOKEN = re.compile(
    r"""(?P<skip>[\s\x1a]+|//[^\r\n]*|/\*.*?\*/)|["“](?P<quoted>[^"“”\r\n]*)["”]|(?P<sign>[;=])"""
    r"""|(?P<bare>(?:[^\s"“”;=/]|/(?![/*]))+)""",
    re.DOTALL,
)
_LINE_END = re.compile(r"\r\n?|\n")


class Word(NamedTuple):
    text: str
    is_quoted: bool
    line: int

    @property
    def keyword(self) -> str:
        return "" if self.is_quoted else self.text.lower()


def statements(text: str, file_name: str) -> Iterator[list[Word]]:
    words: list[Word] = []
    at, line = 0, 1
    while at < len(text):
        if not (found := _TOKEN.match(text, at)):
            opened = "comment" if text.startswith("/*", at) else "quotation mark"
            raise fault_at(f"{file_name}, line {line}", f"A {opened} is opened and not closed.")
        if found[0] == ";":
            if words:
                yield words
            words = []
        elif found.lastgroup != "skip":
            words.append(Word(found[found.lastgroup or 0].strip(), found.lastgroup == "quoted", line))
        at, line = found.end(), line + len(_LINE_END.findall(found[0]))
    if words:
        raise fault_at(f"{file_name}, line {words[-1].line}", "The last statement does not end in “;”.")

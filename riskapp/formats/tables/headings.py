"""Which field a heading names, and which rows of a sheet are the header."""

import re
from collections.abc import Iterator
from functools import lru_cache

from riskapp.engine import Study
from riskapp.formats.grids.lexicon import Lexicon, spaced
from riskapp.formats.grids.sheets import Row, Sheet, filled
from riskapp.formats.grids.words import fold, word_lists
from riskapp.formats.registers.header import Signs, find_header
from riskapp.formats.registers.vocabulary import ASIDE, HEADINGS
from riskapp.formats.tables.kind import Kind
from riskapp.formats.tables.ledger import Names

WORDS = word_lists("riskapp.formats.tables", "headings.toml")
_LEXICON = Lexicon(HEADINGS | WORDS["headings"])
_UNIT = re.compile(r"[(\[]([^()\[\]]{1,30})[)\]]\s*$|, ?(\S{1,12})$")
_UNIT_ALONE = re.compile(r"[(\[].{1,30}[)\]]|k?m|%|-", re.IGNORECASE)
_NUMBER = re.compile(r"(?:[A-Za-z]{1,3}\.? ?(?=\d+[+.,]\d))?[-−]?\d[^A-Za-z]*(?:[eE][-+]?\d+|k?m)?")
_LONGEST_HEADING = 200


def name_and_unit(heading: str) -> tuple[str, str]:
    """``Overburden (m)`` and ``Overburden, m`` are both an overburden in metres."""
    match = _UNIT.search(heading)
    name = heading[: match.start()].strip() if match else ""
    return (name, (match[1] or match[2]).strip()) if match and name else (heading, "")


def is_number(cell: object) -> bool:
    """Whether a cell looks like a number, a chainage or a range of them."""
    return isinstance(cell, float) or (isinstance(cell, str) and len(cell) < 60 and bool(_NUMBER.fullmatch(cell)))


@lru_cache(maxsize=5_000)
def _ideas(heading: str) -> tuple[set[str], int]:
    words = fold(ASIDE.sub(" ", spaced(heading))).split() or fold(heading).split()
    ideas, unknown = _LEXICON.ideas(words)
    for at in (0, -1) if words else ():
        others = _LEXICON.ideas(words[1:] if at == 0 else words[:-1])
        if words[at] in WORDS["alone"] and others[0] <= {"chainage"} and not others[1]:
            return others[0] | {WORDS["alone"][words[at]]}, 0
    if "start" in ideas and "do" in words:
        ideas.add("end")
    # A number makes "Section 2" a name, and no heading.
    return (ideas - {"chainage"} if ideas & {"start", "end", "length"} else ideas), unknown + sum(
        map(str.isdecimal, words)
    )


def claims(heading: str, kind: Kind) -> Iterator[tuple[float, str]]:
    """Each field that a heading may name, with a strength. From 5 up, all its words fit."""
    if not heading or len(heading) > _LONGEST_HEADING:
        return
    ideas, unknown = _ideas(heading)
    for field in kind.fields:
        for rank, wanted in enumerate(field.ideas.split()):
            needed = set(wanted.split("+"))
            if needed <= ideas:
                others = ideas - needed - set(field.also.split())
                if (strength := 8 + len(needed) - rank / 2 - 5.1 * (len(others) + unknown)) > 0:
                    yield strength, field.name
                break


def header_of(sheet: Sheet, kind: Kind, study: Study) -> tuple[tuple[int, ...], float]:
    """The header's row numbers and its score. A block whose first row is like the others has none."""
    names = Names(kind.further.items(study) if kind.further else ())

    def known(row: Row) -> int:
        texts = [cell for cell in filled(row) if isinstance(cell, str)]
        fields = {max(found)[1] for text in texts if (found := [one for one in claims(text, kind) if one[0] >= 5])}
        return len(fields) and len(fields) + sum(bool(names.find(name_and_unit(text)[0])) for text in texts)

    def score(row: Row) -> float:
        count = known(row)
        return max(0, count - 2 * sum(map(is_number, row))) if count > 1 or len(filled(row)) > 1 else 0

    def is_subheading(sheet: Sheet, at: int) -> bool:
        cells, over = filled(sheet.rows[at]), sheet.rows[at - 1]
        if cells and all(isinstance(cell, str) and _UNIT_ALONE.fullmatch(cell) for cell in cells):
            return True
        return score(sheet.rows[at]) > 1 and any(
            cell and not top for cell, top in zip(sheet.rows[at], over, strict=True)
        )

    def is_grouping(sheet: Sheet, at: int) -> bool:
        row, under = sheet.rows[at], sheet.rows[at + 1]
        return score(row) > 0 and any(cell and not below for cell, below in zip(row, under, strict=True))

    rows, found = find_header(sheet, Signs(score, is_subheading, is_grouping))
    if not rows:
        return rows, 0
    first, after = sheet.rows[rows[0] - 1], sheet.rows[rows[-1] : rows[-1] + 3]
    has_numbers_below = any(is_number(cell) for row in after for cell in row)
    if found:
        # One known word in a row of data, as in "Tunnel | x", does not make a header of it.
        is_late = found < 2 and any(
            any(map(is_number, row)) for row in sheet.rows[: rows[0] - 1] if len(filled(row)) > 1
        )
        return ((), 0) if is_late else (rows, found)
    is_words = all(isinstance(cell, str) and not re.search(r"^\d|[*/^+=]", name_and_unit(cell)[0]) for cell in first)
    return rows if is_words and has_numbers_below else (), 0

"""Which rows of a sheet are the register's header, and what stands over each column."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple

from riskapp.formats.grids.sheets import Row, Sheet, filled, text_of
from riskapp.formats.registers.vocabulary import Meaning, meaning_of

_ROWS_SEARCHED = 60
_NAMING = frozenset({"risk", "title", "description", "hazard", "event", "cause", "factor"})
_ASSESSING = frozenset({"likelihood", "frequency", "impact", "effect", "cost", "delay"})
_GROUPING = _ASSESSING | {"before", "after", "current", "risk", "response", "measures", "chainage", "score"}


class Signs(NamedTuple):
    """What tells one kind of table's header: a row's score, and whether the row under or over it belongs to it."""

    score: Callable[[Row], float]
    is_subheading: Callable[[Sheet, int], bool]
    is_grouping: Callable[[Sheet, int], bool]


def find_header(sheet: Sheet, signs: Signs | None = None) -> tuple[tuple[int, ...], float]:
    """The header's row numbers and its score, which is 0 if none of its words is known. A register's by default."""
    score, is_subheading, is_grouping = signs or Signs(_score, _is_subheading, _is_grouping)
    candidates = list(islice((at for at, row in enumerate(sheet.rows) if filled(row)), _ROWS_SEARCHED))
    if not candidates:
        return (), 0
    scores = {at: score(sheet.rows[at]) for at in candidates}
    # The first that is nearly the best, since a later block may repeat the header with a column more.
    top = bottom = next(at for at in candidates if scores[at] >= 0.75 * max(scores.values()))
    if not scores[top]:
        widest = max(len(filled(sheet.rows[at])) for at in candidates)
        return (next(at for at in candidates if len(filled(sheet.rows[at])) > widest / 2) + 1,), 0
    while bottom - top < 2 and bottom + 1 < len(sheet.rows) and is_subheading(sheet, bottom + 1):
        bottom += 1
    while bottom - top < 2 and top > 0 and is_grouping(sheet, top - 1):
        top -= 1
    return tuple(range(top + 1, bottom + 2)), max(scores.get(at, 0) for at in range(top, bottom + 1))


def _is_known(meaning: Meaning) -> bool:
    return bool(meaning.letter) or meaning.unknown < min(3, len(meaning.ideas) + 1) * bool(meaning.ideas)


def _score(row: Row) -> float:
    cells = filled(row)
    texts = [cell for cell in cells if isinstance(cell, str) and not cell[0].isdecimal()]
    known = [meaning for meaning in map(meaning_of, texts) if _is_known(meaning)]
    ideas = {idea for meaning in known for idea in meaning.ideas}
    if len(known) < min(2, len(row)) and not (ideas & _NAMING and len(cells) > 1 and not known[0].unknown):
        return 0
    count = sum(1 / (1 + meaning.unknown) for meaning in set(known))
    return max(0, count + 2 * bool(ideas & _NAMING) + bool(ideas & _ASSESSING) - (len(cells) - len(texts)) / 2)


def _is_subheading(sheet: Sheet, at: int) -> bool:
    """A row of units and scales, or of headings of which some share a cell above."""
    row, above = sheet.rows[at], sheet.rows[at - 1]
    texts = [cell for cell in filled(row) if isinstance(cell, str) and not cell.isdecimal()]
    if not texts or len(texts) < len(filled(row)):
        return False
    meanings = list(map(meaning_of, texts))
    if all(
        (meaning.class_count or meaning.unit.name) and not meaning.ideas and not meaning.unknown for meaning in meanings
    ):
        return True
    shares = any(cell != "" and over == "" for cell, over in zip(row, above, strict=True))
    return shares and len(texts) > 1 and sum(map(_is_known, meanings)) > 0.6 * len(texts)


def _is_grouping(sheet: Sheet, at: int) -> bool:
    """A row of headings over groups of columns, as opposed to a title or the project's particulars."""
    row, below = sheet.rows[at], sheet.rows[at + 1]
    cells = filled(row)
    if not cells or not all(isinstance(cell, str) and not cell.endswith(":") for cell in cells):
        return False
    meanings = [meaning for meaning in map(meaning_of, map(str, cells)) if _is_known(meaning)]
    ideas = {idea for meaning in meanings for idea in meaning.ideas}
    if len(cells) == 1:
        return row.index(cells[0]) > below.index(filled(below)[0]) and bool(ideas & _GROUPING - {"risk"})
    spans = sum(merge.top == at and merge.right > merge.left for merge in sheet.merges)
    return spans > 1 or (bool(ideas & _GROUPING) and len(meanings) >= len(cells) / 2 and "" in row)


def headings_of(sheet: Sheet, header_rows: Sequence[int]) -> list[tuple[str, ...]]:
    """For each column, the texts over it from the top down. A group's heading stands over each of its columns."""
    lines = {number - 1: [text_of(cell) for cell in sheet.rows[number - 1]] for number in sorted(header_rows)}
    merges = [merge for merge in sheet.merges if merge.top in lines]
    for merge in merges:
        line = lines[merge.top]
        line[merge.left : merge.right + 1] = [line[merge.left]] * (merge.right - merge.left + 1)
    stack = list(lines.values())
    for depth, at in enumerate(list(lines)[:-1]):
        if not any(merge.top == at and merge.right > merge.left for merge in merges):
            _spread(stack[depth], list(map(any, zip(*stack[depth + 1 :], strict=True))), stack[:depth])
    return [tuple(dict.fromkeys(filter(None, (line[at] for line in stack)))) for at in range(sheet.width)]


def _spread(line: list[str], below: list[bool], above: list[list[str]]) -> None:
    """Without merged cells, a group's heading is written once, over the first of its columns."""
    for at in range(1, len(line)):
        if not line[at] and below[at] and below[at - 1] and all(over[at] == over[at - 1] for over in above):
            line[at] = line[at - 1]

"""Which of the project's extra columns each of the file's is, and which have to be made."""

from collections.abc import Iterable, Sequence
from itertools import count

from riskapp.engine.study.risks import ExtraColumn
from riskapp.formats.conversion.entries import LONGEST, Entry, as_name, plain
from riskapp.formats.export.cells import typed_cell
from riskapp.formats.export.flat import EXTRA, Flat
from riskapp.formats.grids.sheets import tidy


class ExtraColumns:
    def __init__(self, stored: Sequence[ExtraColumn]) -> None:
        self._stored = {column.name for column in stored}
        self._alike = {_loose(column.name): column.name for column in stored}
        self._alike |= {tidy(column.name): column.name for column in stored}
        # The names that the file's columns have taken, each with whether it is made even if it stays empty.
        self._taken: dict[str, bool] = {}

    def key_for(self, heading: str, *, even_if_empty: bool = False) -> str:
        """For one column of the file. No two of them get the same."""
        stem = self._alike.get(heading) or self._alike.get(_loose(heading)) or as_name(heading) or "Column"
        names = (stem if number == 1 else f"{stem[:190].strip()} ({number})" for number in count(1))
        name = next(name for name in names if name not in self._taken)
        self._taken[name] = even_if_empty
        return EXTRA + name

    def missing(self, risks: Iterable[Flat]) -> list[ExtraColumn]:
        """The columns that these risks need and the project lacks, each of the kind that all its cells are."""
        texts: dict[str, set[str]] = {name: set() for name in self._taken}
        for risk in risks:
            for key, text in risk.items():
                if key.startswith(EXTRA):
                    texts.setdefault(key.removeprefix(EXTRA), set()).add(text)
        return [
            ExtraColumn.model_validate({"name": name, "kind": _kind(cells)})
            for name, cells in texts.items()
            if name not in self._stored and (cells or self._taken[name])
        ]


def fit_extras(entry: Entry) -> None:
    """Add what was kept to the values. Text that is too long for one extra column goes on in the next."""
    entry.values |= {EXTRA + name: text for name, text in entry.kept.items() if text}
    longest = LONGEST["text"]
    for key, text in list(entry.values.items()):
        if key.startswith(EXTRA) and text and (len(text) > longest or not text.isprintable()):
            entry.values[key] = plain(text[:longest])
            for part, start in enumerate(range(longest, len(text), longest), 2):
                entry.values[f"{key[:190].strip()}, part {part}"] = plain(text[start : start + longest])


def _loose(name: str) -> str:
    return as_name(" ".join(name.split())).casefold()


def _kind(texts: set[str]) -> str:
    kinds = (kind for kind in ("number", "date") if all(not isinstance(typed_cell(text, kind), str) for text in texts))
    return next(kinds, "text") if texts else "text"

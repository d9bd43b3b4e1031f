"""Which stored risk each row of a file is about, and the reference that a new one gets."""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count

from riskapp.engine.problems import quoted
from riskapp.engine.study.risks import Risk
from riskapp.formats.conversion.entries import Entry, Original, as_name
from riskapp.formats.conversion.source import Source
from riskapp.formats.export.columns import REFERENCE
from riskapp.formats.export.snapshot import Snapshot, Stamp
from riskapp.formats.grids.sheets import tidy
from riskapp.formats.grids.words import is_placeholder
from riskapp.formats.registers import RegisterRow

_NUMBERED = re.compile(r"(\D{0,20})(\d{1,9})")


@dataclass(slots=True)
class Match:
    """``base`` is the risk as it was exported. A row that has one but no ``stored`` risk was deleted since."""

    row: RegisterRow
    name: str
    stored: Risk | None = None
    base: Risk | None = None
    entry: Entry = field(default_factory=Entry)


def match_rows(source: Source, snapshot: Snapshot, earlier: Mapping[Stamp, Risk], *, adding: bool) -> list[Match]:
    """By stamp, then by reference, and rows without either by title. When ``adding``, only by stamp."""
    texts = source.exported_texts(REFERENCE.key)
    matches = [Match(row, row.reference if texts is None else texts[row.row]) for row in source.read.rows]
    free = {risk.name: risk for risk in snapshot.study.risks}
    _match_stamps(matches, source, snapshot, earlier, free)
    others = [match for match in matches if match.base is None]
    _tell_apart(others, matches, is_export=texts is not None)
    if not adding:
        _match_references(others, free, source.exported_texts("label"))
    _name_new([match for match in others if match.stored is None], snapshot)
    return matches


def _match_stamps(
    matches: list[Match], source: Source, snapshot: Snapshot, earlier: Mapping[Stamp, Risk], free: dict[str, Risk]
) -> None:
    """A stamp counts only beside the reference that it was written with: a row that was copied has it too."""
    stamps, seen = source.stamps(), set()
    by_id = {stamp[:2]: free[name] for name, stamp in snapshot.stamps.items()}
    for match in matches:
        if (stamp := stamps.get(match.row.row)) and stamp[:2] not in seen:
            stored = by_id.get(stamp[:2])
            base = stored if stored and snapshot.stamps[stored.name] == stamp else earlier.get(stamp)
            if base and match.name == tidy(base.name):
                seen.add(stamp[:2])
                if stored:
                    match.stored, match.base = free.pop(stored.name), base
                elif match.row.row not in source.read.plan.keep_rows:
                    match.base = base


def _tell_apart(others: list[Match], matches: list[Match], *, is_export: bool) -> None:
    """Make each reference a valid name that no other row of the file has."""
    for match in others:
        text = "" if not is_export and is_placeholder(match.name) else match.name
        match.name = as_name(text)
        if match.name != text:
            match.entry.keep(Original(REFERENCE.title, text), "A reference is one short line without backticks.")
    names = _Names({match.name for match in matches})
    first = {match.name: match.row.row for match in matches if match.base}
    for match in others:
        if match.name and (row := first.setdefault(match.name, match.row.row)) != match.row.row:
            match.name = names.variant(match.name)
            match.entry.notes.append(f"Row {row} has the same reference, so this one is {quoted(match.name)}.")


def _match_references(matches: list[Match], free: dict[str, Risk], titles: Mapping[int, str] | None) -> None:
    names = {tidy(name): name for name in free}
    for match in matches:
        match.stored = free.pop(names.get(match.name, ""), None) if match.name else None
    by_title: dict[str, deque[Risk]] = defaultdict(deque)
    for risk in free.values():
        by_title[risk.label].append(risk)
    for match in matches:
        title = match.row.title if titles is None else titles[match.row.row]
        if not match.name and title and by_title.get(title):
            match.stored = by_title[title].popleft()


def _name_new(matches: list[Match], snapshot: Snapshot) -> None:
    stored = {risk.name for risk in snapshot.study.risks}
    names = _Names(stored | {match.name for match in matches})
    made = names.following()
    for match in matches:
        if not match.name:
            match.name = next(made)
        elif match.name in stored:
            taken, match.name = match.name, names.variant(match.name)
            match.entry.notes.append(f"The project has a risk {quoted(taken)}, so this one is {quoted(match.name)}.")


class _Names:
    def __init__(self, taken: set[str]) -> None:
        self._taken = taken
        self._numbers: dict[str, Iterator[int]] = defaultdict(lambda: count(2))

    def variant(self, name: str) -> str:
        variants = (f"{name[:190].strip()} ({number})" for number in self._numbers[name])
        self._taken.add(found := next(variant for variant in variants if variant not in self._taken))
        return found

    def following(self) -> Iterator[str]:
        """New references that go on from the commonest series, such as GEO-012 after GEO-011."""
        parts = [found.groups() for name in sorted(self._taken) if (found := _NUMBERED.fullmatch(name))]
        prefix = Counter(prefix for prefix, _ in parts).most_common(1)[0][0] if parts else "R"
        numbers = [digits for own, digits in parts if own == prefix] or ["0"]
        for number in count(max(map(int, numbers)) + 1):
            if (name := f"{prefix}{number:0{min(map(len, numbers))}}") not in self._taken:
                yield name

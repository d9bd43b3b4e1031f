"""The events of one .ped file."""

import re
from typing import NamedTuple

from riskapp.engine.notation import read_number
from riskapp.engine.problems import quoted
from riskapp.formats.drafts import fault_at, text_of
from riskapp.formats.files import File

# A description is not quoted, and may hold semicolons and line breaks.
_ENTRY = re.compile(r"([^;\n]*);[^;\n]*;[^;\n]{0,4};(.*);([^;\n]*);[ \t]*([A-Za-z]?)[ \t]*;\s*", re.DOTALL)
_START = re.compile(r"[^;]*;[^;]*;[A-Za-z][Dd ]?[ \t]*;")
_MOST_LINES = 50


class Entry(NamedTuple):
    description: str
    value: float
    is_rate: bool
    place: str


def read_database(file: File) -> dict[str, Entry]:
    is_wide = file.content.startswith((b"\xff\xfe", b"\xfe\xff")) or file.content.count(0) > len(file.content) / 3
    text = text_of(file if is_wide else file._replace(content=file.content.replace(b"\0", b"")))
    records: list[tuple[int, list[str]]] = []
    for number, line in enumerate(re.split(r"\r*\n|\r", re.sub("[\0\x1a]", "", text)), start=1):
        if records and not _START.match(line) and len(records[-1][1]) < _MOST_LINES:
            records[-1][1].append(line)
        elif line.strip():
            records.append((number, [line]))
    entries: dict[str, Entry] = {}
    for number, lines in records:
        place, record = f"{file.name}, line {number}", "\n".join(lines).strip()
        if not (found := _ENTRY.fullmatch(record) or _ENTRY.fullmatch(f"{record};")) or not found[1].strip():
            raise fault_at(place, "It is not of the form id;group;type;description;value;flag;")
        name, flag = found[1].strip(), found[4].upper()
        if (value := read_number(found[3].strip())) is None or value < 0:
            raise fault_at(place, f"{quoted(name)} has the value {quoted(found[3])}, and needs a number from 0.")
        if flag not in {"", "L", "P"}:
            raise fault_at(place, f"{quoted(name)} has the flag {quoted(flag)}. Only L, for a rate, is known.")
        entry = Entry(" ".join(found[2].split()), value, flag == "L", place)
        if (earlier := entries.setdefault(name, entry))[1:3] != entry[1:3]:
            raise fault_at(place, f"{quoted(name)} has another value in {earlier.place}.")
    return entries

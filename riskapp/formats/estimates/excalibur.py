"""Excalibur's text files: a .dtt of assessments, with a line for each expert and item, and a .rls of true values."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from riskapp.engine import StudyError
from riskapp.engine.problems import quoted
from riskapp.formats.estimates.answers import Answers, Asked
from riskapp.formats.files import File, check_size, in_file
from riskapp.formats.grids.encodings import decode

_LONGEST_LINE = 2_500
_NUMBER = r"[-+]?\d+(?:[.,]\d*)?(?:[Ee][-+]?\d{1,4})?"
_HEADER = re.compile(r"NQ=\s*(\d{1,3})\s+QU=([\d\s.]+)")
_SCALE = re.compile(r"\s(UNI|LOG)(?=\s+[-+]?\d)", re.IGNORECASE)
# Names may hold spaces and digits, so the columns decide. A file that was typed by hand may have lost them.
_IN_COLUMNS = re.compile(r"([ \d]{4}\d)(.{9}) [ \d]{3}\d( .*)")
_IN_WORDS = re.compile(r"\s*(\d+)\s+(\S.{0,60}?)\s+\d+\s+(\S.*)")
_TRUE_VALUE = re.compile(rf"\s*\d+\s+(\S.{{0,60}}?)\s+({_NUMBER})\s+(UNI|LOG)\b(.*)", re.IGNORECASE)
_SCALES = {"UNI": "linear", "LOG": "log"}


class _Item(NamedTuple):
    true_value: float | None = None
    scale: str | None = None
    text: str = ""


def is_excalibur(file: File) -> bool:
    return file.name.lower().endswith(".dtt") or b"CLASS ASCII OUTPUT FILE" in file.content[:200]


def read_excalibur(assessments: File, true_values: File | None) -> Answers:
    answers, lines = Answers(), _lines(assessments)
    items = _items(true_values, answers) if true_values else {}
    place, header = next(lines, (assessments.name, ""))
    with answers.at(place):
        answers.set_levels(_levels(header))
    answers.require_sound()
    asked: dict[str, Asked] = {}
    names: dict[int, str] = {}
    for place, line in lines:
        with answers.at(place):
            number, name, item, scale, values, text = _assessment(line, len(answers.levels))
            if number not in names:
                names[number] = name if name and name not in names.values() else f"{name or 'Expert'} ({number})"
            known = items.get(item, _Item())
            if item not in asked:
                text = text or known.text or item
                asked[item] = answers.ask(item, text=text, scale=scale, true_value=known.true_value)
            if {asked[item].query.scale, known.scale or scale} != {scale}:
                raise ValueError(f"{quoted(item)} is on a {scale} scale here, and on the other scale elsewhere")
            given = [value for value in values if value is not None]
            if 0 < len(given) < len(values):
                answers.warnings.append(f"{place}: some quantiles are missing, so the question counts as skipped.")
            answers.give(asked[item], names[number], given if len(given) == len(values) else None)
    if true_values is None:
        answers.warnings.append("There is no .rls file, so no question has a true value.")
    answers.warnings += [f"Nobody was asked the item {quoted(item)}." for item in items if item not in asked]
    return answers.finished(assessments.name)


def _lines(file: File) -> Iterator[tuple[str, str]]:
    check_size(file)
    try:
        text = decode(file.content, None)[0]
    except StudyError as error:
        raise in_file(file.name, error.problems) from None
    for number, whole in enumerate(re.split(r"\r\n?|\n", text), 1):
        if line := whole.replace("\x1a", "").replace("\xa0", " ").rstrip():  # DOS ends a file with Ctrl-Z.
            if len(line) > _LONGEST_LINE:
                raise StudyError.because(f"{file.name}, line {number}: it is longer than {_LONGEST_LINE} characters.")
            yield f"{file.name}, line {number}", line


def _levels(header: str) -> list[float]:
    found = _HEADER.search(header)
    if not found or len(found[2].split()) != int(found[1]):
        raise ValueError("an Excalibur file starts with its quantiles, as in “NQ= 3 QU= 5 50 95”")
    return [float(percent) / 100 for percent in found[2].split()]


def _value(word: str) -> float | None:
    """Excalibur writes -999.5 or -999.6 where there is none."""
    if not re.fullmatch(_NUMBER, word):
        raise ValueError(f"{quoted(word)} is not a number")
    value = float(word.replace(",", "."))
    return None if -1000 < value <= -999 else value


def _assessment(line: str, count: int) -> tuple[int, str, str, str, list[float | None], str]:
    """The expert's number and name, the item, its scale, the values and the question."""
    scale = _SCALE.search(line)
    head = scale and (_IN_COLUMNS.fullmatch(line[: scale.start()]) or _IN_WORDS.fullmatch(line[: scale.start()]))
    if not scale or not head:
        raise ValueError(
            "it should hold an expert's number and name, an item's number and name, UNI or LOG, and values"
        )
    words = line[scale.end() :].split(maxsplit=count)
    if len(words) < count:
        raise ValueError(f"it has {len(words)} values, and the first line announces {count}")
    values, text = [_value(word) for word in words[:count]], "".join(words[count:])
    return int(head[1]), head[2].strip(), head[3].strip(), _SCALES[scale[1].upper()], values, text


def _items(file: File, answers: Answers) -> dict[str, _Item]:
    items: dict[str, _Item] = {}
    for place, line in _lines(file):
        with answers.at(place):
            if not (found := _TRUE_VALUE.fullmatch(line)):
                raise ValueError("it should hold an item's number and name, its true value, and UNI or LOG")
            if found[1] in items:
                raise ValueError(f"the item {quoted(found[1])} is listed twice")
            items[found[1]] = _Item(_value(found[2]), _SCALES[found[3].upper()], found[4].strip())
    return items

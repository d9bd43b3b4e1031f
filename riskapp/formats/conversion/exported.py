"""The columns of an export, read back. A cell that is still as it was written says nothing."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from riskapp.engine import StudyError
from riskapp.engine.problems import listed, quoted
from riskapp.engine.study.event_trees import Damage
from riskapp.engine.study.fields import LONGEST_CHAINAGE
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.references import references
from riskapp.formats.conversion.classes import named_class
from riskapp.formats.conversion.entries import LONGEST, Entry, NotTakenError, Original
from riskapp.formats.conversion.extras import ExtraColumns
from riskapp.formats.conversion.source import Source
from riskapp.formats.conversion.translator import Translator
from riskapp.formats.conversion.words import WORD_FIELDS
from riskapp.formats.export.cells import CHOICES, CUT_SHORT, CellWriter
from riskapp.formats.export.columns import REFERENCE, Heading, column_of
from riskapp.formats.export.delimited import number_written
from riskapp.formats.export.flat import Flat
from riskapp.formats.export.quantities import read_quantity
from riskapp.formats.grids.amounts import AmbiguousError, decimal_mark_of, read_amount, read_stretch
from riskapp.formats.grids.dates import date_order_of, read_date
from riskapp.formats.grids.sheets import Cell, column_index, text_of, tidy
from riskapp.formats.grids.words import fold
from riskapp.formats.registers import ColumnPlan, Question
from riskapp.formats.registers.proposals import questions_about

_CLASS = re.compile(r"(\d\d?)(?:\s*[-–].*)?", re.DOTALL)
_FLAGS = dict.fromkeys(("yes", "y", "true", "x", "1"), True) | dict.fromkeys(("no", "n", "false", "0"), False)
_NAMED = {"tube": ("tubes",), "top": ("gates", "events"), "event_tree": ("event_trees",)}


class ExportedColumn:
    def __init__(self, plan: ColumnPlan, heading: Heading, source: Source, translator: Translator) -> None:
        self._plan, self._heading, self._source, self._translator = plan, heading, source, translator
        self._column, self._index = heading.column, column_index(plan.column)
        self._writer = CellWriter(translator.snapshot)
        self._first_ambiguous: tuple[int, str] | None = None

    def read(self, number: int, base: Flat, entry: Entry) -> None:
        """``base`` is the risk that the row was written from. It is empty for a new one."""
        cell, key = self._source.sheet.rows[number - 1][self._index], self._column.key
        if self._is_as_written(cell, base.get(key)):
            return
        original = Original(self._plan.heading or self._column.title, text_of(cell))
        try:
            if cell == "":
                entry.values[key] = "open" if key == "status" else None
            elif original.text.endswith(CUT_SHORT):
                raise NotTakenError("It was too long for a cell, and is not whole.")
            else:
                self._take(cell, entry, original)
        except AmbiguousError:
            self._first_ambiguous = self._first_ambiguous or (number, original.text)
            entry.keep(original, "It waits for the answer to a question.")
        except NotTakenError as error:
            entry.keep(original, str(error))

    def questions(self) -> Iterable[Question]:
        field = "review_date" if self._column.kind == "date" else "chainage"
        return questions_about(self._plan.model_copy(update={"field": field}), self._first_ambiguous)

    def _is_as_written(self, cell: Cell, value: Any) -> bool:
        if value is None:
            return cell == ""
        written, text = self._writer.cell(self._column, value), text_of(cell)
        if isinstance(written, float):
            try:  # A workbook keeps a digit less than a float has, and a text file may have a decimal comma.
                number = cell if isinstance(cell, float) else float(text.replace(",", "."))
            except ValueError:
                return False
            return abs(number - written) <= 1e-14 * abs(written) and not re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", text)
        if self._column.kind == "class" and (numbered := _CLASS.fullmatch(text)):
            return bool(int(numbered[1]) == value)  # Its name may have changed since.
        return text == tidy(text_of(written))

    def _take(self, cell: Cell, entry: Entry, original: Original) -> None:
        column, translator, text = self._column, self._translator, original.text
        if column.kind in {"label", "text"}:
            entry.take_text(column.key, original, LONGEST[column.kind])
        elif column.kind == "person":
            address = original._replace(text=translator.snapshot.address_of(text))
            entry.take_text(column.key, address, LONGEST["label" if column.key == "owner" else "name"])
        elif column.kind == "list":
            names = [name for part in text.split("\n" if "\n" in text else ";") if (name := part.strip())]
            (translator.take_tags if column.key == "tags" else translator.take_sections)(entry, names, original)
        elif column.kind == "class":
            translator.take_class(entry, column.key, column.scale, original, *self._class(text))
        elif column.key in WORD_FIELDS:
            translator.take_word(entry, column.key, original)
        elif column.kind in {"quantity", "money"}:
            entry.take(column.key, self._quantity(cell, entry, original), original)
        else:
            entry.take(column.key, self._value(cell), original)

    def _value(self, cell: Cell) -> Any:
        key, text = self._column.key, text_of(cell)
        match self._column.kind:
            case "extra":
                separator = self._source.read.plan.delimiter
                number = number_written(text, separator) if separator and self._holds_numbers else None
                return text if number is None else text_of(number)
            case "flag":
                return _found(_FLAGS.get(fold(text)), "It is neither yes nor no.")
            case "choice":
                choices = {fold(choice): choice for choice in CHOICES[key]}
                return _found(choices.get(fold(text)), f"It is none of {listed(choices)}.")
            case "date":
                return _found(read_date(cell, self._date_order), "It is not a whole date.").isoformat()
            case "metres":
                metres, *more = _found(read_stretch(cell, self._decimal_mark), "It is not a chainage.")
                return _found(None if more or abs(metres) > LONGEST_CHAINAGE else metres, "It is not one chainage.")
            case "name":
                noun = self._column.title.removesuffix(" after measures").lower()
                return _found(self._names.get(text), f"The project has no such {noun}.")
        raise NotTakenError("Occurrences are recorded in the risk itself, and not in a file.")

    def _class(self, text: str) -> tuple[int, int]:
        """Its number, and the highest of the file's scale."""
        scale = self._column.classes(self._translator.snapshot.study.matrix)
        count = self._heading.class_count or len(scale.classes)
        if (numbered := _CLASS.fullmatch(text)) and 1 <= int(numbered[1]) <= count:
            return int(numbered[1]), count
        return _found(named_class(text, scale), f"It is not a class from 1 to {count}."), len(scale.classes)

    def _quantity(self, cell: Cell, entry: Entry, original: Original) -> Any:
        amounts, kind = self._translator.amounts, self._column.key.rpartition(".")[2]
        named = read_quantity(original.text)
        if named is None and (amount := read_amount(cell, self._decimal_mark)):
            if kind != "value":
                return amounts.damage(kind, amount.points, amount.unit or self._heading.currency, entry, original)
            if amount.unit not in {None, "%"}:
                raise NotTakenError("A likelihood's unit belongs in the next column.")
            return amounts.quantity(amount.points, entry, original)
        try:
            damage = parse_part(Damage, {"repair": named or original.text})
        except StudyError:
            raise NotTakenError("It is not a number, a range, a formula or a distribution.") from None
        if unknown := [used.name for used in references(damage) if used.name not in self._parameters]:
            raise NotTakenError(f"It is no number, and the project has no parameter {quoted(unknown[0])}.")
        if amounts.rate(self._heading.currency) != 1:
            raise NotTakenError("A formula or a named distribution is not converted to another currency.")
        return damage.model_dump(mode="json", exclude_defaults=True)["repair"]

    @cached_property
    def _holds_numbers(self) -> bool:
        extras = self._translator.snapshot.study.extra_columns
        return any(column.name == self._column.title and column.kind == "number" for column in extras)

    @cached_property
    def _decimal_mark(self) -> Any:
        cells = (cell for cell in self._source.cells(self._plan.column) if ":" not in text_of(cell))
        return self._plan.decimal_mark or decimal_mark_of(cells)

    @cached_property
    def _date_order(self) -> Any:
        return self._plan.date_order or date_order_of(set(self._source.cells(self._plan.column)))

    @cached_property
    def _parameters(self) -> set[str]:
        return {parameter.name for parameter in self._translator.snapshot.study.parameters}

    @cached_property
    def _names(self) -> dict[str, str]:
        study, collections = self._translator.snapshot.study, _NAMED[self._column.key.rpartition(".")[2]]
        return {tidy(item.name): item.name for collection in collections for item in getattr(study, collection)}


def exported_columns(source: Source, translator: Translator, extras: ExtraColumns) -> list[ExportedColumn]:
    """Without the reference, by which rows are matched, and without what is computed."""
    columns = []
    for plan in source.read.plan.columns:
        heading = source.exported.get(column_index(plan.column))
        if heading and heading.column.kind != "computed" and heading.column is not REFERENCE:
            if heading.column.kind == "extra":
                heading = Heading(column_of(extras.key_for(heading.column.title)))
            columns.append(ExportedColumn(plan, heading, source, translator))
    return columns


def _found(value: Any, cause: str) -> Any:
    if value is None:
        raise NotTakenError(cause)
    return value

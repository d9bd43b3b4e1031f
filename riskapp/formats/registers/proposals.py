"""Filling in what a column's plan leaves open from its heading and its cells, and asking about the rest."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from riskapp.engine.problems import quoted
from riskapp.formats.grids.amounts import AmbiguousError, Amount, DecimalMark, decimal_mark_of, read_amount
from riskapp.formats.grids.dates import date_order_of
from riskapp.formats.grids.sheets import Cell, filled
from riskapp.formats.grids.words import fold
from riskapp.formats.registers.classes import USUAL_CLASS_COUNT, propose_classes
from riskapp.formats.registers.contents import is_blank, is_graded, numbered_class
from riskapp.formats.registers.plan import ASSESSED, CHAINAGES, MAX_CLASSES, ColumnPlan, Question, ReadAs
from riskapp.formats.registers.vocabulary import Meaning, may_hide_a_factor

_LONGEST_WORD = 40
# A column with more different words than this holds prose, and no one should be asked to class each.
_MOST_WORDS = 30
# A column that reaches this is not in thousands by a word that we do not know.
_PLAIN_MONEY = 1e6
_COUNTED = ("fatalit", "death", "injuries")


class Draft(NamedTuple):
    """A column whose field is known, with the cells of the rows that will be read."""

    column: ColumnPlan
    meaning: Meaning
    cells: Sequence[Cell]


def complete_columns(drafts: Sequence[Draft]) -> list[ColumnPlan]:
    """Classes share one scale before and after measures, and the three of an FMECA sheet share its length."""
    columns = [_complete(*draft) for draft in drafts]
    graded = [at for at, column in enumerate(columns) if column.read_as == "class"]
    is_fmeca = any(column.field == "detection" for column in columns)
    for at in graded:
        column, meaning, cells = drafts[at]
        kin = [columns[other] for other in graded if columns[other].field == column.field or is_fmeca]
        stated = [drafts[other].meaning.class_count for other in graded if columns[other].field == column.field]
        count = meaning.class_count or next(filter(None, stated), None) or max(one.class_count or 0 for one in kin)
        words = [word for one in kin if one.field == column.field for word in one.classes or ()]
        shared = _complete(column, meaning._replace(class_count=count), [*cells, *words])
        classes = {
            word: number for word, number in (shared.classes or {}).items() if word in (columns[at].classes or ())
        }
        columns[at] = shared.model_copy(update={"classes": classes})
    return columns


def _complete(column: ColumnPlan, meaning: Meaning, cells: Sequence[Cell]) -> ColumnPlan:
    is_parsed = column.field in {*ASSESSED, *CHAINAGES, "review_date"}
    distinct = [cell for cell in dict.fromkeys(cells) if not is_blank(cell)] if is_parsed else []
    if column.field == "review_date":
        return _with(column, date_order=date_order_of(distinct))
    if column.field == "category":
        values = filled(cells)
        is_grouped = bool(cells) and cells[0] != "" and len(set(values)) == len(values) <= len(cells) * 0.75
        return _with(column, fill_down=is_grouped)
    if column.field in CHAINAGES:
        power = 3 if "km" in fold(column.heading or "").split() else 0
        return _with(column, decimal_mark=decimal_mark_of(distinct), power_of_ten=power)
    return _assessed(column, meaning, distinct) if column.field in ASSESSED else column


def _with(column: ColumnPlan, **proposed: Any) -> ColumnPlan:
    return column.model_copy(update={name: value for name, value in proposed.items() if getattr(column, name) is None})


def _assessed(column: ColumnPlan, meaning: Meaning, cells: list[Cell]) -> ColumnPlan:
    column = _with(column, decimal_mark=decimal_mark_of(cells))
    amounts = {cell: _amount(cell, column.decimal_mark) for cell in cells}
    stated = [amount for amount in amounts.values() if amount and (amount.unit or amount.is_scaled)]
    bare = [point for amount in amounts.values() if amount and is_bare(amount) for point in amount.points if point]
    words = [cell for cell, amount in amounts.items() if isinstance(cell, str) and not amount]
    words = [word for word in words if len(word) <= _LONGEST_WORD or is_graded(word)][: _MOST_WORDS * 10]

    column = _with(column, read_as=_read_as(column, meaning, bare, has_units=bool(stated), has_words=bool(words)))
    if column.read_as == "number":
        unit = meaning.unit.name if meaning.unit.name != "%" or column.field != "likelihood" else None
        column = _with(column, unit=unit, power_of_ten=_power(column, meaning, bare))
    if column.read_as == "number" and not words:
        return column
    numbers = [found[0] for found in map(numbered_class, words) if found]
    numbers += [int(number) for number in bare if column.read_as == "class" and number <= MAX_CLASSES]
    numbers += filter(None, (column.classes or {}).values())
    count = USUAL_CLASS_COUNT if max(numbers, default=0) <= USUAL_CLASS_COUNT else MAX_CLASSES
    column = _with(column, class_count=meaning.class_count or count)
    given = {fold(word): number for word, number in (column.classes or {}).items() if number is not None}
    proposed = propose_classes(words, column.class_count or count)
    classes = {word: given.get(fold(word), number) for word, number in proposed.items()}
    if len(classes) > _MOST_WORDS:
        classes = {word: number for word, number in classes.items() if number is not None}
    return column.model_copy(update={"classes": classes})


def _amount(cell: Cell, mark: DecimalMark | None) -> Amount | None:
    """While the mark is open, ``2,000`` counts as thousands, since no one writes class 2 that way."""
    try:
        return read_amount(cell, mark)
    except AmbiguousError:
        return read_amount(cell, "." if "," in str(cell) else ",")


def is_bare(amount: Amount) -> bool:
    return not amount.unit and not amount.is_scaled


def _read_as(
    column: ColumnPlan, meaning: Meaning, bare: list[float], *, has_units: bool, has_words: bool
) -> ReadAs | None:
    if meaning.class_count or column.field == "detection":
        return "class"
    is_counted = any(stem in fold(column.heading or "") for stem in _COUNTED) and "score" not in meaning.ideas
    if any(meaning.unit) or is_counted or (has_units and not bare):
        return "number"
    fitting = [number for number in bare if number.is_integer() and 0 < number <= MAX_CLASSES]
    if len(fitting) < len(bare):
        # Scores such as 2.5 or a slip such as 44 do not turn a column of classes into one of per cents.
        is_scored = all(1 <= number <= MAX_CLASSES for number in bare) or len(fitting) >= max(3, 0.75 * len(bare))
        return "class" if is_scored and column.field in {"likelihood", "consequence"} else "number"
    if column.field in {"likelihood", "consequence"} or has_words or not bare:
        return None if has_units and column.field == "likelihood" else "class"
    if has_units or column.point != "single":
        return "number"
    return "class" if max(bare) <= USUAL_CLASS_COUNT or meaning.ideas & {"score", "category"} else None


def _power(column: ColumnPlan, meaning: Meaning, bare: list[float]) -> int | None:
    if column.field != "likelihood":
        is_open = not meaning.unit.power and max(bare, default=0) < _PLAIN_MONEY
        return None if is_open and may_hide_a_factor(column.heading or "") else meaning.unit.power
    if "frequency" in meaning.ideas or meaning.unit.name not in {None, "%"} or max(bare, default=0) <= 1:
        return 0  # A workbook keeps 20 % as 0.2, whatever its heading says.
    is_per_cent = meaning.unit.name == "%" or (min(bare) >= 1 and max(bare) <= 100)
    return -2 if is_per_cent else None


def questions_about(column: ColumnPlan, ambiguous: tuple[int, str] | None) -> Iterator[Question]:
    """``ambiguous`` is the row and the text of the first cell that could be read in two ways."""
    name = f"column {column.column}" + (f" ({quoted(column.heading)})" if column.heading else "")

    def ask(setting: Any, message: str, *options: str | int, word: str | None = None) -> Question:
        return Question(setting=setting, column=column.column, word=word, message=message, options=options)

    if ambiguous:
        cell = f"{quoted(ambiguous[1])} in {column.column}{ambiguous[0]} can be read in more than one way."
        if column.field == "review_date":
            yield ask("date_order", f"{cell} In which order are day, month and year in {name}?", "dmy", "mdy", "ymd")
        else:
            yield ask("decimal_mark", f"{cell} Which is the decimal mark in {name}?", ".", ",")
    if column.field not in ASSESSED:
        return
    if column.read_as is None:
        yield ask("read_as", f"Are the numbers in {name} classes, or amounts?", "class", "number")
    elif column.read_as == "number" and column.power_of_ten is None:
        options = (0, -2) if column.field == "likelihood" else (0, 3, 6)
        yield ask("power_of_ten", f"By which power of ten are the numbers in {name} to be multiplied?", *options)
    for word, number in (column.classes or {}).items():
        if number is None:
            classes = range(1, (column.class_count or USUAL_CLASS_COUNT) + 1)
            yield ask("classes", f"Which class is {quoted(word)} in {name}? 1 is the lowest.", *classes, word=word)

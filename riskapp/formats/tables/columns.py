"""What each column holds and how its numbers are written. A plan beats a heading, and a heading beats the cells."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from riskapp.engine import Study, StudyError
from riskapp.engine.problems import listed, quoted
from riskapp.formats.grids.amounts import CURRENCIES, AmbiguousError, DecimalMark, decimal_mark_of, read_amount, unit_in
from riskapp.formats.grids.sheets import column_letter, text_of
from riskapp.formats.grids.words import fold
from riskapp.formats.tables.headings import claims, is_number, name_and_unit
from riskapp.formats.tables.kind import NUMERIC, Column, Kind
from riskapp.formats.tables.ledger import Names
from riskapp.formats.tables.plan import IGNORED, VALUES, Holds, TableColumnPlan

_SURE = 5
# Stretches that are all shorter than this many metres were more likely written in kilometres.
_SHORT = 3


def holds_of(kind: Kind, field: str | None) -> Holds | None:
    return "quantity" if field == VALUES else next((one.holds for one in kind.fields if one.name == field), None)


def is_numeric(column: Column) -> bool:
    return sum(map(_is_amount, column.cells[:60])) > len(column.cells[:60]) / 2


def _is_amount(cell: object) -> bool:
    return is_number(cell) or (isinstance(cell, str) and bool(re.match(r"[€$£]? ?\d", cell) and read_amount(cell, ".")))


def plan_columns(
    columns: Sequence[Column], given: Mapping[int, TableColumnPlan], kind: Kind, study: Study
) -> dict[int, TableColumnPlan]:
    present = {at: column for at, column in enumerate(columns) if column.heading or column.cells or at in given}
    names = Names(kind.further.items(study) if kind.further else (), shortest=3)
    chosen = {at: plan.field for at, plan in given.items() if plan.field}
    _check(chosen, kind)
    fields: dict[int, str] = {}
    items = {
        at: found
        for at, column in present.items()
        if column.heading and (found := names.find(column.heading) or names.find(name_and_unit(column.heading)[0]))
    }
    for weakness, at, field in sorted(_claims(present, kind), key=lambda claim: claim[:2]):
        is_item = at in items and (-weakness < _SURE or holds_of(kind, field) not in {"chainage", "length"})
        if at not in fields and field not in fields.values() and not is_item:
            fields[at] = field
    fields |= {at: VALUES for at in items if at not in fields}
    unexplained = {at: column for at, column in present.items() if at not in fields and column.cells}
    fields |= kind.guess(unexplained, set(fields.values()), study)
    # Correcting one column leaves the others as they were shown, unless it takes the field of one.
    taken = set(chosen.values()) - {VALUES}
    fields = {at: IGNORED if field in taken else field for at, field in fields.items()} | chosen

    plans = {}
    for at, column in present.items():
        plan = given.get(at, TableColumnPlan(column=column_letter(at)))
        makes_item = kind.further and kind.further.makes_items and column.heading and is_numeric(column)
        is_spare = any(strength >= _SURE for strength, _ in claims(column.heading, kind))  # Such as a running number.
        field = fields.get(at, VALUES if makes_item and not is_spare else IGNORED)
        name = plan.name or (items[at].name if at in items else name_and_unit(column.heading)[0])
        plans[at] = plan.model_copy(update={"field": field, "name": (name or None) if field == VALUES else None})
    return _with_notation(plans, columns, kind, {at: getattr(item, "unit", None) for at, item in items.items()})


def _check(fields: Mapping[int, str], kind: Kind) -> None:
    allowed = [*(field.name for field in kind.fields), *([VALUES] if kind.further else []), IGNORED]
    taken: dict[str, int] = {}
    for at, field in fields.items():
        if field not in allowed:
            cause = f"{quoted(field)} is not one of {listed(allowed, limit=len(allowed))}"
            raise StudyError.because(f"The plan's column {column_letter(at)}: {cause}.")
        if field not in {VALUES, IGNORED} and holds_of(kind, field) != "text" and taken.setdefault(field, at) != at:
            letters = f"{column_letter(taken[field])} and {column_letter(at)}"
            raise StudyError.because(f"The plan gives columns {letters} the same field, {quoted(field)}.")


def _claims(columns: Mapping[int, Column], kind: Kind) -> Iterator[tuple[float, int, str]]:
    for at, column in columns.items():
        has_numbers = is_numeric(column)
        for strength, field in claims(column.heading, kind):
            wants_numbers = holds_of(kind, field) in NUMERIC
            has_digits = any(re.search(r"\d", text_of(cell)) for cell in column.cells[:60])
            if holds_of(kind, field) in {"chainage", "length"} and column.cells and not has_digits:
                continue
            # "Depth to rock" is no end, and "Rock class" of numbers no category.
            if strength < _SURE and (has_numbers != wants_numbers or (has_numbers and kind.further)):
                continue
            if has_numbers and holds_of(kind, field) == "text":
                continue
            # A running number gives way to a name, and a column without cells to any that has some.
            yield (4 * (has_numbers and not wants_numbers) + 3 * (not column.cells) - strength), at, field


def _with_notation(
    plans: dict[int, TableColumnPlan], columns: Sequence[Column], kind: Kind, units: Mapping[int, str | None]
) -> dict[int, TableColumnPlan]:
    """A column that does not show its decimal mark has that of the table. A start and an end share their unit."""
    holds = {at: holds_of(kind, plan.field) for at, plan in plans.items()}
    numeric = [at for at in plans if holds[at] in NUMERIC]
    cells = {at: [cell for cell in columns[at].cells if not re.search(r"[*^`]|\w\(", text_of(cell))] for at in numeric}
    shared_mark = decimal_mark_of(cell for at in numeric for cell in cells[at])
    chainages = [columns[at] for at in numeric if holds[at] == "chainage"]
    for at in numeric:
        plan, column = plans[at], columns[at]
        mark, power = plan.decimal_mark or decimal_mark_of(cells[at]), plan.power_of_ten
        if power is None and holds[at] == "quantity":
            power = 0 if name_and_unit(column.heading)[1] == units.get(at) else _power(column)
        elif power is None:
            power = _stated_power([column])
            power = _stated_power(chainages) if power is None and holds[at] == "chainage" else power
        if holds[at] != "quantity":
            mark = mark or _kilometre_mark(column, is_kilometres=power == 3)
        mark = mark or shared_mark
        if power is None and holds[at] != "quantity":
            power = None if _are_short(chainages if holds[at] == "chainage" else [column], holds[at], mark) else 0
        plans[at] = plan.model_copy(update={"decimal_mark": mark, "power_of_ten": power})
    return plans


def _power(column: Column) -> int | None:
    """Only money and per cent are scaled: under "Cover (m)" the letter is no million."""
    unit = unit_in(name_and_unit(column.heading)[1] or ("%" if column.heading.endswith("%") else ""))[0]
    if unit.name == "%":
        # A workbook keeps 20 % as 0.2, whatever its heading says.
        is_small = all(isinstance(cell, float) and cell <= 1 for cell in column.cells)
        return None if is_small and column.cells else -2
    return unit.power if unit.name in CURRENCIES.values() else 0


def _stated_power(columns: Sequence[Column]) -> int | None:
    words = {word for column in columns for word in fold(column.heading).split()}
    return 0 if words & {"m", "tm", "metres", "meters", "м", "米"} else 3 if words & {"km", "км", "公里"} else None


def _kilometre_mark(column: Column, *, is_kilometres: bool) -> DecimalMark | None:
    """Kilometres are written to the metre, so in ``km 12,345`` the mark is a decimal one."""
    texts = [text for text in map(text_of, column.cells) if is_kilometres or "km" in text.lower()]
    marks = {mark for text in texts for mark in re.findall(r"\d([.,])\d", text)}
    return marks.pop() if len(marks) == 1 else None


def _are_short(columns: Sequence[Column], holds: Holds | None, mark: DecimalMark | None) -> bool:
    try:
        amounts = [read_amount(cell, mark) for one in columns for cell in one.cells]
    except AmbiguousError:
        return False
    numbers = sorted(
        {point for one in amounts if one and not one.is_scaled for point in one.points if point is not None}
    )
    lengths = numbers if holds == "length" else [end - start for start, end in pairwise(numbers)]
    return bool(lengths) and max(lengths) < _SHORT and any(number % 1 for number in numbers)

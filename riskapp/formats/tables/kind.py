"""A kind of table: its fields, their headings, and the function that turns its rows into changes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from riskapp.engine import Study
from riskapp.engine.study.items import NamedItem
from riskapp.formats.grids import Cell
from riskapp.formats.tables.ledger import Ledger
from riskapp.formats.tables.plan import Holds, TableOption

NUMERIC = frozenset({"chainage", "length", "quantity"})


class TableField(NamedTuple):
    """``ideas`` are those of headings.toml that can head it, the surest first. Those in ``also`` may stand beside."""

    name: str
    label: str
    holds: Holds
    ideas: str
    also: str = ""
    # An empty cell repeats the one above.
    fills_down: bool = False


class Value(NamedTuple):
    """One number or formula, the ends of a range, or three points."""

    points: tuple[float | str, ...]
    unit: str = ""


class Column(NamedTuple):
    """A column's heading, and the first of its cells that are not blank."""

    heading: str
    cells: Sequence[Cell]


@dataclass
class Line:
    """A row that was read: its cells that are not blank by field, and its ``values`` by the name of their item."""

    number: int
    cells: dict[str, Any] = field(default_factory=dict)
    values: dict[str, Value] = field(default_factory=dict)
    headings: Mapping[str, str] = field(default_factory=dict)  # Of each field's column.


class Further(NamedTuple):
    """Further columns, each headed with the name of an item and holding its values."""

    label: str
    items: Callable[[Study], Sequence[NamedItem]]
    # Whether a column of numbers whose heading names no item makes one.
    makes_items: bool = False


@dataclass(frozen=True)
class Kind:
    fields: tuple[TableField, ...]
    # The table needs a column for at least one field of each group.
    needs: tuple[tuple[str, ...], ...]
    convert: Callable[[Sequence[Line], Mapping[str, str], Ledger], None]
    # The fields of columns that no heading explains, by their cells. It is told which fields have a column already.
    guess: Callable[[Mapping[int, Column], set[str], Study], dict[int, str]]
    # The collections whose warnings the preview shows.
    subjects: tuple[str, ...]
    # The first choice of each is its default. It is told which fields have a column.
    options: Callable[[Study, set[str]], list[TableOption]] = lambda *_: []
    further: Further | None = None

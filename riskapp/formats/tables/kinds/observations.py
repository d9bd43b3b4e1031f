"""Tables of boreholes and face positions, with the class that was found. One without a name is known by its place."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import partial
from itertools import count
from typing import Any, get_args

from riskapp.engine import Study, StudyError
from riskapp.engine.problems import figure, listed, quoted
from riskapp.engine.study.ground import Borehole, Face, Markov, Observation
from riskapp.engine.study.items import NamedItem
from riskapp.formats.grids.amounts import AmbiguousError
from riskapp.formats.grids.dates import DateOrder, date_order_of, read_date
from riskapp.formats.grids.sheets import text_of
from riskapp.formats.tables.headings import is_number
from riskapp.formats.tables.kind import Column, Kind, Line, TableField
from riskapp.formats.tables.kinds.stretches import tube_of, tube_option
from riskapp.formats.tables.ledger import Ledger, Names
from riskapp.formats.tables.plan import TableChoice, TableOption

_SHOWN = {"name": "Name", "tube": "Tube", "start": "Drive from, m", "chainage": "Chainage, m", "on": "Date"}
_ORDERS = {"": "As the column shows", "dmy": "Day first", "mdy": "Month first", "ymd": "Year first"}


def _classes(study: Study) -> dict[str, list[NamedItem]]:
    """Of each Markov model, as items that can be found by name or label."""
    return {
        item.name: [NamedItem(name=each.name, label=each.label) for each in item.model.classes]
        for item in study.ground_models
        if isinstance(item.model, Markov)
    }


class _Observations:
    def __init__(
        self, item_type: type[Borehole | Face], lines: Sequence[Line], options: Mapping[str, str], ledger: Ledger
    ) -> None:
        self._type, self._options, self._ledger, self._lines = item_type, options, ledger, lines
        present: Sequence[Observation] = getattr(ledger.study, item_type.collection)
        self._names = Names(present)
        self._places = {(each.tube, each.chainage): each for each in present}
        taken = {each.name for each in present} | {line.cells.get("name") for line in lines}
        self._free = (name for number in count(1) if (name := f"{item_type.noun[0].upper()}{number}") not in taken)
        self._classes = _classes(ledger.study).get(options.get("ground_model", ""), [])
        self._class_names = Names(self._classes)
        chosen = next((order for order in get_args(DateOrder) if order == options.get("date_order")), None)
        self._order = chosen or date_order_of(line.cells["on"] for line in lines if "on" in line.cells)
        self._starts = {face.tube: face.start for face in ledger.study.faces}

    def add(self, line: Line) -> None:
        cells = line.cells
        if "chainage" not in cells:
            raise StudyError.because("It has no chainage.")
        old = self._names.find(cells["name"]) if "name" in cells else None
        fields: dict[str, Any] = {"chainage": cells["chainage"][-1]}
        if "tube" in cells or (self._type is Face and not old):
            fields["tube"] = tube_of(line, self._options, self._ledger)
        if "name" not in cells:
            old = self._places.get((fields.get("tube"), fields["chainage"]))
        fields |= self._drive(line, None if old else fields.get("tube"))
        if not old:
            fields["name"] = cells.get("name") or next(self._free)
        if "on" in cells:
            fields["on"] = self._day(cells["on"])
        if "notes" in cells:
            fields["notes"] = cells["notes"]
        found = self._class(cells["found"]) if "found" in cells else None
        if found:
            fields["found"] = (old.found if old else {}) | {self._options["ground_model"]: found}
        shown = {field: heading for field, heading in _SHOWN.items() if field in self._type.model_fields}
        self._ledger.put(self._type, old, fields, shown | {"notes": "Notes"})
        if found:
            self._ledger.show("Class", found, was=old.found.get(self._options["ground_model"]) if old else None)

    def _drive(self, line: Line, new_in: str | None) -> dict[str, float]:
        """A face's start. ``new_in`` is the tube of a row that is new, and so cannot do without one."""
        ends = [*line.cells.get("start", [])[:1], *line.cells["chainage"]]
        if self._type is Borehole and len(ends) > 1:
            raise StudyError.because("A borehole has one chainage, and not a stretch.")
        if len(ends) > 1:
            return {"start": ends[0]}
        return {"start": self._start(line, new_in)} if self._type is Face and new_in else {}

    def _start(self, line: Line, tube: str) -> float:
        """That of the tube's last drive, or else the end of the tube from which the table's chainages run."""
        if tube not in self._starts:
            own = [each for each in self._lines if each.cells.get("tube") == line.cells.get("tube")]
            logged = [each.cells["chainage"][-1] for each in own if "chainage" in each.cells]
            ends = [end for each in self._ledger.study.sections if each.tube == tube for end in (each.start, each.end)]
            self._starts[tube] = (max if logged[-1] < logged[0] else min)(ends or logged)
            self._ledger.note(f"The drive is taken to begin at {figure(self._starts[tube])} m.")
        return self._starts[tube]

    def _day(self, text: str) -> date:
        try:
            day = read_date(text, self._order)
        except AmbiguousError:
            raise StudyError.because(f"{quoted(text)} can be two days. Choose the order of the dates.") from None
        if day is None:
            raise StudyError.because(f"{quoted(text)} is not a date.")
        return day

    def _class(self, text: str) -> str:
        if not self._classes:
            raise StudyError.because("It gives a class, but the project has no Markov model. Add one first.")
        if found := self._class_names.find(text):
            return found.name
        model, known = quoted(self._options["ground_model"]), listed(each.name for each in self._classes)
        raise StudyError.because(f"{model} has no class {quoted(text)}. It has {known}.")


def _convert(
    item_type: type[Borehole | Face], lines: Sequence[Line], options: Mapping[str, str], ledger: Ledger
) -> None:
    observations = _Observations(item_type, lines, options, ledger)
    for line in lines:
        with ledger.row(line.number):
            observations.add(line)


def _guess(columns: Mapping[int, Column], found: set[str], study: Study) -> dict[int, str]:
    """Each field takes the first column that looks like it."""
    classes = [Names(each) for each in _classes(study).values()]
    tubes, guessed = Names(study.tubes), dict[int, str]()
    looks: dict[str, Callable[[str], object]] = {
        "found": lambda text: any(names.find(text) for names in classes),
        "tube": tubes.find,
        "on": lambda text: sum(map(text.count, "-./")) == 2 and text[:1].isdecimal(),
        "chainage": is_number,
        "name": lambda text: not is_number(text),
    }
    for field, fits in looks.items():
        for at, column in columns.items():
            texts = [text_of(cell) for cell in column.cells[:60]]
            is_free = at not in guessed and field not in {*found, *guessed.values()} and (field != "name" or at == 0)
            if is_free and sum(bool(fits(text)) for text in texts) > len(texts) / 2:
                guessed[at] = field
    return guessed


def _options(study: Study, fields: set[str]) -> list[TableOption]:
    models = [TableChoice(value=name, label=name) for name in _classes(study)]
    orders = [TableChoice(value=value, label=label) for value, label in _ORDERS.items()]
    return [
        *([TableOption(name="ground_model", label="Classes of", choices=models)] if models else []),
        *([TableOption(name="date_order", label="Order of dates", choices=orders)] if "on" in fields else []),
    ]


_FIELDS = (
    TableField("tube", "Tube", "name", "tube", "title id", fills_down=True),
    TableField("found", "Class found", "name", "ground score category type", "ground score type face borehole"),
    TableField("on", "Date", "name", "date", "face borehole"),
    TableField("notes", "Notes", "text", "notes description"),
)
BOREHOLES = Kind(
    fields=(
        TableField("name", "Borehole", "name", "borehole title id", "borehole title id"),
        TableField("chainage", "Chainage", "chainage", "chainage", "borehole"),
        *_FIELDS,
    ),
    needs=(("chainage",),),
    convert=partial(_convert, Borehole),
    guess=_guess,
    subjects=("boreholes",),
    options=_options,
)
FACES = Kind(
    fields=(
        TableField("name", "Name", "name", "title id", "face title id"),
        TableField("chainage", "Chainage of the face", "chainage", "start+end end chainage face", "face chainage"),
        TableField("start", "Start of the drive", "chainage", "start", "chainage tube"),
        *_FIELDS,
    ),
    needs=(("chainage",),),
    convert=partial(_convert, Face),
    guess=_guess,
    subjects=("faces",),
    options=lambda study, fields: [*tube_option(study, fields), *_options(study, fields)],
)

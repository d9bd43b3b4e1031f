"""The columns that the reader has recognised, in the project's terms."""

from collections import defaultdict
from typing import Any

from riskapp.engine.study.fields import LONGEST_CHAINAGE
from riskapp.engine.study.scales import ConsequenceScale
from riskapp.formats.conversion.amounts import DAYS, Points
from riskapp.formats.conversion.entries import LONGEST, Entry, NotTakenError, Original
from riskapp.formats.conversion.extras import ExtraColumns
from riskapp.formats.conversion.source import Source
from riskapp.formats.conversion.translator import Translator
from riskapp.formats.conversion.words import WORD_FIELDS, WORDS
from riskapp.formats.export.columns import BY_KEY
from riskapp.formats.grids.sheets import column_index, text_of
from riskapp.formats.grids.words import fold, is_placeholder
from riskapp.formats.registers import Assessment, ColumnPlan, RegisterRow
from riskapp.formats.registers.plan import ASSESSED, CHAINAGES, AssessedField, Stage

_TEXTS = ("description", "cause", "effect", "category", "carried_by", "measures")
_DAMAGES = {"cost": "repair", "delay": "delay_days", "people": "deaths", "environment": "environmental_loss"}
_INJURED = ("injur", "zranen", "verletz", "bless", "herid", "ferit", "ferid", "gewond", "rann", "skad", "伤")
# An impact with no unit is a score up to these. No damage that is worth a row costs 100 or less.
_HIGHEST_SCORES = {"cost": 100, "delay": 10, "people": 10, "environment": 100}
_MOST_NATURES = 10
_STAGES: dict[Stage, str] = {"before": "", "after": "_after"}


class RecognisedColumns:
    def __init__(self, source: Source, translator: Translator, extras: ExtraColumns) -> None:
        self._source, self._translator = source, translator
        self._columns: dict[tuple[str, Stage], list[ColumnPlan]] = defaultdict(list)
        for column in source.read.plan.columns:
            field = "chainage" if column.field in CHAINAGES else str(column.field)
            self._columns[field, (column.field in ASSESSED and column.stage) or "before"].append(column)
        self._columns = dict(self._columns)
        self._headings = {place: _heading(columns) for place, columns in self._columns.items()}
        self._by_letter = {column.column: _heading([column]) for column in source.read.plan.columns}
        rows = source.read.rows
        names = dict.fromkeys(name for row in rows for name in row.extra)
        self._extras = {name: extras.key_for(name) for name in names}
        for column in self._columns.get(("extra", "before"), ()):
            if column.heading and not any(name.startswith(column.heading) for name in names):
                self._extras[column.heading] = extras.key_for(column.heading, even_if_empty=True)
        self._nature = next((name for name in names if _tells_nature({row.extra.get(name, "") for row in rows})), None)
        likelihoods = [value for row in rows for side in (row.before, row.after) if (value := side.get("likelihood"))]
        self._is_counted = any((point or 0) > 1 for value in likelihoods for point in _points(value))

    def read(self, row: RegisterRow, entry: Entry) -> None:
        self._read_texts(row, entry)
        self._read_place(row, entry)
        for name, key in self._extras.items():
            entry.values[key] = row.extra.get(name)
        nature = WORDS["nature"].get(fold(row.extra.get(self._nature or "", "") or row.category[:40]))
        unread = {cell.cell.rstrip("0123456789"): cell for cell in row.unread}
        for stage in _STAGES:
            # A consequence that names no scale comes last, and gives way to one that does.
            for field in sorted(ASSESSED, key=lambda field: field == "consequence"):
                if columns := self._columns.get((field, stage)):
                    value = getattr(row, stage).get(field)
                    if value or not any(column.column in unread for column in columns):
                        self._read_assessment(entry, field, stage, value, is_gain=nature == "opportunity")
        dates = self._columns.get(("review_date", "before"))
        if dates and (row.review_date or not any(column.column in unread for column in dates)):
            entry.values["review_date"] = row.review_date and row.review_date.isoformat()
        for letter, cell in unread.items():
            entry.keep(Original(self._by_letter.get(letter, f"Column {letter}"), cell.text), cell.cause)
        if not self._source.exported:  # An export has a column that says it.
            self._read_nature(nature, entry)

    def _read_nature(self, nature: str | None, entry: Entry) -> None:
        amounts = [entry.values.get(f"consequence.damage.{kind}") for kind in ("repair", "delay_days")]
        mean = next(filter(None, map(_sum_of_points, amounts)), 0)
        if mean < 0 or (nature and (self._nature or nature == "opportunity")):
            entry.values["opportunity"] = mean < 0 or nature == "opportunity"

    def _has(self, field: str) -> bool:
        return (field, "before") in self._columns

    def _original(self, field: str, text: str) -> Original:
        return Original(self._headings.get((field, "before"), field.title()), text)

    def _cells(self, field: str, row: RegisterRow) -> Original:
        cells = self._source.sheet.rows[row.row - 1]
        texts = (text_of(cells[column_index(column.column)]) for column in self._columns[field, "before"])
        return self._original(field, " – ".join(filter(None, texts)))

    def _read_texts(self, row: RegisterRow, entry: Entry) -> None:
        is_export = bool(self._source.exported)
        if not is_export:
            entry.take_text("label", self._original("title", row.title), LONGEST["label"])
        elif self._has("title"):
            entry.take_text("label", self._cells("title", row), LONGEST["label"])
        for field in _TEXTS:
            if self._has(field) or (getattr(row, field) and not is_export):
                entry.take_text(field, self._original(field, getattr(row, field)), LONGEST[BY_KEY[field].kind])
        if self._has("owner"):
            owner = row.owner.strip("-–—? ") and row.owner
            original = self._original("owner", self._translator.snapshot.address_of(owner))
            entry.take_text("owner", original, LONGEST["label"])
        for choice in WORD_FIELDS:
            if self._has(choice):
                self._translator.take_word(entry, choice, self._original(choice, getattr(row, choice)))
        if self._has("tags"):
            self._translator.take_tags(entry, row.tags, self._cells("tags", row))

    def _read_place(self, row: RegisterRow, entry: Entry) -> None:
        if self._has("sections"):
            self._translator.take_sections(entry, row.sections, self._cells("sections", row))
        if not self._has("chainage"):
            return
        original = self._cells("chainage", row)
        ends = (row.chainage.start, row.chainage.end) if row.chainage else (None, None)
        if any(abs(end or 0) > LONGEST_CHAINAGE for end in ends):
            entry.keep(original, f"A chainage may be at most {LONGEST_CHAINAGE:,.0f} m.")
        elif row.chainage or is_placeholder(original.text):
            entry.take("chainage.start", ends[0], original)
            entry.take("chainage.end", ends[1], original)

    def _read_assessment(
        self, entry: Entry, field: AssessedField, stage: Stage, value: Assessment | None, *, is_gain: bool
    ) -> None:
        original = Original(self._headings[field, stage], value.text if value else "")
        try:
            if field == "likelihood":
                self._read_likelihood(entry, stage, value, original)
            elif field == "detection":
                entry.keep(original)
            else:
                self._read_consequence(entry, field, stage, value, original, is_gain=is_gain)
        except NotTakenError as error:
            entry.keep(original, str(error))

    def _read_likelihood(self, entry: Entry, stage: Stage, value: Assessment | None, original: Original) -> None:
        side, points = f"likelihood{_STAGES[stage]}", _points(value)
        quantity, unit = None, None
        if value and points:
            period = DAYS.get(f"{(value.unit or '').removeprefix('per ')}s")
            if value.unit and not period:
                raise NotTakenError("Its unit is not a period.")
            unit = "per_year" if period else "count" if self._is_counted else "probability"
            factor, ceiling = DAYS["years"] / (period or DAYS["years"]), 1.0 if unit == "probability" else None
            quantity = self._translator.amounts.quantity(points, entry, original, factor=factor, ceiling=ceiling)
        entry.take(f"{side}.value", quantity, original)
        entry.values |= {f"{side}.unit": unit, f"{side}.class": None}
        if value and value.class_number is not None:
            word = self._class_word("likelihood", stage, value)
            count = value.class_count or value.class_number
            self._translator.take_class(entry, f"{side}.class", "likelihood", word, value.class_number, count)

    def _read_consequence(
        self, entry: Entry, field: Any, stage: Stage, value: Assessment | None, original: Original, *, is_gain: bool
    ) -> None:
        points = _points(value)
        scale: ConsequenceScale = field if field in _DAMAGES else self._translator.corrections.scale
        if field == "consequence" and value and value.unit and points:
            scale = "delay" if value.unit in DAYS else "environment" if scale == "environment" else "cost"
        is_injured = scale == "people" and any(stem in fold(original.heading) for stem in _INJURED)
        kind = "injured" if is_injured else _DAMAGES[scale]
        side = f"consequence{_STAGES[stage]}"
        class_key, amount_key = f"{side}.{scale}", f"{side}.damage.{kind}"
        # An empty cell empties only what its column could have given.
        for column in self._columns[field, stage]:
            entry.values.setdefault(amount_key if column.read_as == "number" else class_key, None)
        if value and value.class_number is not None:
            _require_free(entry, class_key, scale)
            word, count = self._class_word(field, stage, value), value.class_count or value.class_number
            self._translator.take_class(entry, class_key, scale, word, value.class_number, count)
        if value and points:
            _require_free(entry, amount_key, scale)
            is_small = all(abs(point or 0) <= _HIGHEST_SCORES[scale] for point in points)
            if field == "consequence" and not value.unit and is_small:
                raise NotTakenError("It is a score that is no class, and not an amount.")
            if is_gain and scale != "people" and all(point is not None and point >= 0 for point in points):
                points = [-(point or 0) for point in reversed(points)]
                entry.notes.append(f"The row is an opportunity, so its {scale} is taken as a gain.")
            entry.take(amount_key, self._translator.amounts.damage(kind, points, value.unit, entry, original), original)

    def _class_word(self, field: str, stage: Stage, value: Assessment) -> Original:
        """The reader joins the texts of a class and an amount that stand in two columns."""
        for column in self._columns[field, stage]:
            for word in (value.text, *value.text.split(" / ")):
                if word in (column.classes or ()):
                    return Original(self._by_letter[column.column], word)
        return Original(self._headings[field, stage], str(value.class_number))


def _heading(columns: list[ColumnPlan]) -> str:
    return ", ".join(column.heading or f"Column {column.column}" for column in columns)


def _require_free(entry: Entry, key: str, scale: str) -> None:
    if entry.values.get(key) is not None:
        raise NotTakenError(f"Another column gives the {scale}.")


def _points(value: Assessment | None) -> Points:
    """A plain number between a minimum and a maximum is the likely one."""
    if value is None:
        return ()
    middle = value.number if value.likely is None else value.likely
    if value.minimum is None and value.maximum is None:
        return () if middle is None else (middle,)
    return (value.minimum, value.maximum) if middle is None else (value.minimum, middle, value.maximum)


def _sum_of_points(quantity: Any) -> float:
    if isinstance(quantity, dict):
        return float(sum(point for name, point in quantity.items() if name != "kind"))
    return quantity or 0.0


def _tells_nature(texts: set[str]) -> bool:
    """Whether a column says of each row if it is a threat or an opportunity."""
    if len(texts) > _MOST_NATURES:
        return False
    natures = {WORDS["nature"].get(fold(text)) for text in texts if text}
    return "opportunity" in natures and None not in natures and (len(natures) > 1 or max(map(len, texts)) > 1)

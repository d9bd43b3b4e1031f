"""The preview of a conversion."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from riskapp.engine import Problem, Study, StudyError, check
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.scales import CONSEQUENCE_SCALES
from riskapp.formats.conversion.converting import Conversion, Outcome
from riskapp.formats.conversion.corrections import ScaleName
from riskapp.formats.conversion.preview import CellDifference, FileColumn, ImportedRow, ImportPreview, LeftOutRow
from riskapp.formats.conversion.source import Source
from riskapp.formats.export.cells import CellWriter
from riskapp.formats.export.columns import COLUMNS, Column, extra_column
from riskapp.formats.export.flat import nest
from riskapp.formats.grids.sheets import Row, column_index, filled, text_of

_FIRST_ROWS = 60
_SAMPLES = 3
_SCALES: tuple[ScaleName, ...] = ("likelihood", *CONSEQUENCE_SCALES)


def show(conversion: Conversion) -> ImportPreview:
    source, translator, read = conversion.source, conversion.translator, conversion.source.read
    study, writer = translator.snapshot.study, CellWriter(translator.snapshot)
    used = {"name", "label"}.union(*(outcome.after.keys() | outcome.before for outcome in conversion.outcomes))
    extras = [extra_column(column.name) for column in (*study.extra_columns, *conversion.new_columns)]
    columns = {column.key: column for column in (*COLUMNS, *extras) if column.key in used}
    rows = {outcome.after["name"]: outcome.match.row.row for outcome, _ in conversion.changed}
    obstacles, unfinished = [], defaultdict(list)
    for problem in _problems(conversion):
        row = rows.get(problem.item or "") if problem.collection == "risks" else None
        if problem.severity == "invalid":
            obstacles.append(f"Row {row}: {problem.message}" if row else problem.message)
        elif row and problem.severity == "unfinished":
            unfinished[row].append(f"{problem.message} A run will wait until that is mended.")
    filled_rows = ((number, row) for number, row in enumerate(source.sheet.rows, 1) if filled(row))
    return ImportPreview(
        counts=conversion.counts,
        questions=conversion.questions,
        obstacles=obstacles,
        warnings=[*read.warnings, *_warnings(conversion)],
        headings={key: column.heading(study) for key, column in columns.items()},
        rows=[_row(outcome, columns, writer, unfinished[outcome.match.row.row]) for outcome in conversion.outcomes],
        skipped=sorted(_skipped(conversion), key=lambda skipped: skipped.row),
        new_columns=[column.name for column in conversion.new_columns],
        classes=translator.classes.mappings(),
        class_names={scale: list(study.matrix.scale(scale).classes) for scale in _SCALES},
        words=translator.words.mappings(),
        currency=study.currency,
        currencies=list(translator.amounts.currencies),
        is_export=bool(source.exported),
        sheets=read.sheets,
        first_rows={number: _text(row)[:120] for number, row in islice(filled_rows, _FIRST_ROWS)},
        columns=[_column(source, column.column) for column in read.plan.columns],
        plan=read.plan,
        corrections=translator.corrections,
    )


def _problems(conversion: Conversion) -> list[Problem]:
    """What the engine would say of the project after the import."""
    study = conversion.translator.snapshot.study
    if not conversion.changed:
        return []
    changed = {outcome.after["name"]: nest(outcome.after) for outcome, _ in conversion.changed}
    risks = [*(risk for risk in study.risks if risk.name not in changed), *changed.values()]
    try:
        parsed = parse_part(Study, {"risks": risks, "extra_columns": [*study.extra_columns, *conversion.new_columns]})
    except StudyError as error:
        return list(error.problems)
    return check(study.model_copy(update={"risks": parsed.risks, "extra_columns": parsed.extra_columns}))


def _row(outcome: Outcome, columns: dict[str, Column], writer: CellWriter, more_notes: list[str]) -> ImportedRow:
    match, before, after, clashes = outcome
    cells = {key: writer.text(columns[key], value) for key, value in after.items() if key in columns}
    differences = [
        CellDifference(
            field=key, before=writer.text(column, before.get(key)), after=cells.get(key, ""), clash=key in clashes
        )
        for key, column in (columns.items() if before and before != after else ())
        if before.get(key) != after.get(key)
    ]
    untitled = [] if before or "label" in after else ["It has no title."]
    return ImportedRow(
        row=match.row.row,
        action="add" if not before else "same" if before == after else "update",
        cells=cells,
        differences=differences,
        notes=[*untitled, *dict.fromkeys(match.entry.notes), *more_notes],
    )


def _skipped(conversion: Conversion) -> Iterator[LeftOutRow]:
    for row in conversion.source.read.skipped:
        yield LeftOutRow(row=row.row, reason=row.reason, message=row.message, text=row.text)
    for match in conversion.deleted:
        text = _text(conversion.source.sheet.rows[match.row.row - 1])
        yield LeftOutRow(row=match.row.row, reason="deleted", message="It was deleted after the export.", text=text)


def _text(row: Row) -> str:
    return " | ".join(map(text_of, filled(row)))


def _column(source: Source, letter: str) -> FileColumn:
    texts = dict.fromkeys(text_of(cell)[:80] for cell in islice(source.cells(letter), 200) if cell != "")
    heading = source.exported.get(column_index(letter))
    holds = heading and {"computed": "Not imported", "extra": "Extra column"}.get(
        heading.column.kind, heading.column.title
    )
    return FileColumn(column=letter, samples=list(texts)[:_SAMPLES], exported=holds)


def _warnings(conversion: Conversion) -> Iterator[str]:
    source, study = conversion.source, conversion.translator.snapshot.study
    matches = [outcome.match for outcome in conversion.outcomes]
    if newer := sum(bool(match.base) and match.base != match.stored for match in matches):
        yield f"Risks edited in the project since the export: {newer:,}. Cells that the file left alone keep the edits."
    scaled = {(each.scale, each.class_count) for each in conversion.translator.classes.mappings()}
    for scale, count in sorted(scaled):
        if count != (size := len(study.matrix.scale(scale).classes)):
            yield f"The file has {count} classes of {scale} and the project {size}. Check how they are mapped."
    delays = (side.get("delay") for row in source.read.rows for side in (row.before, row.after))
    if any(delay and delay.class_number is None and not delay.unit for delay in delays):
        yield "A delay that states no unit is taken as days."
    if any(column.field == "detection" for column in source.read.plan.columns):
        yield "It looks like an FMECA sheet, which the FMECA tab can import as such. Here each line becomes a risk."
    units = {outcome.after.get("likelihood.unit") for outcome, _ in conversion.changed} - {None}
    if any((unit == "per_year") != (study.matrix.basis == "per_year") for unit in units):
        basis = "a year" if study.matrix.basis == "per_year" else "the whole works"
        yield f"The matrix counts events over {basis}. Likelihoods that are given otherwise have no place in it."

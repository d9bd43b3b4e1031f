"""The workbook: the register first, then what follows from it."""

import io
from collections.abc import Sequence

from xlsxwriter import Workbook

from riskapp.engine.fmeca import criticality, element_paths
from riskapp.engine.matrix import Rating
from riskapp.formats.export.cells import CHOICES, class_names, day_cell, in_words
from riskapp.formats.export.columns import Column
from riskapp.formats.export.matrix import write_matrix
from riskapp.formats.export.register import register_table
from riskapp.formats.export.results import LastRun, write_results
from riskapp.formats.export.sheets import Head, Sheets
from riskapp.formats.export.snapshot import Snapshot

_STYLES = {"date": "date", "metres": "number", "quantity": "number", "money": "number"}


def write_workbook(snapshot: Snapshot, ratings: Sequence[Rating], run: LastRun | None = None) -> bytes:
    """``ratings`` follow the study's risks."""
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties({"title": snapshot.study.name})
        sheets = Sheets(workbook)
        _write_register(sheets, snapshot, ratings)
        _write_actions(sheets, snapshot)
        write_matrix(sheets, snapshot.study, ratings)
        _write_fmeca(sheets, snapshot)
        write_results(sheets, run)
        sheets.finish()
    return content.getvalue()


def _write_register(sheets: Sheets, snapshot: Snapshot, ratings: Sequence[Rating]) -> None:
    study = snapshot.study
    columns, rows = register_table(snapshot, ratings)
    extras = {column.name: column for column in study.extra_columns}

    def style(column: Column) -> str:
        kind = extras[column.title].kind if column.kind == "extra" else _STYLES.get(column.kind, "text")
        return "text" if kind == "choice" else kind

    def choices(column: Column) -> Sequence[str]:
        if column.kind == "class":
            return class_names(column.classes(study.matrix))
        if column.kind == "extra":
            return extras[column.title].choices
        return ["Yes", "No"] if column.kind == "flag" else list(map(in_words, CHOICES.get(column.key, ())))

    heads = [Head(column.heading(study), column.width, style(column), column.kind == "computed") for column in columns]
    sheet = sheets.table("Register", heads, rows)
    sheet.freeze_panes(1, 2)
    colours = {level.name: level.colour for level in study.matrix.levels}
    for at, column in enumerate(columns):
        if offered := choices(column):
            sheets.offer(sheet, at, offered)
        if column.key in {"level", "level_after"}:
            for number, row in enumerate(rows, 1):
                if row[at]:
                    sheets.put(sheet, number, at, row[at], fill=colours[str(row[at])])


def _write_actions(sheets: Sheets, snapshot: Snapshot) -> None:
    titles = {risk.name: risk.label for risk in snapshot.study.risks}
    heads = [Head("Action", 10), Head("What to do", 50), Head("Risk", 12), Head("Title of the risk", 40)]
    heads += [Head("Owner", 20), Head("Due", 12, "date"), Head("Status", 12), Head("Notes", 40)]
    rows = (
        (
            *(action.name, action.label, action.risk, titles[action.risk], snapshot.name_of(action.owner)),
            *(day_cell(action.due) if action.due else None, in_words(action.status), action.notes),
        )
        for action in snapshot.study.actions
    )
    sheets.table("Actions", heads, rows)


def _write_fmeca(sheets: Sheets, snapshot: Snapshot) -> None:
    study = snapshot.study
    figures, paths = criticality(study), element_paths(study.elements)
    single = set(figures.single_failures)
    texts = ("Element", "Function", "Operational mode", "Failure mode", "Cause", "Detected by", "Local effect")
    numbers = ("Failure rate (an hour)", "Severity", "Occurrence", "Detection", "RPN")
    heads = [Head("Line", 10), *(Head(heading, 26) for heading in (*texts, "Effect on the system"))]
    heads += [Head(heading, 13, "number") for heading in numbers]
    heads += [Head("Category", 11), Head("Redundant", 13), Head("Single failure, category I or II", 18)]
    heads += [Head("Measures", 30), Head("Notes", 30), Head("Risk", 12), Head("Event", 16)]
    rows = (
        (
            *(mode.name, " / ".join(paths.get(mode.element or "", ())), mode.function, mode.operational_mode),
            *(mode.label, mode.cause, mode.detected_by, mode.local_effect, mode.system_effect),
            *(mode.failure_rate, mode.severity, line.occurrence, mode.detection, line.rpn, line.category),
            *("Yes" * mode.redundant, "Yes" * (mode.name in single), mode.measures, mode.notes, mode.risk, mode.event),
        )
        for mode, line in zip(study.failure_modes, figures.lines, strict=True)
    )
    sheets.table("FMECA", heads, rows)

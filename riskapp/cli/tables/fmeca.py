"""The FMECA worksheet's figures as tables."""

from collections.abc import Iterable

from rich.table import Table

from riskapp.cli.tables.cells import table
from riskapp.engine import Study
from riskapp.engine.fmeca import criticality
from riskapp.engine.study.ranks import CATEGORIES, HIGHEST_RANK

_HEADERS = ("Line", "Failure mode", "Category", "Severity", "Occurrence", "Detection", "RPN")


def fmeca_tables(study: Study) -> Iterable[Table]:
    found = criticality(study)
    rows = {
        mode.name: (
            mode.name,
            mode.label,
            *(str(value or "") for value in (line.category, mode.severity, line.occurrence, mode.detection, line.rpn)),
        )
        for mode, line in zip(study.failure_modes, found.lines, strict=True)
    }
    for title, names in (
        ("FMECA: single failures of category I and II", found.single_failures),
        ("FMECA: lines by risk priority number", found.ranking),
    ):
        yield table(title, _HEADERS, (rows[name] for name in names), text_columns=3)
    if counts := {(cell.category, cell.occurrence): str(len(cell.lines)) for cell in found.cells}:
        ranks = range(1, HIGHEST_RANK + 1)
        matrix = [(category, *(counts.get((category, rank), "") for rank in ranks)) for category in CATEGORIES]
        yield table("FMECA: lines by category and occurrence rank", ("Category", *map(str, ranks)), matrix)

"""The register as a header and rows of cells, which the workbook and the text file share."""

from collections.abc import Sequence
from typing import NamedTuple

from riskapp.engine.matrix import Rating
from riskapp.formats.export.cells import CellWriter
from riskapp.formats.export.columns import COLUMNS, STAMP, Column, extra_column
from riskapp.formats.export.flat import STAGES, Flat, flatten
from riskapp.formats.export.snapshot import Snapshot
from riskapp.formats.grids.sheets import Row


class RegisterTable(NamedTuple):
    columns: list[Column]
    rows: list[Row]


def register_table(snapshot: Snapshot, ratings: Sequence[Rating]) -> RegisterTable:
    """``ratings`` follow the study's risks."""
    study, writer = snapshot.study, CellWriter(snapshot)
    flats = [flatten(risk) | _computed(rating) for risk, rating in zip(study.risks, ratings, strict=True)]
    filled = set().union(*flats)
    columns = [column for column in COLUMNS if column.usual or column.key in filled]
    columns += [extra_column(column.name) for column in study.extra_columns]
    rows = [
        [
            flat.get(column.key, "") if column.kind == "computed" else writer.cell(column, flat.get(column.key))
            for column in columns
        ]
        + [str(snapshot.stamps.get(flat["name"], ""))]
        for flat in flats
    ]
    return RegisterTable([*columns, STAMP], rows)


def _computed(rating: Rating) -> Flat:
    computed: Flat = {}
    for stage, placement in zip(STAGES, (rating.before, rating.after), strict=True):
        if placement and placement.level:
            computed[f"level{stage}"] = placement.level
        if placement and (numbers := placement.magnitudes) and (loss := numbers.expected_loss) is not None:
            computed[f"expected_loss{stage}"] = loss if numbers.exact else f"≤ {loss!r}"
    return computed

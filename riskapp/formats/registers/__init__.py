"""Risk registers and FMECA sheets, recognised in the grids that users bring."""

from riskapp.formats.registers.plan import ColumnPlan, Plan, Question
from riskapp.formats.registers.reading import read_register, recognise_register
from riskapp.formats.registers.rows import Assessment, Preview, RegisterRow, SkippedRow

__all__ = [
    "Assessment",
    "ColumnPlan",
    "Plan",
    "Preview",
    "Question",
    "RegisterRow",
    "SkippedRow",
    "read_register",
    "recognise_register",
]

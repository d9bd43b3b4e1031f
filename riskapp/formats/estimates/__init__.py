"""Experts' answers from Excalibur files, and from and to a spreadsheet."""

from collections.abc import Sequence

from riskapp.engine import StudyError
from riskapp.formats.estimates.answers import Answers
from riskapp.formats.estimates.excalibur import is_excalibur, read_excalibur
from riskapp.formats.estimates.spreadsheet import read_spreadsheet
from riskapp.formats.files import File
from riskapp.formats.grids.amounts import DecimalMark

__all__ = ["Answers", "read_answers"]


def read_answers(files: Sequence[File], decimal_mark: DecimalMark | None = None) -> Answers:
    """From one spreadsheet, or from Excalibur's assessments with or without their true values."""
    assessments = [file for file in files if is_excalibur(file)]
    others = [file for file in files if file not in assessments]
    if len(assessments) == 1 and len(others) <= 1:
        return read_excalibur(assessments[0], others[0] if others else None)
    if len(files) == 1 and not files[0].name.lower().endswith(".rls"):
        return read_spreadsheet(files[0], decimal_mark)
    raise StudyError.because("Give one spreadsheet, or one Excalibur .dtt file with its .rls file of true values.")

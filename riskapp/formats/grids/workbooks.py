"""Excel and OpenDocument workbooks, read by calamine once they are known to fit in memory."""

import io
from datetime import date

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from riskapp.engine import StudyError
from riskapp.engine.problems import quoted
from riskapp.formats.grids.sheets import Cell, Merge, Sheet, check_extent, tidy
from riskapp.formats.grids.survey import DAMAGED, Survey, survey_archive, survey_xls

_ARCHIVE = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ARCHIVE, _COMPOUND_FILE))


def read_workbook(content: bytes) -> list[Sheet]:
    survey = survey_archive(content) if content.startswith(_ARCHIVE) else survey_xls(content)
    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
            return [
                _sheet(workbook, about.name, survey, hidden=about.visible != SheetVisibleEnum.Visible)
                for about in workbook.sheets_metadata
                if about.typ == SheetTypeEnum.WorkSheet
            ]
    except BaseException as error:
        # A panic in Rust arrives as an exception that cannot be imported and is no Exception.
        if isinstance(error, CalamineError | OSError | OverflowError) or type(error).__name__ == "PanicException":
            locked = "password" in str(error).lower()
            raise StudyError.because("It is locked with a password. Save it without." if locked else DAMAGED) from None
        raise


def _sheet(workbook: CalamineWorkbook, name: str, survey: Survey, *, hidden: bool) -> Sheet:
    source = workbook.get_sheet_by_name(name)
    if source.end is None:
        return Sheet(name, [], hidden=hidden)
    bottom, right = source.end
    check_extent(f"Sheet {quoted(name)}", bottom + 1, right + 1)
    rows = [
        [cell if type(cell) is float else tidy(cell) if type(cell) is str else _cell(cell) for cell in row]
        for row in source.to_python(skip_empty_area=False)
    ]
    for row, column, error in survey.errors.get(name, ()):
        if 0 <= row <= bottom and column <= right:
            rows[row][column] = error
    merges = [Merge(*first, *last) for first, last in source.merged_cell_ranges or ()] + survey.merges.get(name, [])
    inside = [
        merge._replace(bottom=min(merge.bottom, bottom), right=min(merge.right, right))
        for merge in merges
        if merge.top <= bottom and merge.left <= right
    ]
    if sum((merge.bottom - merge.top + 1) * (merge.right - merge.left + 1) for merge in inside) > 2 * len(rows) * (
        right + 1
    ):
        raise StudyError.because(f"The merged cells of sheet {quoted(name)} overlap. {DAMAGED}")
    return Sheet(name, rows, inside, hidden)


def _cell(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int):
        return float(value)
    return value if isinstance(value, date) else str(value)

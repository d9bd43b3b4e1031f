"""Reading a register, beside plain calamine on the same workbook: ``python -m benchmarks.register_files``."""

import csv
import io
import random
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import date, timedelta
from functools import partial

import xlsxwriter
from python_calamine import CalamineWorkbook

from benchmarks.markdown import heading, row
from riskapp.engine import StudyError
from riskapp.formats.files import File
from riskapp.formats.registers import read_register

SIZES = (5_000, 50_000)
HEADER = (
    *("ID", "Risk", "Cause", "Effect", "Category", "Chainage", "Owner", "Status", "Review date", "Likelihood"),
    *("Impact", "Min cost (EUR)", "Likely cost (EUR)", "Max cost (EUR)", "Mitigation", "Residual likelihood", "Notes"),
)
LIKELIHOODS = ("Rare", "Unlikely", "Possible", "Likely", "Almost certain")

Cells = tuple[str | int | date, ...]


def register(size: int) -> Iterator[Cells]:
    """Nearly every text, chainage and amount differs from the others, so that little is read only once."""
    chance = random.Random(0)
    yield HEADER
    for number in range(size):
        start, cost = chance.randrange(40_000), chance.randrange(1_000, 1_000_000)
        yield (
            *(f"R{number}", f"Inflow at ring {number}", f"Open joint {number}", f"The drive stops at ring {number}"),
            *(f"Group {number % 12}", f"{start // 1000}+{start % 1000:03} - 41+000", f"Team {number % 30}", "Open"),
            *(date(2026, 1, 1) + timedelta(number % 700), chance.choice(LIKELIHOODS), chance.randint(1, 5)),
            *(cost, 2 * cost, 5 * cost, f"Grout ahead of ring {number}", chance.choice(LIKELIHOODS), f"Note {number}"),
        )


def as_xlsx(rows: Iterator[Cells], far_cell: bool = False) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "yyyy-mm-dd"}) as workbook:
        sheet = workbook.add_worksheet()
        for at, cells in enumerate(rows):
            sheet.write_row(at, 0, cells)
        if far_cell:
            sheet.write("XFD1048576", 1)
    return content.getvalue()


def as_csv(rows: Iterator[Cells]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def plain_calamine(content: bytes) -> None:
    CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()


def read_all(content: bytes, size: int) -> None:
    preview = read_register(File("register", content))
    assert len(preview.rows) == size
    assert not preview.questions
    assert not any(one.unread for one in preview.rows)


def refuse(content: bytes) -> None:
    with suppress(StudyError):
        read_register(File("register", content))
        raise AssertionError("it was read")


def seconds(work: Callable[[], None]) -> str:
    """Processor time, which other work on the machine disturbs less."""
    started = time.process_time()
    work()
    return f"{time.process_time() - started:.3f}"


def main() -> None:
    heading(f"Processor seconds, {len(HEADER)} columns", ("Rows", "Plain calamine, .xlsx", "Register, .xlsx", ".csv"))
    for size in SIZES:
        workbook, text = as_xlsx(register(size)), as_csv(register(size))
        works = partial(plain_calamine, workbook), partial(read_all, workbook, size), partial(read_all, text, size)
        row(f"{size:,}", *map(seconds, works))
    heading("Refusal", ("File", "Processor seconds"))
    row("A value in XFD1048576", seconds(partial(refuse, as_xlsx(register(10), far_cell=True))))


if __name__ == "__main__":
    main()

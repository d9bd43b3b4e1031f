"""What a report is about, and how it writes a name or a figure."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from riskapp.engine import Result, Study
from riskapp.engine.digest import Digest, digest_of
from riskapp.engine.results import RiskResult, RowResult
from riskapp.engine.review.authorship import Authorship
from riskapp.engine.study.risks import Risk
from riskapp.formats.baseline_archive import Issue
from riskapp.pictures.drawing.documents import SMALL, Block, Cell, Column, Prose, Row, Sheets, Table
from riskapp.pictures.drawing.marks import shortened
from riskapp.pictures.drawing.numbers import written

MOST_ROWS = 500
STATUSES = {"in_place": "in place", "in_progress": "in progress"}


@dataclass(frozen=True)
class Subject:
    issue: Issue
    study: Study
    result: Result
    authorship: Authorship
    checksums: Mapping[str, str]
    trees: Sequence[Sheets] = ()
    trees_left_out: Sequence[str] = ()

    @property
    def risk(self) -> RiskResult | None:
        return self.result.standing

    @cached_property
    def digest(self) -> Digest | None:
        return digest_of(self.study, self.result)

    @cached_property
    def risks(self) -> dict[str, Risk]:
        return {risk.name: risk for risk in self.study.risks}

    @cached_property
    def largest(self) -> list[RowResult]:
        rows = self.risk.risks if self.risk else []
        return sorted(rows, key=lambda row: (-row.expected_loss, -row.expected_fatalities))

    @property
    def span(self) -> str:
        return "a year" if self.risk and self.risk.basis == "per_year" else "over the works"

    def money(self, value: float) -> str:
        return f"{written(value)} {self.study.currency}"

    def risk_cell(self, name: str) -> Cell:
        return named(name, self.risks[name].label)


def named(name: str, label: str) -> Cell:
    return Cell(shortened(label), shortened(name)) if label.strip() and label != name else Cell(shortened(name))


def simulated(value: float) -> str:
    """To the three digits that trials can support."""
    return written(float(f"{value:.3g}"))


def percent(share: float) -> str:
    if 0 < abs(share) < 0.0005:
        return "< 0.1 %" if share > 0 else "> −0.1 %"
    return "> 99.9 %" if 0.9995 <= share < 1 - 1e-12 else f"{100 * share:.1f} %".replace("-", "−")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def some(names: Sequence[str], most: int = 4) -> str:
    rest = len(names) - most
    return "; ".join(shortened(name, 80) for name in names[:most]) + (f"; and {rest:,} more" if rest > 0 else "")


def listing(columns: Sequence[Column], rows: Sequence[Row], *, of: int = 0) -> Iterator[Block]:
    """A table that says so if it holds only the first rows."""
    if rows:
        yield Table(columns, rows[:MOST_ROWS])
    if (whole := max(of, len(rows))) > (shown := min(len(rows), MOST_ROWS)):
        yield Prose(f"These are the first {shown:,} of {whole:,}. The baseline's archive holds them all.", SMALL)


def facts(rows: Sequence[tuple[str, str]]) -> Table:
    return Table([Column("", 1), Column("", 3)], [row for row in rows if row[1]])


def lead(text: str) -> Prose:
    """Words that introduce the table or the chart after them."""
    return Prose(text, SMALL, keeps_with_next=True)

"""The tornado and the sweep."""

from collections.abc import Iterable

from rich.table import Table

from riskapp.cli.tables.cells import money, number, table
from riskapp.engine import Result
from riskapp.engine.sensitivity.results import Response


def sensitivity_tables(result: Result) -> Iterable[Table]:
    if not (risk := result.risk):
        return
    if risk.tornado:
        headers = ("Input", "Span", "Low", "Loss", "Deaths", "High", "Loss", "Deaths")
        rows = [(bar.input, bar.span, *_cells(bar.low), *_cells(bar.high)) for bar in risk.tornado.bars]
        yield table(f"Tornado (expected, {risk.currency})", headers, rows, text_columns=2)
    if sweep := risk.sweep:
        title = f"Sweep of {sweep.input}{f' in {sweep.section}' if sweep.section else ''} (expected, {risk.currency})"
        yield table(title, ("Value", "Loss", "Deaths"), map(_cells, sweep.points), text_columns=0)


def _cells(response: Response) -> tuple[str, ...]:
    value = "by section" if response.value is None else money(response.value)
    return value, money(response.expected_loss), number(response.expected_fatalities)

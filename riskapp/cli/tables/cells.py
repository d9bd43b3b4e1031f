"""Numbers as text, and text as a table."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.table import Table
from rich.text import Text


def number(value: float) -> str:
    """Six digits, and more where fewer would round a probability up to 1."""
    return repr(value) if f"{value:.6g}" == "1" and value != 1 else f"{value:.6g}"


def money(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else number(value)


def bounded(value: float, bounds: tuple[float, float] | None) -> str:
    return number(value) if bounds is None else f"{number(bounds[0])} to {number(bounds[1])} (not exact)"


def table(title: str, headers: Sequence[str], rows: Iterable[Sequence[str]], *, text_columns: int = 1) -> Table:
    """Names to the left and numbers to the right. No cell is read as markup."""
    made = Table(title=Text(title, style="bold"), title_justify="left", box=box.SIMPLE_HEAD, min_width=len(title))
    for position, header in enumerate(headers):
        made.add_column(header, justify="left" if position < text_columns else "right", overflow="fold")
    for row in rows:
        made.add_row(*map(Text, row))
    return made

"""Tables in Markdown, printed row by row as the figures come."""

from collections.abc import Iterable


def heading(title: str, columns: Iterable[str]) -> None:
    print(f"\n### {title}\n")
    first, *others = columns
    row(first, *others)
    row("---", *["---:"] * len(others))


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)

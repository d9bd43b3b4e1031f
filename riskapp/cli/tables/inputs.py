"""The inputs of a result that a reader should question."""

from collections.abc import Iterator

from rich.table import Table

from riskapp.cli.tables.cells import number, table
from riskapp.engine.provenance import FlaggedInput, InputAccount

_LISTED = 20


def input_table(account: InputAccount) -> Table:
    """Those outside their range come first, so that a long list does not hide them."""
    first = sorted(account.flagged, key=lambda each: (not each.outside_range, not each.illustrative))[:_LISTED]
    rows = [(each.name, each.section or "", "; ".join(_flags(each))) for each in first]
    part = f" (the first {_LISTED} of {len(account.flagged):,}; --json has all)" * (len(account.flagged) > _LISTED)
    return table(f"Inputs to question{part}", ("Input", "In section", "Why"), rows, text_columns=3)


def _flags(flagged: FlaggedInput) -> Iterator[str]:
    if flagged.illustrative:
        yield "illustrative"
    if flagged.unsourced:
        yield "no source"
    if outside := flagged.outside_range:
        low = outside.low is not None and outside.value < outside.low
        side, end = ("below", outside.low) if low else ("above", outside.high)
        reason = " ".join(outside.reason.split()) or "no reason given"
        yield f"{number(outside.value)} is {side} the suggested {number(end or 0)}: {reason}"

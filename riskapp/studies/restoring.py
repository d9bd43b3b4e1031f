"""A deleted row misses what happens to the others meanwhile. The apps above can make up for that when it returns."""

from collections.abc import Callable, Sequence

from riskapp.projects.writes import Write
from riskapp.studies.bodies import Create, Edit

Restorer = Callable[[Write, Sequence[Edit]], Sequence[Edit]]
_restorers: list[Restorer] = []


def on_restore(restorer: Restorer) -> None:
    """Let this rewrite each batch that restores a row, before it is applied. Register it in an app's ``ready``."""
    if restorer not in _restorers:
        _restorers.append(restorer)


def up_to_date(write: Write, edits: Sequence[Edit]) -> Sequence[Edit]:
    if any(isinstance(edit, Create) and edit.id is not None for edit in edits):
        for restorer in _restorers:
            edits = restorer(write, edits)
    return edits

"""A bar on standard error that shows how far long work has come."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from riskapp.engine.boolean import Progress


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """It is drawn only in a terminal, and leaves no trace."""
    if not sys.stderr.isatty():
        yield lambda done, activity: None
        return

    from rich import console, progress

    columns = progress.BarColumn(), progress.TaskProgressColumn(), progress.TimeElapsedColumn(), "{task.description}"
    with progress.Progress(*columns, console=console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Starting", total=1)
        yield lambda done, activity: bar.update(task, completed=done, description=activity)

"""The ``riskapp`` command."""

import os
import sys
from collections.abc import Sequence


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. ``analyze`` needs no database, so it starts without Django; all others are Django's."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    if arguments[:1] == ["analyze"]:
        from riskapp.cli import analyze

        return analyze.main(arguments[1:])

    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "riskapp.site.settings")
    execute_from_command_line(["riskapp", *arguments])
    return 0

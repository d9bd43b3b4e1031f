"""The ``riskapp`` command."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from riskapp import __version__

# These need no database, so they start without Django. Each is a module beside this one.
_WITHOUT_DJANGO = {
    "analyze": "compute a study from files",
    "convert": "write a model as a study, Open-PSA, Galileo or XMLBIF",
    "import-register": "show how a register in a spreadsheet is read",
    "verify": "check a baseline's archive, and compute it again",
}
_WITH_DJANGO = {
    "serve": "serve the application",
    "worker": "compute runs from the Redis queue",
    "changepassword": "set the password of an account",
}
# Imports and models make many objects and little garbage. At Python's default, looking for it is a fifth of a run.
_OBJECTS_BETWEEN_COLLECTIONS = 200_000
_INTERRUPTED = 130  # What shells report for Ctrl+C.


def main(argv: Sequence[str] | None = None) -> int:
    command, *arguments = (sys.argv[1:] if argv is None else argv) or ["--help"]
    if command in {"-h", "--help"}:
        print("usage: riskapp COMMAND [--help]\n")
        for name, purpose in (_WITH_DJANGO | _WITHOUT_DJANGO).items():
            print(f"  {name:17}{purpose}")
        return 0
    if command == "--version":
        print(__version__)
        return 0
    if command in _WITHOUT_DJANGO:
        return _plain(command, arguments)
    return _django(command, arguments)


def _plain(command: str, arguments: list[str]) -> int:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        return int(import_module(f"{__name__}.{command.replace('-', '_')}").main(arguments))
    except KeyboardInterrupt:
        return _INTERRUPTED


def _django(command: str, arguments: list[str]) -> int:
    from django.core.management import execute_from_command_line

    # The settings need the folder before Django parses the command's own arguments.
    early = argparse.ArgumentParser(prog=f"riskapp {command}", add_help=False)
    early.add_argument("--data-dir")
    if folder := early.parse_known_args(arguments)[0].data_dir:
        os.environ["RISKAPP_DATA_DIR"] = folder
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "riskapp.site.settings")
    execute_from_command_line(["riskapp", command, *arguments])
    return 0

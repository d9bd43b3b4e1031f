"""Reads reference cases, and runs the command on them."""

import json

from riskapp.cli import main
from riskapp.formats.files import File
from riskapp.formats.reading import read_files


def expected_in(folder):
    """Where the folder is absent, one stand-in case lets the marker say why the tests are left out, or fail in CI."""
    path = folder / "expected.json"
    return json.loads(path.read_text()) if path.exists() else {"absent": {"files": ["expected.json"]}}


def read(*paths):
    return read_files([File(path.name, path.read_bytes()) for path in paths])


def analyzed(capsys, *arguments):
    code = main(["analyze", "--json", *map(str, arguments)])
    output, errors = capsys.readouterr()
    assert code == 0, errors
    return json.loads(output)

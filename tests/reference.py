"""Where the outside reference files are. Tests that read them carry the ``reference`` marker."""

from pathlib import Path

REFERENCE = Path(__file__).resolve().parents[2] / "shared" / "reference"

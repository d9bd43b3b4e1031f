"""``riskapp import-register``: what an import would read from a spreadsheet, with no database."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from riskapp.cli.analyze import BAD_INPUT, load_file
from riskapp.cli.tables.register import print_preview
from riskapp.engine import StudyError
from riskapp.engine.study.parsing import parse_part
from riskapp.formats.files import check_size, in_file
from riskapp.formats.registers import Plan, read_register
from riskapp.formats.study_json import read_json


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="riskapp import-register",
        description="Show how a register in an .xlsx, .xls, .ods, .csv or .tsv file is read.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("file", metavar="FILE", type=Path)
    add("--dry-run", action="store_true", help="required: the command stores nothing")
    add("--json", action="store_true", help="print the rows, the skipped rows, the questions and the plan as JSON")
    add("--plan", metavar="FILE", type=Path, help="corrections and answers, in the form of the plan that --json prints")
    return parser


def main(argv: Sequence[str]) -> int:
    arguments = _parser().parse_args(argv)
    try:
        if not arguments.dry_run:
            raise StudyError.because(
                "import-register only shows what it would read, and stores nothing. Add --dry-run."
            )
        preview = read_register(load_file(arguments.file), _load_plan(arguments.plan) if arguments.plan else None)
    except StudyError as error:
        print(f"riskapp: {error}", file=sys.stderr)
        return BAD_INPUT
    if arguments.json:
        sys.stdout.buffer.write(preview.model_dump_json(indent=2).encode() + b"\n")
    else:
        print_preview(preview)
    return 0


def _load_plan(path: Path) -> Plan:
    """A plan, alone or inside all that ``--json`` printed."""
    file = load_file(path)
    check_size(file)
    try:
        data = read_json(file.content)
        return parse_part(Plan, data.get("plan", data) if isinstance(data, dict) else data)
    except StudyError as error:
        raise in_file(file.name, error.problems) from None

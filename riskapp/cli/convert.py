"""``riskapp convert``: from any format that we read to another, with no database."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from riskapp.cli.analyze import BAD_INPUT, read_paths
from riskapp.engine import Problem, StudyError, check
from riskapp.formats.files import Export, Reading, in_file
from riskapp.formats.galileo import write_galileo
from riskapp.formats.open_psa import write_open_psa
from riskapp.formats.study_json import write_study
from riskapp.formats.xmlbif import write_xmlbif


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="riskapp convert",
        description="Write a model in another format. Several files form one model.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", type=Path)
    add(
        "--to",
        required=True,
        choices=["study", "open-psa", "galileo", "xmlbif"],
        help="xmlbif is the network of the face model",
    )
    add("--output", required=True, metavar="FILE", type=Path)
    add("--section", metavar="NAME", help="write this section's values instead of the base values")
    add("--top", metavar="GATE", help="the tree to write as Galileo, if there are several")
    return parser


def main(argv: Sequence[str]) -> int:
    parser = _parser()
    arguments = parser.parse_intermixed_args(argv)
    if arguments.section is not None and arguments.to not in {"open-psa", "galileo"}:
        parser.error("--section goes with --to open-psa or galileo")
    if arguments.top is not None and arguments.to != "galileo":
        parser.error("--top goes with --to galileo")
    try:
        warnings = _convert(arguments)
    except StudyError as error:
        print(f"riskapp: {error}", file=sys.stderr)
        return BAD_INPUT
    for warning in warnings:
        print(f"Warning: {warning.message}", file=sys.stderr)
    return 0


def _convert(arguments: argparse.Namespace) -> tuple[Problem, ...]:
    output: Path = arguments.output
    reading = read_paths(arguments.files)
    try:
        export = _export(reading, arguments)
    except StudyError as error:
        raise reading.located(error.problems) from None
    try:
        if output.exists() and any(map(output.samefile, arguments.files)):
            raise _unwritable(output, "it is one of the files being converted")
        output.write_bytes(export.content)
    except OSError as error:
        raise _unwritable(output, error.strerror) from None
    return reading.warnings + export.warnings


def _export(reading: Reading, arguments: argparse.Namespace) -> Export:
    if arguments.to == "study":
        return _as_study(reading)
    if arguments.to == "open-psa":
        return write_open_psa(reading.study, section=arguments.section)
    if arguments.to == "galileo":
        return write_galileo(reading.study, top=arguments.top, section=arguments.section)
    if not reading.study.face_models:
        raise StudyError.because("The study has no face model, and so no Bayesian network.")
    return Export(write_xmlbif(reading.study.face_models[0], {}), ())


def _as_study(reading: Reading) -> Export:
    """An unfinished study can be saved, and an invalid one cannot."""
    problems = check(reading.study)
    if faults := [problem for problem in problems if problem.severity == "invalid"]:
        raise StudyError(faults)
    return Export(write_study(reading.study), tuple(problems))


def _unwritable(path: Path, cause: str | None) -> StudyError:
    return in_file(str(path), StudyError.because(f"It cannot be written: {cause}.").problems)

"""``riskapp analyze``: the engine on files, with no database."""

import argparse
import gc
import json
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, get_args

from riskapp.cli.progress import progress_bar
from riskapp.cli.tables import print_result
from riskapp.engine import Options, Result, Study, StudyError, analyze, with_value
from riskapp.engine.boolean import Progress, warm_up
from riskapp.engine.fmeca import criticality
from riskapp.engine.importance import Importance
from riskapp.engine.options import SamplingMethod
from riskapp.engine.problems import quoted
from riskapp.engine.study.document import Settings
from riskapp.engine.study.parsing import parse_part
from riskapp.formats.files import MAX_FILE_BYTES, File, Reading, in_file, plain_name
from riskapp.formats.reading import read_files

BAD_INPUT = 2


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="riskapp analyze", description="Compute a study. Several files form one model.", allow_abbrev=False
    )
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", type=Path)
    add("--json", action="store_true", help="print the whole result as JSON")
    add(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="give a parameter or an event this value in every section, or with NAME@SECTION=VALUE in one; "
        "observe a factor of the face in a state from 1 to 4, or at a value with its unit",
    )
    add("--weighting", choices=["count", "at_least_one"], help="instead of the study's own")
    add("--mission-time", metavar="HOURS", help="instead of the study's own, which is 8760 unless it says otherwise")
    add("--time-budget", metavar="SECONDS", help="for the whole analysis; past it the result holds bounds (60)")
    add("--memory-budget", metavar="MB", help="for the same (3500)")

    add = parser.add_argument_group("analyses of fault trees").add_argument
    add("--top", metavar="GATE", help="only of this gate")
    add("--section", metavar="NAME", help="under this section's values instead of the base values")
    add("--importance", action="store_true", help="rank the events of each tree, each risk and the project")
    add("--over-time", action="store_true", help="follow each tree that depends on time up to the mission time")
    add("--time-points", metavar="N", help="at this many evenly spaced hours (101)")

    add = parser.add_argument_group("minimal sets").add_argument
    add("--cut-sets", action="store_true", help="count the minimal cut sets, and list the most probable")
    add("--path-sets", action="store_true", help="the same for the minimal path sets")
    add("--max-order", metavar="N", help="list only sets of at most this many events")
    add("--cut-off", metavar="VALUE", help="list only sets of at least this probability or intensity")
    add("--containing", metavar="EVENT", help="list only sets that hold this event")
    add("--offset", metavar="N", help="pass over this many sets (0)")
    add("--limit", metavar="N", help="list at most this many, up to 1000 (100)")

    add = parser.add_argument_group("sensitivity of the expected loss and deaths").add_argument
    add("--tornado", action="store_true", help="vary each input in turn, and rank them")
    add("--swing", metavar="PART", help="by this much, where it has no distribution or suggested range (0.25)")
    add("--sweep", metavar="INPUT", help="follow the risk as this input takes other values")
    add("--sweep-from", metavar="VALUE", help="from this one (as in the tornado)")
    add("--sweep-to", metavar="VALUE", help="to this one (as in the tornado)")
    add("--sweep-points", metavar="N", help="in this many values (41)")
    add("--sweep-section", metavar="NAME", help="only in this section")

    add = parser.add_argument_group("risk at the face").add_argument
    add("--face-hour", metavar="HOUR", help="rank the factors at this hour of the cycle (the peak)")

    add = parser.add_argument_group("measures").add_argument
    add("--alternatives", action="store_true", help="appraise each measure, and rank their combinations")
    add("--cost-limit", metavar="AMOUNT", help="the budget for the best set")

    add = parser.add_argument_group("uncertainty and simulated loss").add_argument
    add("--samples", metavar="N", help="draw the uncertain inputs and simulate the loss in this many trials")
    add("--sampling", choices=get_args(SamplingMethod), help="how they are drawn (monte_carlo)")
    add("--seed", metavar="S", help="the same seed gives the same trials (0)")
    return parser


def main(argv: Sequence[str]) -> int:
    arguments = _parser().parse_intermixed_args(argv)
    try:
        with progress_bar() as progress:
            study, result = _analyze(arguments, progress)
    except StudyError as error:
        print(f"riskapp: {error}", file=sys.stderr)
        return BAD_INPUT
    if arguments.json:
        sys.stdout.buffer.write(_as_json(study, result).encode() + b"\n")
    else:
        print_result(study, result)
    return 0


def _as_json(study: Study, result: Result) -> str:
    """A key that does not apply is left out. A measure of importance that is undefined stays, as null."""

    def applicable(fields: dict[str, Any]) -> dict[str, Any]:
        return {key: value for key, value in fields.items() if value is not None or key in Importance.model_fields}

    document = json.loads(result.model_dump_json(), object_hook=applicable)
    if study.failure_modes:  # Not a part of the result, which an edit to the worksheet leaves up to date.
        document["fmeca"] = json.loads(criticality(study).model_dump_json(), object_hook=applicable)
    return json.dumps(document, indent=2, ensure_ascii=False)


def _analyze(arguments: argparse.Namespace, progress: Progress) -> tuple[Study, Result]:
    given = {name: value for name, value in vars(arguments).items() if value is not None}
    options = parse_part(Options, {name: given[name] for name in Options.model_fields.keys() & given})
    settings = parse_part(Settings, {name: given[name] for name in Settings.model_fields.keys() & given})
    warm_up(progress)
    gc.freeze()  # What is loaded by now stays to the end, and need not be searched for garbage, even on exit.
    started = time.perf_counter()
    progress(0.0, "Reading the files")
    reading = read_paths(arguments.files)
    try:
        study = reading.study.model_copy(update=settings.model_dump(exclude_unset=True))
        for assignment in arguments.set:
            study = _assign(study, assignment)
        result = analyze(study, options, progress=progress)
    except StudyError as error:
        raise reading.located(error.problems) from None
    result = result.model_copy(update={"warnings": [*reading.warnings, *result.warnings]})
    return study, result.model_copy(update={"seconds": time.perf_counter() - started})


def read_paths(paths: Sequence[Path]) -> Reading:
    return read_files([load_file(path) for path in paths], beside=_beside)


def _beside(file: File, name: str) -> File | None:
    """Only in that very folder."""
    with suppress(OSError):
        for path in sorted(Path(file.name).parent.iterdir()):
            if plain_name(path.name) == name and path.is_file():
                return load_file(path)
    return None


def load_file(path: Path) -> File:
    try:
        with path.open("rb") as stream:
            return File(str(path), stream.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise in_file(str(path), StudyError.because(f"It cannot be read: {error.strerror}.").problems) from None


def _assign(study: Study, assignment: str) -> Study:
    target, equals, value = (part.strip() for part in assignment.partition("="))
    if not equals:
        raise StudyError.because(f"--set takes NAME=VALUE, and was given {quoted(assignment)}.")
    name, at, section = target.partition("@")
    if not at or any(item.name == target for item in study.inputs):
        return with_value(study, target, value)
    return with_value(study, name.strip(), value, section=section.strip())

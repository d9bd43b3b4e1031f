"""``riskapp verify``: whether a baseline's archive is as it was issued, and whether its study gives its figures."""

import argparse
import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from riskapp.cli.analyze import BAD_INPUT, load_file
from riskapp.cli.progress import progress_bar
from riskapp.engine import Result, Study, StudyError
from riskapp.engine.boolean import warm_up
from riskapp.engine.digest import digest_of
from riskapp.engine.review.recomputing import recompute
from riskapp.formats.baseline_archive import Archive, Build, read_archive

FAILED = 1
_MOST_LISTED = 20
_SHORTEST_FINGERPRINT = 32


def _fingerprint(text: str) -> str:
    digits = "".join(text.split()).lower()
    if not re.fullmatch(f"[0-9a-f]{{{_SHORTEST_FINGERPRINT},64}}", digits):
        raise argparse.ArgumentTypeError(f"it has 64 hexadecimal digits; give {_SHORTEST_FINGERPRINT} or more of them")
    return digits


def main(argv: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="riskapp verify",
        description="Check a baseline's archive, and compute it again.",
        epilog="The status is 0 if all holds, 1 if something was altered or differs, and 2 if it cannot be read.",
        allow_abbrev=False,
    )
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.add_argument("--fingerprint", type=_fingerprint, metavar="HEX", help="as the baseline's page shows it")
    arguments = parser.parse_args(argv)
    try:
        archive = read_archive(load_file(arguments.file))
    except StudyError as error:
        print(f"riskapp: {_printable(str(error))}", file=sys.stderr)
        return BAD_INPUT
    manifest = archive.manifest
    _say(f"{manifest.project}: baseline {manifest.number}, {manifest.name}")
    _say(f"Issued by {manifest.issued_by} on {manifest.issued_at:%Y-%m-%d} with riskapp {manifest.build.riskapp}")
    _say(f"Fingerprint {archive.fingerprint}")
    is_whole, holds = _check_files(archive, arguments.fingerprint), _check_figures(archive)
    return 0 if is_whole and holds else FAILED


def _printable(text: str) -> str:
    """The archive's words must not be able to rewrite the terminal, and with it the verdict."""
    return "".join(each if each.isprintable() else " " for each in text)


def _say(line: str, details: Sequence[str] = ()) -> None:
    rest = len(details) - _MOST_LISTED
    listed = [*details[:_MOST_LISTED], *([f"and {rest:,} more"] if rest > 0 else [])]
    text = "\n  ".join(map(_printable, [line, *listed]))
    print(text.encode(encoding := sys.stdout.encoding or "utf-8", "replace").decode(encoding), flush=True)


def _check_files(archive: Archive, fingerprint: str | None) -> bool:
    found = list(archive.alterations)
    if fingerprint and not archive.fingerprint.startswith(fingerprint):
        found.append("The fingerprint is not the one given: the manifest was changed, or this is another baseline.")
    print()
    if found:
        _say("ALTERED: the archive is not as it was issued.", found)
    elif fingerprint:
        _say("Nothing was altered: every file matches the manifest, and the manifest the fingerprint.")
    else:
        advice = "The manifest could have been rewritten too. Compare the fingerprint with that on the baseline's page."
        _say("No file was altered: each matches the manifest.", [advice])
    return not found


def _check_figures(archive: Archive) -> bool:
    print()
    try:
        study, stored = archive.study(), archive.result()
        with progress_bar() as progress:
            warm_up(progress)
            found = recompute(study, stored, same_build=archive.manifest.build == Build.here(), progress=progress)
    except StudyError as error:
        _say("NOT CONFIRMED: the figures cannot be computed again.", [each.message for each in error.problems])
        return False
    if found.mismatches:
        lines = [f"{each.place}: {_brief(each.stored)} stored, {_brief(each.found)} found" for each in found.mismatches]
        _say(f"THE FIGURES DO NOT HOLD: the study gives something else in {len(lines):,} of them.", lines)
        return False
    details = [*_headlines(study, stored), *sorted(found.caveats)]
    _say(f"The figures hold: {found.compared:,} numbers were computed again, and agree.", details)
    return True


def _brief(value: Any) -> str:
    if isinstance(value, dict) or (isinstance(value, list) and len(value) > 2):
        return f"{len(value):,} entries"
    return "nothing" if value is None else str(value)[:80]


def _headlines(study: Study, result: Result) -> Iterator[str]:
    """For comparing with the report's first page."""
    if digest := digest_of(study, result):
        yield f"Expected loss: {digest.expected_loss:,.2f} {digest.currency}"
        if digest.pml:
            yield f"Probable maximum loss: {digest.pml.value:,.2f} {digest.currency}"
        yield f"Expected deaths: {digest.expected_fatalities:.4g}"

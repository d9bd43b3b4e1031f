"""A study of many sections at once, and one section at a time. Run it as ``python -m benchmarks.sections``."""

import argparse
import json
import shutil
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.long_tunnel import FAILURES, long_tunnel
from benchmarks.markdown import heading, row
from benchmarks.tools import SIX_DIGITS, Run, largest_difference, median_run, run_scram
from riskapp.engine import Result, Study, analyze
from riskapp.engine.boolean import warm_up
from riskapp.formats.open_psa import write_open_psa
from riskapp.formats.open_psa.writer.sections import only_section
from riskapp.formats.study_json import read_study

ROUNDING = 1e-12
TIMEOUT = 60.0
# Each initiator of these trees is in one cut set, so the sum of the cut sets is just the intensity.
SCRAM_SUM = ("--rare-event",)


def _timed(work: Callable[[], object]) -> Run:
    started, cpu_started = time.perf_counter(), time.process_time()
    work()
    return Run(time.perf_counter() - started, time.process_time() - cpu_started, megabytes=0)


def _chances(result: Result) -> dict[str, float]:
    """The intensity of each top and the probability of each sequence, in each section."""
    assert result.risk
    figures: dict[str, float] = defaultdict(float)
    for risk in result.risk.risks:
        for column, section in enumerate(risk.sections):
            figures[f"{section.name} {risk.name.removesuffix('_risk')}"] = section.intensity_per_metre
            for outcome in risk.outcomes:
                figures[f"{section.name} {outcome.sequence}"] += outcome.probability_by_section[column]
    return figures


def _all_figures(result: Result) -> dict[str, float]:
    assert result.risk
    return _chances(result) | {
        f"{section.name} {risk.name} {figure}": getattr(section, figure)
        for risk in result.risk.risks
        for section in risk.sections
        for figure in ("expected_loss", "expected_fatalities")
    }


def _ours_one_by_one(study: Study) -> tuple[list[Run], dict[str, float]]:
    results: list[Result] = []
    parts = [only_section(study, section.name) for section in study.sections]
    run = _timed(lambda: results.extend(map(analyze, parts)))
    return [run], {name: value for result in results for name, value in _all_figures(result).items()}


def _scram_one_by_one(study: Study) -> tuple[list[Run], dict[str, float]]:
    """Writing the exports is not timed."""
    runs = []
    figures: dict[str, float] = {}
    with tempfile.TemporaryDirectory() as scratch:
        model = Path(scratch, "section.xml")
        for section in study.sections:
            model.write_bytes(write_open_psa(study, section=section.name).content)
            runs.append(run := run_scram(model, timeout=TIMEOUT, method=SCRAM_SUM))
            figures |= {f"{section.name} {name}": value for name, value in (run.tops | run.sequences).items()}
    return runs, figures


def _compute(content: bytes) -> Result:
    return analyze(read_study(content))


def main() -> int:
    """Exits with 1 if a peer's figures differ from ours."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks.sections", description=__doc__)
    parser.add_argument("--sections", type=int, default=200, metavar="N", help="of the tunnel (200)")
    parser.add_argument("--repeats", type=int, default=5, metavar="N", help="our time is the median of so many (5)")
    parser.add_argument("--seed", type=int, default=1, help="for the lengths, the ground and the surface (1)")
    options = parser.parse_args()
    if not shutil.which("scram"):
        parser.error("SCRAM is not installed: it is Debian's package scram")

    content = json.dumps(long_tunnel(options.sections, options.seed)).encode()
    warm_up()
    ours = median_run(partial(_timed, partial(_compute, content)), options.repeats)
    study, result = read_study(content), _compute(content)

    title = f"{options.sections} sections and {len(FAILURES)} risks, each with a fault tree and an event tree"
    heading(title, ("Way", "Time, s", "CPU, s", "Figures compared", "Largest relative difference"))
    row("Ours, all sections at once", f"{ours.seconds:.3f}", f"{ours.cpu_seconds:.3f}", "", "")
    all_agree = True
    for name, peer, expected, tolerance in (
        ("Ours, once for each section", _ours_one_by_one, _all_figures(result), ROUNDING),
        ("SCRAM, once for each section", _scram_one_by_one, _chances(result), SIX_DIGITS),
    ):
        runs, figures = peer(study)
        difference = largest_difference(expected, figures)
        all_agree &= difference <= tolerance
        times = sum(run.seconds for run in runs), sum(run.cpu_seconds for run in runs)
        row(name, *(f"{each:.3f}" for each in times), f"{len(figures):,}", f"{difference:.0e}")
    return 0 if all_agree else 1


if __name__ == "__main__":
    sys.exit(main())

"""Tunnel Risk and SCRAM side by side, as Markdown tables. Run it as ``python -m benchmarks.scram``."""

import argparse
import math
import shutil
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from benchmarks.tools import ROOT, Run, median_run, run_riskapp, run_scram
from benchmarks.variations import ERROR_FACTOR, shuffled, with_lognormal_inputs

PARTS = ("start-up", "trees", "shuffled", "trials", "pwr", "unsolved")
SLOWEST, UNSOLVED, SAMPLED, SMALL = "das9701", "nus9601", "baobab1", "chinese"
OUR_TIMEOUT = 900.0
SIX_DIGITS = 1e-5  # What SCRAM prints.
COLUMNS = ("Model", "Ours, s", "SCRAM, s", "Ours / SCRAM", "Ours, MB", "SCRAM, MB", "Our value", "Against SCRAM")


class Pair(NamedTuple):
    ours: Run
    theirs: Run

    @property
    def difference(self) -> float | None:
        """The largest relative difference between the answers, where both tools gave exact ones."""
        ours, theirs = self.ours.figures, self.theirs.figures
        if not ours or not theirs or self.ours.bounds:
            return None
        if ours.keys() != theirs.keys():
            return math.inf
        return max(abs(ours[name] - value) / (max(ours[name], value) or 1) for name, value in theirs.items())


@dataclass
class Benchmark:
    options: argparse.Namespace
    scratch: Path
    all_agree: bool = True

    def run(self, part: str) -> None:
        options = self.options
        match part:
            case "start-up":
                self._start_up()
            case "trees":
                _totals(self._compare("Exact probability", self._trees()))
            case "shuffled":
                copies = {name: shuffled(model, self.scratch, options.seed) for name, model in self._trees().items()}
                _totals(self._compare(f"The same with each gate's inputs shuffled (seed {options.seed})", copies))
            case "trials":
                title = f"Mean of {options.trials:,} trials with lognormal inputs (error factor {ERROR_FACTOR})"
                model = with_lognormal_inputs(self._aralia(SAMPLED), self.scratch)
                self._compare(title, {SAMPLED: model}, trials=options.trials)
            case "pwr":
                self._compare("Generic PWR event trees", self._chosen(options.reference / "open-psa" / "generic-pwr"))
            case "unsolved":
                self._compare("The tree that SCRAM does not finish", {UNSOLVED: self._aralia(UNSOLVED)})

    def warm_up(self) -> None:
        """Compiles what is not yet cached, so that no measured run does."""
        run_riskapp(with_lognormal_inputs(self._aralia(SAMPLED), self.scratch), timeout=OUR_TIMEOUT, trials=100)

    def _aralia(self, name: str) -> Path:
        return Path(self.options.reference, "aralia", f"{name}.xml")

    def _chosen(self, folder: Path) -> dict[str, Path]:
        wanted = self.options.models
        return {model.stem: model for model in sorted(folder.glob("*.xml")) if not wanted or model.stem in wanted}

    def _trees(self) -> dict[str, Path]:
        return {
            name: model for name, model in self._chosen(self.options.reference / "aralia").items() if name != UNSOLVED
        }

    def _compare(self, title: str, models: dict[str, Path], trials: int = 0) -> dict[str, Pair]:
        _heading(title, COLUMNS)
        pairs = {}
        for name, model in models.items():
            ours, theirs = pair = pairs[name] = self._measure(model, trials)
            # Two samples differ by their sampling errors, so their difference is shown and not judged.
            differs = not trials and (pair.difference or 0) > SIX_DIGITS
            self.all_agree &= not (differs or ours.failure)
            verdict = "–" if pair.difference is None else f"{'**differs** by ' * differs}{pair.difference:.0e}"
            times = [run.failure or f"{run.seconds:.3f}" for run in pair]
            ratio = f"{ours.seconds / theirs.seconds:.3f}" if ours.seconds and theirs.seconds else "–"
            _row(name, *times, ratio, *(f"{run.megabytes:.0f}" for run in pair), _value(ours), verdict)
        return pairs

    def _measure(self, model: Path, trials: int) -> Pair:
        repeats, timeout = self.options.repeats, self.options.timeout
        return Pair(
            median_run(lambda: run_riskapp(model, timeout=OUR_TIMEOUT, trials=trials), repeats),
            median_run(lambda: run_scram(model, timeout=timeout, trials=trials), repeats),
        )

    def _start_up(self) -> None:
        _heading(f"Our start-up, on {SMALL}", ("Run", "Whole process, s", "Reported `seconds`", "Peak memory, MB"))
        empty_cache = {"NUMBA_CACHE_DIR": str(self.scratch / "cache")}
        for name in ("First, which compiles", "Later, with the compiled code cached"):
            run = run_riskapp(self._aralia(SMALL), timeout=OUR_TIMEOUT, environment=empty_cache)
            _row(name, f"{run.process_seconds:.2f}", run.failure or f"{run.seconds:.3f}", f"{run.megabytes:.0f}")


def _value(run: Run) -> str:
    if len(run.figures) > 1:
        return f"{len(run.figures)} figures, {'not exact' if run.bounds else 'exact'}"
    if run.bounds:
        return "".join(f"{low:.6g} to {high:.6g} (not exact)" for low, high in run.bounds.values())
    return "".join(f"{value:.6g}" for value in run.figures.values())


def _totals(pairs: dict[str, Pair]) -> None:
    """A tree counts only if both tools solved it exactly, and the row says how many did."""
    without_slowest = {name: pair for name, pair in pairs.items() if name != SLOWEST}
    for title, chosen in (("Total", pairs), (f"Without {SLOWEST}", without_slowest)):
        if solved := [pair for pair in chosen.values() if pair.difference is not None]:
            sides = list(zip(*solved, strict=True))
            ours, theirs = (sum(run.seconds for run in side) for side in sides)
            peaks = (f"{max(run.megabytes for run in side):.0f}" for side in sides)
            name = f"**{title}** ({len(solved)} of {len(chosen)} trees)"
            _row(name, f"{ours:.3f}", f"{theirs:.3f}", f"**{ours / theirs:.3f}**", *peaks, "", "")


def _heading(title: str, columns: Iterable[str]) -> None:
    print(f"\n### {title}\n")
    first, *others = columns
    _row(first, *others)
    _row("---", *["---:"] * len(others))


def _row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.scram", description=__doc__)
    add = parser.add_argument
    add("--parts", nargs="+", choices=PARTS, default=PARTS, help="the tables to print (all)")
    add("--models", nargs="+", metavar="NAME", help="only these Aralia trees and PWR models, such as baobab1 LLOCA")
    add("--timeout", type=float, default=300.0, metavar="SECONDS", help="for each run of SCRAM (300)")
    add("--repeats", type=int, default=3, metavar="N", help="a short run's time is the median of so many (3)")
    add("--trials", type=int, default=100_000, metavar="N", help="for the uncertainty analysis (100000)")
    add("--seed", type=int, default=1, help="for the shuffle (1)")
    add("--reference", type=Path, default=ROOT.parent / "shared" / "reference", metavar="FOLDER", help="the models")
    return parser


def main() -> int:
    """Exits with 1 if one of our runs fails, or an exact answer differs from SCRAM's."""
    parser = _parser()
    options = parser.parse_args()
    if not shutil.which("scram"):
        parser.error("SCRAM is not installed: it is Debian's package scram")
    if not (options.reference / "aralia").is_dir():
        parser.error(f"{options.reference} has no folder aralia")
    if unknown := set(options.models or ()) - {model.stem for model in options.reference.rglob("*.xml")}:
        parser.error(f"there is no model {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(options, Path(scratch))
        benchmark.warm_up()
        for part in options.parts:
            benchmark.run(part)
    return 0 if benchmark.all_agree else 1


if __name__ == "__main__":
    sys.exit(main())

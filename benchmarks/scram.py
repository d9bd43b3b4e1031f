"""Tunnel Risk and SCRAM side by side, as Markdown tables. Run it as ``python -m benchmarks.scram``."""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.markdown import heading, row
from benchmarks.tools import ROOT, SIX_DIGITS, Run, largest_difference, median_run, run_command, run_riskapp, run_scram
from benchmarks.variations import ERROR_FACTOR, shuffled, with_lognormal_inputs

PARTS = ("start-up", "trees", "shuffled", "trials", "pwr", "unsolved")
SLOWEST, UNSOLVED, SAMPLED, SMALL = "das9701", "nus9601", "baobab1", "chinese"
OUR_TIMEOUT = 900.0
# So that a busy machine does not turn an exact answer into bounds. The unsolved tree keeps the default budget.
OUR_BUDGET = 600.0
COLUMNS = (
    "Model",
    *("Ours, s", "SCRAM, s", "Ratio"),
    *("Ours, CPU s", "SCRAM, CPU s", "CPU ratio"),
    *("Ours, MB", "SCRAM, MB"),
    *("Our value", "Against SCRAM"),
)


class Pair(NamedTuple):
    ours: Run
    theirs: Run

    @property
    def difference(self) -> float | None:
        """The largest relative difference between the answers, where both tools gave exact ones."""
        ours, theirs = self.ours.figures, self.theirs.figures
        return largest_difference(ours, theirs) if ours and theirs and not self.ours.bounds else None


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
                for seed in options.seeds:
                    copies = {name: shuffled(model, self.scratch, seed) for name, model in self._trees().items()}
                    _totals(self._compare(f"The same with inputs and definitions shuffled (seed {seed})", copies))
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
        heading(title, COLUMNS)
        pairs = {}
        for name, model in models.items():
            pair = pairs[name] = self._measure(model, trials)
            # Two samples differ by their sampling errors, so their difference is shown and not judged.
            differs = not trials and (pair.difference or 0) > SIX_DIGITS
            self.all_agree &= not (differs or pair.ours.failure)
            verdict = "–" if pair.difference is None else f"{'**differs** by ' * differs}{pair.difference:.0e}"
            row(name, *_costs([pair]), _value(pair.ours), verdict)
        return pairs

    def _measure(self, model: Path, trials: int) -> Pair:
        repeats, timeout = self.options.repeats, self.options.timeout
        budget = None if model.stem == UNSOLVED else OUR_BUDGET
        return Pair(
            median_run(lambda: run_riskapp(model, timeout=OUR_TIMEOUT, trials=trials, budget=budget), repeats),
            median_run(lambda: run_scram(model, timeout=timeout, trials=trials), repeats),
        )

    def _start_up(self) -> None:
        heading(f"The whole command, on {SMALL}", ("Run", "Time, s", "CPU, s", "Peak memory, MB"))
        own_cache = {"NUMBA_CACHE_DIR": str(self.scratch / "cache")}
        start = partial(run_command, self._aralia(SMALL), timeout=OUR_TIMEOUT, environment=own_cache)
        runs = {"First, which compiles": start(), "Later, from the cache": median_run(start, self.options.repeats)}
        for name, run in runs.items():
            self.all_agree &= not run.failure
            row(name, run.failure or f"{run.seconds:.2f}", f"{run.cpu_seconds:.2f}", f"{run.megabytes:.0f}")


def _costs(pairs: Sequence[Pair]) -> list[str]:
    """The cells for time, processor time and memory, over all these pairs."""
    sides = list(zip(*pairs, strict=True))
    failures = [next((run.failure for run in side if run.failure), "") for side in sides]
    cells = []
    for clock in ("seconds", "cpu_seconds"):
        ours, theirs = totals = [sum(getattr(run, clock) for run in side) for side in sides]
        cells += [failure or f"{total:.3f}" for failure, total in zip(failures, totals, strict=True)]
        cells.append("–" if any(failures) else f"{ours / theirs:.3f}")
    return cells + [f"{max(run.megabytes for run in side):.0f}" for side in sides]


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
            row(f"**{title}** ({len(solved)} of {len(chosen)} trees)", *_costs(solved), "", "")


def _folder(text: str) -> Path:
    return Path(text).resolve()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.scram", description=__doc__)
    add = parser.add_argument
    add("--parts", nargs="+", choices=PARTS, default=PARTS, help="the tables to print (all)")
    add("--models", nargs="+", metavar="NAME", help="only these Aralia trees and PWR models, such as baobab1 LLOCA")
    add("--timeout", type=float, default=300.0, metavar="SECONDS", help="for each run of SCRAM (300)")
    add("--repeats", type=int, default=3, metavar="N", help="a short run's time is the median of so many (3)")
    add("--trials", type=int, default=100_000, metavar="N", help="for the uncertainty analysis (100000)")
    add("--seeds", type=int, nargs="+", default=[1], metavar="S", help="one shuffle for each (1)")
    add("--reference", type=_folder, default=ROOT.parent / "shared" / "reference", metavar="FOLDER", help="of models")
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

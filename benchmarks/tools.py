"""Runs Tunnel Risk and SCRAM as processes, and reads their time, memory and answers."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from lxml import etree

ROOT = Path(__file__).resolve().parents[1]
LONGEST_REPEATED_SECONDS = 3.0


@dataclass(frozen=True)
class Run:
    process_seconds: float
    megabytes: float  # Peak resident memory. Linux starts a child's count at its parent's, some 20 MB here.
    seconds: float | None = None  # What is compared. None if the run gave no result.
    failure: str = ""
    figures: dict[str, float] = field(default_factory=dict)  # By top or sequence.
    bounds: dict[str, Sequence[float]] = field(default_factory=dict)  # Of the figures that are not exact.


@dataclass(frozen=True)
class _Process:
    seconds: float
    megabytes: float
    output: bytes
    failure: str


def run_riskapp(model: Path, *, timeout: float, trials: int = 0, environment: Mapping[str, str] | None = None) -> Run:
    """The time is the result's ``seconds``: reading included, start-up left out."""
    command = [sys.executable, str(ROOT / "manage.py"), "analyze", str(model), "--json"]
    process = _execute(command + (["--samples", str(trials)] if trials else []), timeout, environment)
    if process.failure:
        return Run(process.seconds, process.megabytes, failure=process.failure)
    result = json.loads(process.output)
    if trees := result["event_trees"]:
        figures = {name: value for tree in trees for name, value in tree["sequences"].items()}
        bounds = {name: pair for tree in trees for name, pair in tree.get("bounds", {}).items()}
    else:
        trees = result["fault_trees"]
        figures = {tree["top"]: tree["uncertainty"]["mean"] if trials else tree["probability"] for tree in trees}
        bounds = {tree["top"]: tree["bounds"] for tree in trees if not tree["exact"]}
    return Run(process.seconds, process.megabytes, result["seconds"], figures=figures, bounds=bounds)


def run_scram(model: Path, *, timeout: float, trials: int = 0) -> Run:
    """The time is the whole process. Listing only the products of order 1 is its fastest way to an exact result."""
    sampling = ["--uncertainty", "true", "--num-trials", str(trials)] if trials else []
    process = _execute(["scram", "--bdd", "--probability", "true", "-l", "1", *sampling, str(model)], timeout)
    if process.failure:
        return Run(process.seconds, process.megabytes, failure=process.failure)
    figures = _scram_figures(etree.fromstring(process.output), sampled=bool(trials))
    return Run(process.seconds, process.megabytes, process.seconds, figures=figures)


def _scram_figures(report: etree._Element, *, sampled: bool) -> dict[str, float]:
    if sampled:
        return {
            top.attrib["name"]: float(mean.attrib["value"])
            for top in report.iter("measure")
            for mean in top.iter("mean")
        }
    sequences = {one.attrib["name"]: float(one.attrib["value"]) for one in report.iter("sequence")}
    return sequences or {top.attrib["name"]: float(top.attrib["probability"]) for top in report.iter("sum-of-products")}


def median_run(run: Callable[[], Run], repeats: int) -> Run:
    """A long or a failed run is not repeated."""
    first = run()
    if first.seconds is None or first.seconds > LONGEST_REPEATED_SECONDS:
        return first
    runs = sorted([first, *(run() for _ in range(repeats - 1))], key=lambda one: one.seconds or float("inf"))
    return runs[len(runs) // 2]


def _execute(command: list[str], timeout: float, environment: Mapping[str, str] | None = None) -> _Process:
    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, env={**os.environ, **(environment or {})})
        alarm = threading.Timer(timeout, child.kill)
        alarm.start()
        # Popen's own wait polls when it has a time-out, and does not tell the child's memory.
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        alarm.cancel()
        output.seek(0)
        failure = f"stopped at {timeout:g} s" if seconds >= timeout else f"failed ({child.returncode})"
        return _Process(seconds, usage.ru_maxrss * 1024 / 1e6, output.read(), failure if child.returncode else "")

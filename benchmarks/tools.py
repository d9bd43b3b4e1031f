"""Runs Tunnel Risk and SCRAM as processes, and reads their time, memory and answers."""

import json
import math
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from lxml import etree

ROOT = Path(__file__).resolve().parents[1]
LONGEST_REPEATED_SECONDS = 3.0
SIX_DIGITS = 1e-5  # What SCRAM prints.
# Listing only the products of order 1 is SCRAM's fastest way to an exact result.
SCRAM_EXACT = ("--bdd", "-l", "1")


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float  # Processor time over the same span, which other work on the machine changes less.
    megabytes: float  # Peak resident memory. Linux starts a child's count at its parent's, some 20 MB here.
    failure: str = ""
    tops: dict[str, float] = field(default_factory=dict)
    sequences: dict[str, float] = field(default_factory=dict)
    bounds: dict[str, Sequence[float]] = field(default_factory=dict)  # Of the figures that are not exact.

    @property
    def figures(self) -> dict[str, float]:
        """What the model is for: its sequences if it has any, and otherwise its tops."""
        return self.sequences or self.tops


def largest_difference(ours: Mapping[str, float], theirs: Mapping[str, float]) -> float:
    """Relative, between figures of the same name. It is infinite if one side lacks a figure."""
    if ours.keys() != theirs.keys():
        return math.inf
    return max(abs(ours[name] - value) / (max(ours[name], value) or 1) for name, value in theirs.items())


def run_command(model: Path, *, timeout: float, environment: Mapping[str, str] | None = None) -> Run:
    """``riskapp analyze`` as a user waits for it, start-up included."""
    return _execute([sys.executable, "manage.py", "analyze", str(model)], timeout, environment)[0]


def run_riskapp(model: Path, *, timeout: float, trials: int = 0, budget: float | None = None) -> Run:
    """The time is the result's ``seconds``: reading included, start-up left out."""
    flags = [f"--{name}={value}" for name, value in (("samples", trials), ("time-budget", budget)) if value]
    run, output = _execute([sys.executable, "-m", "benchmarks.metered", str(model), "--json", *flags], timeout)
    if run.failure:
        return run
    document, cpu_seconds = output.rsplit(maxsplit=1)
    result = json.loads(document)
    run = replace(run, seconds=result["seconds"], cpu_seconds=float(cpu_seconds))
    if trees := result["event_trees"]:
        sequences = {name: value for tree in trees for name, value in tree["sequences"].items()}
        bounds = {name: pair for tree in trees for name, pair in tree.get("bounds", {}).items()}
        return replace(run, sequences=sequences, bounds=bounds)
    trees = result["fault_trees"]
    tops = {tree["top"]: tree["uncertainty"]["mean"] if trials else tree["probability"] for tree in trees}
    return replace(run, tops=tops, bounds={tree["top"]: tree["bounds"] for tree in trees if not tree["exact"]})


def run_scram(model: Path, *, timeout: float, trials: int = 0, method: Sequence[str] = SCRAM_EXACT) -> Run:
    """The time is the whole process."""
    sampling = ["--uncertainty", "true", "--num-trials", str(trials)] if trials else []
    run, output = _execute(["scram", *method, "--probability", "true", *sampling, str(model)], timeout)
    if run.failure:
        return run
    report = etree.fromstring(output)
    if trials:
        means = ((top, mean) for top in report.iter("measure") for mean in top.iter("mean"))
        return replace(run, tops={top.attrib["name"]: float(mean.attrib["value"]) for top, mean in means})
    tops = (top for top in report.iter("sum-of-products") if "initiating-event" not in top.attrib)
    return replace(
        run,
        tops={top.attrib["name"]: float(top.attrib["probability"]) for top in tops},
        sequences={one.attrib["name"]: float(one.attrib["value"]) for one in report.iter("sequence")},
    )


def median_run(run: Callable[[], Run], repeats: int) -> Run:
    """A long or a failed run is not repeated. A failure among the repeats is never hidden."""
    first = run()
    if first.failure or first.cpu_seconds > LONGEST_REPEATED_SECONDS:
        return first
    runs = sorted([first, *(run() for _ in range(repeats - 1))], key=lambda one: one.seconds)
    return next((one for one in runs if one.failure), runs[len(runs) // 2])


def _execute(command: list[str], timeout: float, environment: Mapping[str, str] | None = None) -> tuple[Run, bytes]:
    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, cwd=ROOT, env={**os.environ, **(environment or {})})
        alarm = threading.Timer(timeout, child.kill)
        alarm.start()
        # Popen's own wait polls when it has a time-out, and does not tell the child's memory.
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        alarm.cancel()
        output.seek(0)
        failure = f"stopped at {timeout:g} s" if seconds >= timeout else f"failed ({child.returncode})"
        cpu_seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6
        return Run(seconds, cpu_seconds, megabytes, failure if child.returncode else ""), output.read()

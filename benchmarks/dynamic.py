"""Galileo files, and how a dynamic module's time and memory grow, beside SciPy's expm_multiply on the same chain.

.venv/bin/python -m benchmarks.dynamic [FOLDER]
"""

import math
import sys
import time
import tracemalloc
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import expm_multiply

from benchmarks.markdown import heading, row
from riskapp.engine import Options, Study
from riskapp.engine.analysis import Analysis
from riskapp.engine.boolean import warm_up
from riskapp.engine.dynamic import solving
from riskapp.engine.dynamic.chain import Chain
from riskapp.formats.files import File
from riskapp.formats.reading import read_files


def at_hour_1(file: File) -> Study:
    return read_files([file]).study.model_copy(update={"mission_time": 1.0})


def pumps(count: int) -> Study:
    """Each has its own rate, all share two warm spares, and half of the stations must fail."""
    lines = ["toplevel T", f"T vot{count // 2} " + " ".join(f"G{at}" for at in range(count))]
    lines += [f"G{at} wsp P{at} S1 S2; P{at} lambda={0.5 + at / 20}" for at in range(count)]
    lines += [f"{name} lambda=0.7 dorm=0.3" for name in ("S1", "S2")]
    return at_hour_1(File("pumps.dft", "".join(f"{line};" for line in lines).encode()))


def peer(chain: Chain, study: Study) -> float:
    rates = np.array([event.model_dump()["value"]["rate"] for event in study.events])[chain.events] * chain.speeds
    flows = sparse.csr_array((rates, (chain.targets, chain.sources)), shape=(chain.size, chain.size))
    start = np.bincount(chain.starts, minlength=chain.size).astype(float)
    return float(expm_multiply(flows - sparse.diags_array(flows.sum(axis=0)), start) @ chain.patterns)


def measure(study: Study) -> None:
    solving.CHAINS.clear()
    marks = [time.perf_counter()]
    for _ in ("building the chain", "with the chain kept"):
        analysis = Analysis(study, Options())
        ours = analysis.result().fault_trees[0].probability or 0
        marks.append(time.perf_counter())
    (solver,) = analysis.trees.modules.solvers.values()
    if solver.chain and not math.isclose(peer(solver.chain, study), ours, rel_tol=1e-9):
        raise SystemExit("The two differ.")
    first, later, theirs = (f"{each:.3f}" for each in np.diff([*marks, time.perf_counter()]))
    solving.CHAINS.clear()
    tracemalloc.start()
    Analysis(study, Options())
    megabytes = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    size = f"{solver.chain.size:,}" if solver.chain else "simulated"
    row(str(len(study.events)), size, first, later, theirs if solver.chain else "", f"{megabytes:.0f}")


def main() -> None:
    warm_up()
    if paths := [path for folder in sys.argv[1:] for path in sorted(Path(folder).rglob("*.dft"))]:
        heading("Galileo files, at hour 1", ["File", "Seconds"])
    for path in paths:
        started = time.perf_counter()
        Analysis(at_hour_1(File(path.name, path.read_bytes())), Options()).result()
        row(path.name, f"{time.perf_counter() - started:.3f}")
    heading("One module", ["Events", "States", "Seconds", "With the chain kept", "Peer: solving it alone", "MB"])
    for count in (4, 8, 10, 12, 14):
        measure(pumps(count))


if __name__ == "__main__":
    main()

"""Time and memory of the simulated loss, each case in a process of its own.

.venv/bin/python -m benchmarks.simulation
"""

import json
import resource
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from riskapp.engine import Options, analyze, parse_study
from riskapp.engine.boolean import warm_up
from riskapp.examples import example_files

Document = dict[str, Any]


def cave_in(*, uncertain: bool = False, project_wide: bool = False) -> Document:
    document: Document = json.loads(example_files()["cave-in"])
    document["events"] = [each | {"project_wide": project_wide and each["name"] in "DX"} for each in document["events"]]
    if uncertain:
        document["parameters"] = [
            each | {"value": {"kind": "lognormal", "mean": each["value"], "error_factor": 3}}
            for each in document["parameters"]
        ]
    return document


def large_register(sections: int = 200, risks: int = 500, trees: int = 4) -> Document:
    """Each section has its own ground. Every tree and half of the plain rows have an uncertain likelihood."""
    random, document = np.random.default_rng(1), cave_in(uncertain=True, project_wide=True)
    names = [f"S{number}" for number in range(sections)]
    ground = document["overrides"][0]["input"]
    rows = [document["risks"][0] | {"name": f"T{number}"} for number in range(trees)]
    for number in range(risks - trees):
        chance, cost = random.uniform(0.01, 0.2), 10 ** random.uniform(4, 6.5)
        spread = {"kind": "pert", "minimum": chance / 2, "mode": chance, "maximum": 2 * chance}
        repair = {"kind": "triangular", "minimum": cost / 2, "mode": cost, "maximum": 3 * cost}
        rows.append(
            {
                "name": f"R{number}",
                "sections": names[number % sections :][:20] if number % 3 else [],
                "likelihood": {"kind": "number", "value": spread if number % 2 else chance, "unit": "probability"},
                "consequence": {"kind": "amount", "damage": {"repair": repair, "delay_days": 10}},
            }
        )
    return document | {
        "sections": [
            {"name": name, "tube": "main", "start": 10 * place, "end": 10 * place + 10}
            for place, name in enumerate(names)
        ],
        "overrides": [{"section": name, "input": ground, "value": random.uniform(0.01, 0.2)} for name in names],
        "risks": rows,
        "measures": [each for each in document["measures"] if not any("sections" in one for one in each["changes"])],
    }


CASES: dict[str, tuple[Callable[[], Document], int]] = {
    "Cave-in": (cave_in, 1_000_000),
    "Cave-in, project-wide errors": (lambda: cave_in(project_wide=True), 1_000_000),
    "Cave-in, project-wide and uncertain": (lambda: cave_in(uncertain=True, project_wide=True), 1_000_000),
    "Cave-in, ten times the trials": (cave_in, 10_000_000),
    "200 sections, 500 risks": (large_register, 100_000),
}
PEER = "Peer: the cave-in case alone, in plain NumPy"


def plain_numpy(trials: int) -> float:
    """The 99th percentile of a compound Poisson sum over a table of outcomes, with no shares, deaths or errors."""
    risk = analyze(parse_study(cave_in())).risk
    assert risk
    outcomes = [each for each in risk.risks[0].outcomes if each.probability]
    random = np.random.default_rng(0)
    counts = random.poisson(risk.expected_count, trials)
    losses = random.choice(
        [each.mean_damage for each in outcomes], counts.sum(), p=[each.probability for each in outcomes]
    )
    return float(np.percentile(np.bincount(np.repeat(np.arange(trials), counts), losses, trials), 99))


def measure(name: str) -> tuple[int, float, float, float]:
    warm_up()
    make, trials = CASES.get(name, CASES["Cave-in"])
    study, started = parse_study(make()), time.perf_counter()
    if name == PEER:
        percentile = plain_numpy(trials)
    else:
        risk = analyze(study, Options(samples=trials, time_budget=600)).risk
        assert risk
        assert risk.loss
        percentile = risk.loss.percentiles["99"]
    return trials, time.perf_counter() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3, percentile


def main() -> None:
    if sys.argv[1:]:
        print(json.dumps(measure(sys.argv[1])))
        return
    print("| Case | Trials | Seconds | Peak memory, MB | 99th percentile |\n|---|--:|--:|--:|--:|")
    for name in (*CASES, PEER):
        printed = subprocess.run([sys.executable, "-m", __spec__.name, name], check=True, stdout=subprocess.PIPE).stdout
        trials, seconds, memory, percentile = json.loads(printed)
        print(f"| {name} | {trials:,} | {seconds:.2f} | {memory:.0f} | {percentile:,.0f} |")


if __name__ == "__main__":
    main()

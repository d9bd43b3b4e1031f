"""Ground models of a 20 km tunnel with 200 boreholes. Run it as ``python -m benchmarks.ground``."""

import random
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial

from benchmarks.long_tunnel import Fields, long_tunnel
from benchmarks.markdown import heading, row
from riskapp.engine import analyze, parse_study
from riskapp.engine.boolean import warm_up
from riskapp.engine.live.ground import GroundQuery, ground_figures

LENGTH, SECTIONS, BOREHOLES = 20_000, 400, 200
CLASSES = {"I": 200, "II": 120, "III": 80, "IV": 30, "V": 10}
TARGET = 1.0
REPEATS = 5


def _study() -> Fields:
    """All four types of failure, with the ground from a Markov model and two initiators from the other models."""
    generator, study = random.Random(1), long_tunnel(SECTIONS, seed=1)
    scale = LENGTH / study["sections"][-1]["end"]
    for stretch in (*study["sections"], *study["surface_strips"]):
        stretch |= {end: stretch[end] * scale for end in ("start", "end")}
    classes = [
        {"name": name, "mean_length": length, "next": {other: 0.25 for other in CLASSES if other != name}}
        for name, length in CLASSES.items()
    ]
    profile = [{"chainage": x, "mean": generator.uniform(2, 3)} for x in range(0, LENGTH + 1, LENGTH // BOREHOLES)]
    depth = {"profile": profile, "standard_deviation": 1.5, "barrier": 8}
    study["ground_models"] = [
        {"name": "markov", "model": {"kind": "markov", "classes": classes}},
        {"name": "overburden", "model": {"kind": "overburden", "omega": 0.1, **depth}},
        {"name": "joints", "model": {"kind": "joints", "joints_per_metre": 0.2, **depth}},
    ]
    study["boreholes"] = [
        {"name": f"B{x}", "chainage": x, "found": {"markov": generator.choice(list(CLASSES))}}
        for x in generator.sample(range(LENGTH), BOREHOLES)
    ]
    study["overrides"] = [each for each in study["overrides"] if each["input"] != "unfavourable_ground"]
    ground = next(each for each in study["parameters"] if each["name"] == "unfavourable_ground")
    ground["value"] = {"kind": "ground", "model": "markov", "gives": "share", "classes": ["IV", "V"]}
    for event, model in zip(study["events"][-2:], ("overburden", "joints"), strict=True):
        event["value"] = {"kind": "ground", "model": model, "gives": "intensity"}
    return study


def _seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def main() -> int:
    warm_up()
    study = parse_study(_study())
    works: dict[str, Callable[[], object]] = {
        f"Curves and section values: {name}": partial(ground_figures, study, GroundQuery(ground_model=name))
        for name in ("markov", "overburden", "joints")
    }
    works["The whole risk, on all three models"] = partial(analyze, study)
    heading(f"{LENGTH // 1000} km, {SECTIONS} sections, {BOREHOLES} boreholes", ["Work", "Median, s", "Target, s"])
    medians = []
    for title, work in works.items():
        medians.append(statistics.median(_seconds(work) for _ in range(REPEATS)))
        row(title, f"{medians[-1]:.3f}", f"{TARGET:g}")
    return int(max(medians) > TARGET)


if __name__ == "__main__":
    sys.exit(main())

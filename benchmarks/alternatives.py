"""Time to rank the 1,024 combinations of the Strahov example, beside one plain analysis for each.

.venv/bin/python -m benchmarks.alternatives
"""

import json
import math
import statistics
import time

from benchmarks.markdown import heading, row
from riskapp.engine import Options, Study, analyze, parse_study, with_value
from riskapp.engine.boolean import warm_up
from riskapp.examples import example_files

REPEATS = 5


def one_by_one(study: Study, chosen: list[str]) -> float:
    for change in (change for measure in study.measures if measure.name in chosen for change in measure.changes):
        study = with_value(study, change.input, change.model_dump(mode="json")["value"])
    return analyze(study.model_copy(update={"measures": ()})).event_trees[0].sequences["OK"]


def main() -> None:
    warm_up()
    study, times = parse_study(json.loads(example_files()["strahov"])), []
    for _ in range(REPEATS):
        started = time.perf_counter()
        alternatives = analyze(study, Options(alternatives=True)).alternatives or []
        times.append(time.perf_counter() - started)
    started = time.perf_counter()
    values = [one_by_one(study, each.measures) for each in alternatives]
    heading(f"{len(alternatives):,} alternatives", ["Way", "Seconds"])
    row(f"Ranked together, the median of {REPEATS}", f"{statistics.median(times):.3f}")
    row("Ranked together, the first time", f"{times[0]:.3f}")
    row("Peer: one analysis for each", f"{time.perf_counter() - started:.2f}")
    if not all(math.isclose(each.value, value, rel_tol=1e-9) for each, value in zip(alternatives, values, strict=True)):
        raise SystemExit("The two ways differ.")


if __name__ == "__main__":
    main()

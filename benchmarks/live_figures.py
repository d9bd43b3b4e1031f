"""How long live figures take over HTTP, each time straight after an edit: ``python -m benchmarks.live_figures``."""

import random
import statistics
import tempfile
import time
from pathlib import Path
from typing import Any

import psutil

from benchmarks.browser import Api, serving
from benchmarks.markdown import heading, row

REPEATS = 15


def fault_tree(events: int, *, initiators: int = 0) -> dict[str, Any]:
    """Gates of two to four inputs. A fifth of the lowest also take an event of a neighbour, and ten of anywhere."""
    chance = random.Random(events)
    names = [f"e{n}" for n in range(events)]
    rows: list[dict[str, Any]] = [{"name": name, "value": chance.uniform(0.001, 0.05)} for name in names]
    gates: list[dict[str, Any]] = []
    level, far = names, set(chance.sample(range(events // 4), 10))
    while len(level) > max(initiators, 1):
        above, start = [], 0
        while start < len(level):
            inputs = level[start : (start := start + chance.randint(2, 4))]
            if level is names and (len(gates) in far or chance.random() < 0.2):
                inputs.append(chance.choice(names if len(gates) in far else names[max(start - 20, 0) : start]))
            above.append(f"g{len(gates)}")
            kind = "and" if chance.random() < 0.3 else "or"
            gates.append({"name": above[-1], "kind": kind, "inputs": list(dict.fromkeys(inputs))})
        level = above
    if initiators:
        rows += [{"name": f"i {name}", "kind": "initiator", "unit": "per_metre", "value": 1e-3} for name in level]
        gates += [{"name": f"by {name}", "kind": "and", "inputs": [name, f"i {name}"]} for name in level]
        level = [f"by {name}" for name in level]
    gates.append({"name": "top", "kind": "or", "inputs": level})
    return {"format": "riskapp-study", "version": 1, "events": rows, "gates": gates}


def _processor_seconds() -> float:
    """Of the server and its engines. On a busy machine it says more than the clock does."""
    return sum(sum(process.cpu_times()[:2]) for process in psutil.Process().children(recursive=True))


def _measure(api: Api, title: str, project: str, route: str, query: dict[str, Any]) -> None:
    elapsed, used = [], []
    for repeat in range(REPEATS + 1):
        api.send_json("POST", f"{project}parameters/", {"name": f"{route} {repeat}", "value": 1})
        used_before, started = _processor_seconds(), time.perf_counter()
        found = api.send_json("POST", f"{project}figures/{route}/", query)
        elapsed.append(time.perf_counter() - started)
        used.append(_processor_seconds() - used_before)
    # The first request may have waited for an engine to start.
    times = statistics.median(elapsed[1:]), max(elapsed[1:]), statistics.median(used[1:])
    row(title, found.get("state", "computed"), *(f"{1000 * each:.0f}" for each in times))


def main() -> None:
    heading("Live figures", ["Request", "State", "Median, ms", "Slowest, ms", "Processor, ms"])
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as address:
        api = Api(address)
        example = f"projects/{api.send_json('POST', 'examples/cave-in/open/')['id']}/"
        _measure(api, "The cave-in fault tree", example, "fault-tree", {"top": "cave_in", "cut_sets": 20})
        _measure(api, "The cave-in event tree", example, "event-tree", {"event_tree": "cave_in_outcomes"})
        _measure(
            api, "A lognormal", example, "quantity", {"value": {"kind": "lognormal", "mean": 1, "error_factor": 3}}
        )
        for events, initiators, cut_sets in ((200, 0, 0), (200, 0, 20), (200, 30, 0), (1350, 0, 0)):
            study = fault_tree(events, initiators=initiators)
            title = f"{len(study['events']):,} events and {len(study['gates'])} gates"
            title += ", an intensity" * bool(initiators) + f", with {cut_sets} cut sets" * bool(cut_sets)
            _measure(api, title, api.open(study), "fault-tree", {"top": "top", "cut_sets": cut_sets})


if __name__ == "__main__":
    main()

"""How long edits and reads take over HTTP, as a Markdown table. Run it as ``python -m benchmarks.edits``.

It starts its own server on SQLite, or on the PostgreSQL that DATABASE_URL names, where it leaves its projects behind.
"""

import statistics
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import Any

import psutil

from benchmarks.browser import Api, serving

SIZES = ((200, 70), (2_000, 2_000))
LARGE_BATCH = 2_000
REPEATS = 21


def study_of(events: int, gates: int) -> dict[str, Any]:
    """One tree in which each gate has up to three gates under it, and the events are dealt out among the gates."""
    return {
        "format": "riskapp-study",
        "version": 1,
        "events": [{"name": f"e{n}", "label": f"Event number {n}", "value": 0.001} for n in range(events)],
        "gates": [
            {
                "name": f"g{n}",
                "kind": "or",
                "inputs": [f"g{below}" for below in range(3 * n + 1, min(3 * n + 4, gates))]
                + [f"e{below}" for below in range(n, events, gates)],
            }
            for n in range(gates)
        ],
    }


def milliseconds(action: Callable[[], object], repeats: int = REPEATS) -> str:
    """The median wait, and in brackets the server's mean processor time, which other work distorts far less."""
    (server,) = psutil.Process().children()
    waits, used = [], sum(server.cpu_times()[:2])
    for _ in range(repeats):
        started = time.perf_counter()
        action()
        waits.append(time.perf_counter() - started)
    used = sum(server.cpu_times()[:2]) - used
    return f"{1000 * statistics.median(waits):,.0f} ({1000 * used / repeats:,.0f})"


def measure(api: Api, events: int, gates: int) -> dict[str, str]:
    project = api.open(study_of(events, gates))
    rows = api.send_json("GET", f"{project}events/?limit=1")["results"]

    def land(edits: list[dict[str, Any]]) -> None:
        batch = {"edits": [edit | {"collection": "events"} for edit in edits], "key": str(time.time_ns())}
        rows[:] = api.send_json("POST", f"{project}edits/", batch)["rows"]

    def of_row(action: str, row: dict[str, Any]) -> dict[str, Any]:
        return {"action": action, "id": row["id"], "revision": row["revision"], "base": row}

    def lengthen(field: str) -> None:
        land([of_row("update", row) | {"values": {field: row[field] + "x"}} for row in rows])

    times = {"Change one label": milliseconds(lambda: lengthen("label"))}
    times["Rename one event"] = milliseconds(lambda: lengthen("name"))
    poll = f"{project}changes/?since={rows[0]['revision']}"
    times["Poll with nothing new"] = milliseconds(lambda: api.send_json("GET", poll))
    times["Read all events"] = milliseconds(lambda: api.send_json("GET", f"{project}events/?limit=5000"))
    creates = [{"action": "create", "values": {"name": f"new{n}", "value": 0.1}} for n in range(LARGE_BATCH)]
    times[f"Create {LARGE_BATCH:,} events in one batch"] = milliseconds(lambda: land(creates), 1)
    times["Rename them all"] = milliseconds(lambda: lengthen("name"), 1)
    times["Delete them all"] = milliseconds(lambda: land([of_row("delete", row) for row in rows]), 1)
    return times


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as address, closing(Api(address)) as api:
        columns = [measure(api, events, gates) for events, gates in SIZES]
    print("| Request |", " | ".join(f"{events:,} events and {gates:,} gates, ms" for events, gates in SIZES), "|")
    print("|---|" + "--:|" * len(SIZES))
    for request in columns[0]:
        print(f"| {request} |", " | ".join(column[request] for column in columns), "|")


if __name__ == "__main__":
    main()

"""What a review waits for, over HTTP, beside the run that its baseline is made from.

.venv/bin/python -m benchmarks.review
"""

import tempfile
import time
from contextlib import closing
from pathlib import Path
from typing import Any

from benchmarks.browser import Api, serving
from benchmarks.markdown import heading, row
from benchmarks.simulation import cave_in, large_register

CASES = {"Cave-in": cave_in(), "200 sections, 500 risks": large_register()}
TRIED = {"values": [{"collection": "parameters", "name": "design_error", "value": 0.04}]}


def waits(api: Api, project: str) -> dict[str, str]:
    found = {}

    def timed(step: str, method: str, path: str, body: object = None) -> Any:
        began, answer = time.perf_counter(), api.send_json(method, path, body)
        state = (answer.get("attribution") or answer).get("state", "computed")
        found[step] = f"{time.perf_counter() - began:.2f}" + ("" if state == "computed" else f" ({state})")
        return answer

    def issue(name: str) -> int:
        run = api.wait_for(api.start_run(project, samples=100_000, tornado=True, alternatives=True), "succeeded")
        seconds = api.send_json("GET", f"{project}runs/{run['id']}/result/")["seconds"]
        found["Peer: the run"] = f"{seconds:.2f}"
        return int(
            timed("Issue, with the report", "POST", f"{project}baselines/", {"name": name, "run": run["id"]})["id"]
        )

    earlier = issue("First")
    (parameter,) = api.send_json("GET", f"{project}parameters/?name=execution_error")["results"]
    api.send_json("PATCH", f"{project}parameters/{parameter['id']}/", {"revision": parameter["revision"], "value": 0.1})
    later = f"{project}baselines/{issue('Second')}/"
    timed("Trace the whole risk", "POST", f"{later}trace/", {})
    timed("A what-if", "POST", f"{later}what-if/", TRIED)
    timed("Compare two", "GET", f"{later}comparison/?earlier={earlier}")
    return found


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as address, closing(Api(address)) as api:
        found = [waits(api, api.open(study)) for study in CASES.values()]
    heading("A review, in seconds", ["Step", *CASES])
    for step in found[0]:
        row(step, *(each[step] for each in found))


if __name__ == "__main__":
    main()

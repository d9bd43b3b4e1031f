"""How long changing a matrix and reading its trend take over HTTP. Run it as ``python -m benchmarks.matrices``.

The first two rows are for comparison: they write and rate the same register.
"""

import tempfile
import time
from contextlib import closing
from pathlib import Path
from typing import Any

import psutil

from benchmarks import markdown
from benchmarks.browser import Api, serving
from benchmarks.made_up_register import made_up_study

SIZES = (5_000, 50_000)


def measure(api: Api, count: int) -> dict[str, str]:
    (server,) = psutil.Process().children()
    times = {}

    def timed(title: str, method: str, path: str, body: object = None) -> Any:
        started, used = time.perf_counter(), sum(server.cpu_times()[:2])
        answer = api.send_json(method, path, body)
        times[title] = f"{time.perf_counter() - started:.2f} ({sum(server.cpu_times()[:2]) - used:.2f})"
        return answer

    presets = {preset["name"]: preset["matrix"] for preset in api.send_json("GET", "matrix-presets/")["results"]}
    made = timed("Import the study", "POST", "projects/import/", made_up_study(count))
    project = f"projects/{made['project']['id']}/"
    timed("Read all ratings", "GET", f"{project}ratings/")
    timed("Trend, first view", "GET", f"{project}matrix/trend/")
    timed("Trend, again", "GET", f"{project}matrix/trend/")
    api.send_json("POST", f"{project}risks/", {"name": "new"})
    timed("Trend, after an edit", "GET", f"{project}matrix/trend/")
    for name, title in (("plain", "the 3 × 3"), ("construction", "the way back")):
        body = {"matrix": presets[name]}
        seen = timed(f"Preview {title}", "POST", f"{project}matrix/preview/", body)
        timed(f"Apply {title}", "PUT", f"{project}matrix/", body | {"revision": seen["revision"]})
    timed("Trend, after both", "GET", f"{project}matrix/trend/")
    return times


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as address, closing(Api(address)) as api:
        api.timeout = 600
        columns = [measure(api, count) for count in SIZES]
    markdown.heading("Seconds waited (of the server's processor)", ["Request", *(f"{size:,} risks" for size in SIZES)])
    for request in columns[0]:
        markdown.row(request, *(column[request] for column in columns))


if __name__ == "__main__":
    main()

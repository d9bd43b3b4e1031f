"""A large simulation with one Celery worker and with two, from the request to the result. It needs redis-server.

.venv/bin/python -m benchmarks.workers
"""

import socket
import tempfile
import time
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any

from benchmarks.browser import Api, riskapp, serving, started, wait_until
from benchmarks.markdown import heading, row
from benchmarks.simulation import cave_in, large_register

CASES = {
    "200 sections, 500 risks": (large_register(), 100_000),
    "Cave-in, project-wide and uncertain": (cave_in(uncertain=True, project_wide=True), 10_000_000),
}
REPEATS = 3


def simulated(api: Api, project: str, trials: int) -> tuple[float, Any]:
    """The best time, which leaves out a worker's start, and the figures."""
    times = []
    for _ in range(REPEATS):
        began = time.perf_counter()
        api.wait_for(run := api.start_run(project, samples=trials, time_budget=600), "succeeded")
        times.append(time.perf_counter() - began)
    return min(times), api.send_json("GET", f"{run}result/")["risk"]


def main() -> None:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = str(listener.getsockname()[1])
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        redis = ["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", ""]
        stack.enter_context(started(redis, folder / "redis.log", cwd=folder))
        wait_until(lambda: "Ready to accept" in (folder / "redis.log").read_text(), "Redis to start")
        environment = {"REDIS_URL": f"redis://127.0.0.1:{port}/0", "RISKAPP_DATA_DIR": str(folder / "data")}
        api = stack.enter_context(closing(Api(stack.enter_context(serving(folder, **environment)))))
        projects, found = {name: api.open(study) for name, (study, _) in CASES.items()}, []
        for worker in range(2):
            stack.enter_context(riskapp("worker", log=folder / f"worker{worker}.log", **environment))
            found.append({name: simulated(api, projects[name], trials) for name, (_, trials) in CASES.items()})
        if not any("Other workers simulated" in log.read_text() for log in folder.glob("worker*.log")):
            raise SystemExit("The workers shared no simulation.")
    heading("Workers", ["Case", "Trials", "One worker, s", "Two, s", "Speed-up", "Figures"])
    for name, (_, trials) in CASES.items():
        (alone, figures), (shared, again) = (each[name] for each in found)
        same = "identical" if figures == again else "DIFFERENT"
        row(name, f"{trials:,}", f"{alone:.1f}", f"{shared:.1f}", f"{alone / shared:.2f}", same)


if __name__ == "__main__":
    main()

"""From pressing Run to seeing the cave-in example's result, once warm. The target is under 2 s.

    python -m benchmarks.run_to_result

Beside the browser stand the same run through the bare API, and ``analyze`` on the command line.
"""

import argparse
import statistics
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from playwright.sync_api import Page

from benchmarks.browser import Api, chromium, serving, visiting
from benchmarks.tools import ROOT, run_command

TARGET_SECONDS = 2.0
EXAMPLE = ROOT / "riskapp" / "examples" / "cave-in.json"

# The page keeps the time itself, from the click to the frame after the one that draws the new run and its FN curve.
_PRESS_AND_WAIT = """(button, heading) => new Promise((resolve) => {
    const started = performance.now();
    const isShown = () => document.querySelector("main").textContent.includes(heading)
        && document.querySelector("[aria-label^='FN curve:'] svg");
    const look = () => requestAnimationFrame(isShown() ? () => resolve(performance.now() - started) : look);
    button.click();
    look();
})"""


def in_the_browser(page: Page, api: Api, project: str) -> float:
    number = api.send_json("GET", f"{project}runs/")["count"] + 1
    button = page.get_by_role("button", name="Run", exact=True, disabled=False)
    return float(button.evaluate(_PRESS_AND_WAIT, f"Run {number} by ")) / 1000


def through_the_api(api: Api, project: str) -> float:
    started = time.perf_counter()
    run = api.start_run(project)
    api.wait_for(run, "succeeded")
    api.send_json("GET", f"{run}result/")
    return time.perf_counter() - started


def on_the_command_line() -> float:
    run = run_command(EXAMPLE, timeout=300)
    if run.failure:
        raise SystemExit(f"analyze {run.failure}")
    return run.seconds


def report(title: str, measure: Callable[[], float], repeats: int) -> float:
    """Print a row of the table, and give the median. The first time warms up, and stands apart."""
    first, *warm = (measure() for _ in range(repeats + 1))
    median = statistics.median(warm)
    print(f"| {title} | {first:.2f} | {median:.2f} | {max(warm):.2f} |", flush=True)
    return median


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--repeats", type=int, default=9, help="how many warm runs to time (default: 9)")
    repeats = max(parser.parse_args().repeats, 1)
    print("| Way | First, s | Warm median, s | Warm slowest, s |\n|---|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as address, closing(Api(address)) as api:
        project = f"projects/{api.send_json('POST', 'examples/cave-in/open/')['id']}/"
        with chromium() as browser, visiting(browser, address) as page:
            page.goto(f"/{project}results")
            median = report("Browser, from Run to the result", lambda: in_the_browser(page, api, project), repeats)
        report("API, from the request to the result", lambda: through_the_api(api, project), repeats)
    report("`analyze`, the whole process", on_the_command_line, repeats)
    print(f"\nThe target of {TARGET_SECONDS:g} s in the browser is {'met' if median < TARGET_SECONDS else 'missed'}.")


if __name__ == "__main__":
    main()

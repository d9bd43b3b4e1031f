"""The fault-tree editor in Chromium, beside the bare API and a small tree: ``python -m benchmarks.editor``.

Times in the browser are taken by the page itself, up to the frame after the one in which the change is drawn.
"""

import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Page

from benchmarks.browser import PROBES, Api, chromium, serving, visiting
from benchmarks.live_figures import fault_tree
from benchmarks.markdown import heading, row

SIZES = (40, 200, 1_350)
REPEATS = 15
OPENINGS = 5
PAN_FRAMES = 180

_PROBES = """
window.count = (selector) => document.querySelectorAll(selector).length;
window.opened = Promise.all([when(() => count(".node")), when(() => count(".node-figure:not(:empty)"))]);
"""
_WATCH_ADDITION = """(name) => {
  const selected = () => document.querySelector(`.node[aria-selected=true][aria-label^="${name},"]`);
  window.times = nextKey().then(async (start) => {
    const shown = await when(selected);
    return [shown - start, (await when(() => selected().querySelector(".node-figure").textContent)) - start];
  });
}"""
_WATCH_UNFOLDING = """() => {
  window.times = nextKey().then(async (start) => (await when(() => !count("[data-folded=collapsed]"))) - start);
}"""
_PAN = """async (frames) => {
  const [pane, gaps] = [document.querySelector(".react-flow__pane"), []];
  let last = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < frames; frame += 1) {
    const deltaX = frame < frames / 2 ? 60 : -60;
    pane.dispatchEvent(new WheelEvent("wheel", { deltaX, bubbles: true, cancelable: true }));
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - last);
    last = now;
  }
  return gaps;
}"""


def _open(page: Page, project: str) -> list[float]:
    """Milliseconds from asking for the page to its picture, to its figures, and from the key to all unfolded."""
    page.goto(f"/{project}trees/fault-tree?top=top")
    times: list[float] = page.evaluate("opened")
    page.evaluate(_WATCH_UNFOLDING)
    page.keyboard.press("]")
    return [*times, page.evaluate("times")]


def _select(page: Page, name: str) -> None:
    page.keyboard.press("/")
    page.keyboard.type(name)
    page.get_by_role("listbox").get_by_role("option").first.wait_for()
    page.keyboard.press("Enter")
    page.locator(f'.node[aria-selected=true][aria-label^="{name},"]').wait_for()


def _add(page: Page, name: str) -> list[float]:
    """Milliseconds from Enter to the new event on the canvas, and to the tree's new figures."""
    page.keyboard.press("e")
    page.keyboard.type(f"{name} = 0.5")
    page.wait_for_timeout(700)  # As between a person's edits: what the last one set off has ended.
    page.evaluate(_WATCH_ADDITION, name)
    page.keyboard.press("Enter")
    times: list[float] = page.evaluate("times")
    return times


def _add_by_api(api: Api, project: str, name: str) -> float:
    (gate,) = api.send_json("GET", f"{project}gates/?name=g1")["results"]
    stored = {"collection": "gates", "id": gate["id"], "revision": gate["revision"]}
    edits = [
        {"action": "create", "collection": "events", "values": {"name": name, "value": 0.5}},
        {"action": "update", **stored, "values": {"inputs": [*gate["inputs"], name]}},
    ]
    start = time.perf_counter()
    api.send_json("POST", f"{project}edits/", {"edits": edits})
    api.send_json("POST", f"{project}figures/fault-tree/", {"top": "top"})
    return 1000 * (time.perf_counter() - start)


def _measure(page: Page, api: Api, events: int) -> dict[str, str]:
    study = fault_tree(events)
    project = api.open(study)
    by_api = [_add_by_api(api, project, f"api{number}") for number in range(REPEATS)]
    picture, figures, unfolded = zip(*(_open(page, project) for _ in range(OPENINGS)), strict=True)
    _select(page, f"g{len(study['gates']) // 3}")
    gaps = sorted(page.evaluate(_PAN, PAN_FRAMES))
    _select(page, "g0")
    shown, followed = zip(*(_add(page, f"new{number}") for number in range(REPEATS)), strict=True)
    times = {
        "Page load to the picture": picture,
        "Page load to its figures": figures,
        "Expand all": unfolded,
        "A frame while panning, all expanded": gaps,
        "Enter to the new event drawn": shown,
        "Enter to the new figures drawn": followed,
        "The same edit and figures by the bare API": by_api,
    }
    nodes = {"Nodes": f"{events + len(study['gates']):,}"}
    return nodes | {title: f"{statistics.median(each):,.0f} ({max(each):,.0f})" for title, each in times.items()}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as address, chromium() as browser:
        api = Api(address)
        with visiting(browser, address) as page:
            page.add_init_script(PROBES + _PROBES)
            columns = [_measure(page, api, events) for events in SIZES]
    heading("The fault-tree editor", ["Median (slowest), ms", *(f"{events:,} events" for events in SIZES)])
    for title in columns[0]:
        row(title, *(column[title] for column in columns))


if __name__ == "__main__":
    main()

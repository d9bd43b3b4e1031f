"""A large register, from its import to its export, by the API and in Chromium: ``python -m benchmarks.register``.

It starts its own server on SQLite, or on the PostgreSQL that DATABASE_URL names, where it leaves its projects behind.
"""

import argparse
import io
import sqlite3
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import httpx
from playwright.sync_api import Page
from python_calamine import CalamineWorkbook

from benchmarks.browser import PROBES, Api, chromium, serving, visiting
from benchmarks.markdown import heading, row
from benchmarks.register_files import HEADER, Cells, as_xlsx, register

REPEATS = 5
OPENINGS = 3
WARM_UP_ROWS = 50
TARGETS = {
    "Import: the preview, and then the import": "under 10,000",
    "Page load to the first rows": "under 2,000",
    "Page load, with every row to be rated anew": "under 2,000",
    "The first search": "under 300",
    "A later search": "under 300",
}

_PROBES = """
window.grid = () => document.querySelector("[role=grid][aria-label=Risks]");
window.lines = () => Number(grid()?.getAttribute("aria-rowcount"));
window.opened = when(() => grid()?.textContent.includes("Inflow at ring 0"));
"""
_WATCH_SEARCH = """(expected) => {
  const typed = new Promise((done) => addEventListener("input", (key) => done(key.timeStamp), { once: true }));
  window.times = typed.then(async (start) => (await when(() => lines() === expected)) - start);
}"""
_WATCH_EDIT = """(text) => {
  const shown = () => [...grid().querySelectorAll(".grid-text")].some((cell) => cell.textContent === text);
  window.times = nextKey().then(async (start) => (await when(shown)) - start);
}"""


class Cost(NamedTuple):
    """In milliseconds. The processor's time and the queries are the server's, or the peer's."""

    wait: float
    processor: float | None = None
    queries: int | None = None

    @classmethod
    def of(cls, *answers: httpx.Response) -> "Cost":
        for answer in answers:
            assert answer.is_success, answer.text
        return cls(
            sum(1000 * answer.elapsed.total_seconds() for answer in answers),
            sum(1000 * float(answer.headers["Processor-Seconds"]) for answer in answers),
            sum(int(answer.headers["Queries"]) for answer in answers),
        )

    @classmethod
    def of_peer(cls, work: Callable[[], object]) -> "Cost":
        started, used = time.perf_counter(), time.process_time()
        work()
        return cls(1000 * (time.perf_counter() - started), 1000 * (time.process_time() - used))

    def __str__(self) -> str:
        return f"{self.wait:,.0f}" + ("" if self.processor is None else f" ({self.processor:,.0f})")


Costs = Iterator[tuple[str, Cost]]


def _first_sheet(workbook: bytes) -> list[Any]:
    return CalamineWorkbook.from_filelike(io.BytesIO(workbook)).get_sheet_by_index(0).to_python()


def _plain_import(workbook: bytes) -> None:
    with tempfile.TemporaryDirectory() as folder, closing(sqlite3.connect(Path(folder) / "peer.db")) as base, base:
        base.execute(f"CREATE TABLE risks ({', '.join(f'c{number}' for number in range(len(HEADER)))})")
        rows = (list(map(str, cells)) for cells in _first_sheet(workbook)[1:])
        base.executemany(f"INSERT INTO risks VALUES ({', '.join('?' * len(HEADER))})", rows)


def _import(api: Api, project: str, rows: Sequence[Cells]) -> Costs:
    workbook = as_xlsx(iter(rows))
    files = {"file": ("register.xlsx", workbook)}
    preview = api.post(f"{project}register/import/preview/", files=files).raise_for_status()
    imported = api.post(f"{project}register/import/", files=files, data={"token": preview.json()["token"]})
    yield "Import: the preview, and then the import", Cost.of(preview, imported)
    assert imported.json()["counts"]["added"] == len(rows) - 1
    yield "Peer: calamine into one SQLite table", Cost.of_peer(partial(_plain_import, workbook))


def _read(api: Api, project: str) -> Costs:
    yield "List up to 5,000 risks", Cost.of(api.get(f"{project}risks/?limit=5000"))
    yield "Search by the API", Cost.of(api.get(f"{project}risks/?search=joint+17"))
    yield "All ratings", Cost.of(api.get(f"{project}ratings/"))
    yield "The first totals", Cost.of(api.post(f"{project}register/totals/", json={}))


def _edit(api: Api, project: str) -> Costs:
    rounds = []
    for risk in api.send_json("GET", f"{project}risks/?limit={REPEATS}")["results"]:
        values = {"likelihood": {"kind": "number", "value": 0.25, "unit": "probability"}}
        edit = {"action": "update", "collection": "risks", "id": risk["id"], "revision": risk["revision"]}
        edited = api.post(f"{project}edits/", json={"edits": [edit | {"base": risk, "values": values}]})
        since = edited.raise_for_status().json()["revision"] - 1
        answers = {
            "One edit": edited,
            "Its change, for a colleague": api.get(f"{project}changes/?since={since}"),
            "Its new rating": api.get(f"{project}ratings/?since={since}"),
            "The problems after it": api.get(f"{project}problems/"),
            "The totals after it": api.post(f"{project}register/totals/", json={}),
        }
        rounds.append({title: Cost.of(answer) for title, answer in answers.items()})
    for title in rounds[0]:
        yield title, sorted(costs[title] for costs in rounds)[REPEATS // 2]


def _export(api: Api, project: str) -> Costs:
    exported = api.get(f"{project}register/export/")
    yield "Export a workbook", Cost.of(exported)
    cells = _first_sheet(exported.content)
    yield "Peer: XlsxWriter with the same cells", Cost.of_peer(partial(as_xlsx, iter(cells)))


def _open(page: Page, project: str) -> float:
    page.goto(f"/{project}register")
    return float(page.evaluate("opened"))


def _search(page: Page, digits: str, rows: Sequence[Cells], other_lines: int) -> float:
    """From the typing to the grid with just the rows whose references start with R and those digits."""
    page.wait_for_timeout(700)
    page.evaluate(_WATCH_SEARCH, other_lines + sum(f"r{digits}" in str(cells[0]).lower() for cells in rows[1:]))
    page.get_by_label("Search the risks").fill(f"r{digits}")
    return float(page.evaluate("times"))


def _retitle(page: Page, title: str) -> float:
    page.get_by_role("grid", name="Risks").locator('[data-line="0"] [data-column="1"]').click()
    page.keyboard.type(title)
    page.wait_for_timeout(700)  # As between a person's edits: what the last one set off has ended.
    page.evaluate(_WATCH_EDIT, title)
    page.keyboard.press("Enter")
    return float(page.evaluate("times"))


def _open_afresh(api: Api, page: Page, project: str) -> float:
    """After a change of the settings, on which every rating rests, as the server then remembers none."""
    page.goto("about:blank")
    seen = api.send_json("GET", project)
    api.send_json("PATCH", project, {"revision": seen["revision"], "mission_time": seen["mission_time"] + 1})
    return _open(page, project)


def _browse(api: Api, page: Page, project: str, rows: Sequence[Cells]) -> Costs:
    afresh = statistics.median(_open_afresh(api, page, project) for _ in range(OPENINGS))
    yield "Page load, with every row to be rated anew", Cost(afresh)
    yield "Page load to the first rows", Cost(statistics.median(_open(page, project) for _ in range(OPENINGS)))
    other_lines = page.evaluate("lines()") - (len(rows) - 1)  # The header, and the line for a new risk.
    assert 0 < other_lines < 5
    yield "Enter to the edited cell drawn", Cost(statistics.median(_retitle(page, f"New {n}") for n in range(REPEATS)))
    first, *later = (_search(page, digits, rows, other_lines) for digits in ("1", "23", "2", "345", "3", "41"))
    yield "The first search", Cost(first)
    yield "A later search", Cost(statistics.median(later))
    page.goto("about:blank")  # So that it asks the server nothing during what follows.


def _measure(api: Api, page: Page | None, size: int) -> Costs:
    project = f"projects/{api.send_json('POST', 'projects/', {'name': f'{size:,} risks'})['id']}/"
    rows = list(register(size))
    yield from _import(api, project, rows)
    yield from _read(api, project)
    yield from _edit(api, project)
    yield from _export(api, project)
    if page:
        yield from _browse(api, page, project, rows)


def _print(sizes: Sequence[int], columns: Sequence[dict[str, Cost]]) -> None:
    titles = [f"{size:,} rows" for size in sizes]
    heading("A large register", ["Wait (processor), ms", *titles, "Last / first", "Queries", "Target at 5,000"])
    for title in columns[0]:
        costs = [column[title] for column in columns]
        queries = ", ".join(str(cost.queries) for cost in costs if cost.queries is not None)
        row(title, *map(str, costs), f"{costs[-1].wait / costs[0].wait:.1f}", queries, TARGETS.get(title, ""))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, nargs="+", default=[500, 5_000], help="the registers' sizes, from 500")
    sizes = parser.parse_args().rows
    if min(sizes) < 500:
        parser.error("the searches need at least 500 rows")
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(Path(folder), DJANGO_SETTINGS_MODULE="benchmarks.counting") as address,
        closing(Api(address)) as api,
        chromium() as browser,
        visiting(browser, address) as page,
    ):
        api.timeout = httpx.Timeout(600)
        page.add_init_script(PROBES + _PROBES)
        list(_measure(api, None, WARM_UP_ROWS))
        columns = [dict(_measure(api, page, size)) for size in sizes]
    _print(sizes, columns)


if __name__ == "__main__":
    main()

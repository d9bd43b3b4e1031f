"""The product as real processes on loopback, and the system's Chromium, which talks to nothing else.

The benchmarks and the tests both start them through here.
"""

import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, TypeVar

import httpx
import psutil
from playwright.sync_api import Browser, Error, Page, sync_playwright

from benchmarks.tools import ROOT

T = TypeVar("T")

ACCOUNT = {"email": "engineer@example.org", "name": "Test Engineer", "password": "a long enough phrase"}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server"]
# With these a page times itself, up to the frame after the one in which a change is drawn.
PROBES = """
window.drawn = () => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))));
window.when = async (condition) => {
  while (!condition()) await new Promise(requestAnimationFrame);
  return window.drawn();
};
window.nextKey = () => new Promise((done) => addEventListener("keydown", (key) => done(key.timeStamp), { once: true }));
"""


def wait_until(condition: Callable[[], T | None], what: str, seconds: float = 120) -> T:
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return found


def has_ended(process: psutil.Process) -> bool:
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@contextmanager
def started(command: Sequence[str | Path], log: Path, **more: Any) -> Iterator[subprocess.Popen[bytes]]:
    """A process that writes to a log file, and is stopped with all its children at the end."""
    with log.open("ab") as stream, subprocess.Popen(command, stdout=stream, stderr=stream, **more) as process:
        try:
            yield process
        finally:
            family = psutil.Process(process.pid).children(recursive=True) if process.poll() is None else []
            process.terminate()
            try:
                process.wait(20)
            finally:
                process.kill()
                for child in family:
                    if not has_ended(child):
                        child.kill()


def riskapp(*arguments: object, log: Path, **environment: str) -> AbstractContextManager[subprocess.Popen[bytes]]:
    inherited = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    return started([sys.executable, ROOT / "manage.py", *map(str, arguments)], log, env=inherited | environment)


@contextmanager
def serving(folder: Path, **environment: str) -> Iterator[str]:
    """``riskapp serve`` on a free port. Gives its address."""
    log = folder / "serve.log"
    log.unlink(missing_ok=True)
    with riskapp("serve", "--port", 0, "--data-dir", folder / "data", log=log, **environment) as process:

        def address() -> re.Match[str] | None:
            assert process.poll() is None, log.read_text()
            return re.search(r"at (http://\S+)/", log.read_text())

        yield wait_until(address, "the server to start")[1]
    assert "Traceback" not in log.read_text(), log.read_text()


class Api(httpx.Client):
    """A REST client with a token. It makes the first account if there is none."""

    def __init__(self, address: str) -> None:
        super().__init__(base_url=f"{address}/api/v1/", trust_env=False, timeout=60)
        if self.send_json("GET", "session/")["needs_first_account"]:
            self.send_json("POST", "first-account/", ACCOUNT)
            self.cookies.clear()
        token = self.post("tokens/", json={"name": "tests"}, auth=(ACCOUNT["email"], ACCOUNT["password"])).json()
        self.headers["Authorization"] = f"Bearer {token['token']}"

    def send_json(self, method: str, path: str, body: object = None) -> Any:
        response = self.request(method, path, json=body)
        assert response.is_success, response.text
        return response.json()

    def open(self, study: Mapping[str, Any]) -> str:
        """Import a study, and give the project's path."""
        return f"projects/{self.send_json('POST', 'projects/import/', study)['project']['id']}/"

    def start_run(self, project: str, **options: object) -> str:
        return f"{project}runs/{self.send_json('POST', f'{project}runs/', {'options': options})['id']}/"

    def wait_for(self, run: str, *states: str) -> Any:
        def reached() -> Any:
            found = self.send_json("GET", run)
            assert found["state"] in {"queued", "running", *states}, found
            return found if found["state"] in states else None

        return wait_until(reached, f"the run to be {states}")


def chromium_path() -> str | None:
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)


@contextmanager
def visiting(browser: Browser, address: str, account: Mapping[str, str] | None = ACCOUNT) -> Iterator[Page]:
    """A page in a profile of its own, signed in unless the account is None. A script error in it is a failure."""
    context = browser.new_context(base_url=address, viewport={"width": 1440, "height": 900})
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    errors: list[Error] = []
    context.on("weberror", lambda error: errors.append(error.error))
    try:
        if account:
            credentials = {name: account[name] for name in ("email", "password")}
            assert context.request.post("/api/v1/session/", data=credentials).ok
        yield context.new_page()
    finally:
        context.close()
    assert not errors, errors

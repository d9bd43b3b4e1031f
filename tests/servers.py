"""The product as real processes on loopback, started and stopped by the tests that need it."""

import os
import random
import re
import subprocess
import sys
import time
from contextlib import contextmanager

import httpx
import psutil
import pytest

from tests.studies import ROOT, conditions, document, gate

ACCOUNT = {"email": "engineer@example.org", "name": "Test Engineer", "password": "a long enough phrase"}


def leave_out(reason):
    """Skip a test for what this machine lacks. The summary gives the reason, and in CI the test fails."""
    pytest.skip(reason)


def wait_until(condition, what, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return found


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@contextmanager
def started(command, log, **more):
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


def riskapp(*arguments, log, **environment):
    inherited = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    return started([sys.executable, ROOT / "manage.py", *map(str, arguments)], log, env=inherited | environment)


@contextmanager
def serving(folder, **environment):
    """``riskapp serve`` on a free port. Gives its address."""
    log = folder / "serve.log"
    log.unlink(missing_ok=True)
    with riskapp("serve", "--port", 0, "--data-dir", folder / "data", log=log, **environment) as process:

        def address():
            assert process.poll() is None, log.read_text()
            return re.search(r"at (http://\S+)/", log.read_text())

        yield wait_until(address, "the server to start")[1]
    assert "Traceback" not in log.read_text(), log.read_text()


class Api(httpx.Client):
    """A REST client with a token. It makes the first account if there is none."""

    def __init__(self, address):
        super().__init__(base_url=f"{address}/api/v1/", trust_env=False, timeout=60)
        if self.send_json("GET", "session/")["needs_first_account"]:
            self.send_json("POST", "first-account/", ACCOUNT)
            self.cookies.clear()
        token = self.post("tokens/", json={"name": "tests"}, auth=(ACCOUNT["email"], ACCOUNT["password"])).json()
        self.headers["Authorization"] = f"Bearer {token['token']}"

    def send_json(self, method, path, body=None):
        response = self.request(method, path, json=body)
        assert response.is_success, response.text
        return response.json()

    def open(self, study):
        """Import a study, and give the project's path."""
        return f"projects/{self.send_json('POST', 'projects/import/', study)['project']['id']}/"

    def start_run(self, project, **options):
        return f"{project}runs/{self.send_json('POST', f'{project}runs/', {'options': options})['id']}/"

    def wait_for(self, run, *states):
        def reached():
            found = self.send_json("GET", run)
            assert found["state"] in {"queued", "running", *states}, found
            return found if found["state"] in states else None

        return wait_until(reached, f"the run to be {states}")


def hard_study():
    """A random tree with no structure to exploit, so that a run takes its whole budget."""
    chance, names = random.Random(1), [f"e{n}" for n in range(400)]
    gates = [gate(f"g{n}", "and", *chance.sample(names, 4)) for n in range(1500)]
    top = gate("top", "or", *(each["name"] for each in gates))
    return document(name="Hard tree", events=conditions(**dict.fromkeys(names, 0.1)), gates=[top, *gates])

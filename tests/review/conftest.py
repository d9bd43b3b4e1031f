from contextlib import closing

import pytest

from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.execution import execute


@pytest.fixture(scope="package")
def engine():
    with closing(EngineProcess()) as process:
        yield process


@pytest.fixture
def run(engine):
    def finished(caller, **options):
        started = caller.expect(201, "POST", "runs/", {"options": options})
        execute(started["id"], engine)
        return started["id"]

    return finished


@pytest.fixture
def issue(run):
    def issued(owner, name="Tender", **options):
        baseline = owner.expect(201, "POST", "baselines/", {"name": name, "run": run(owner, **options)})
        return baseline | {"at": f"baselines/{baseline['id']}/"}

    return issued

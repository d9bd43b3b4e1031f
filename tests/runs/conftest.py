from contextlib import closing

import pytest

from riskapp.runs.engine_process import EngineProcess


@pytest.fixture(scope="package")
def engine():
    with closing(EngineProcess()) as process:
        yield process

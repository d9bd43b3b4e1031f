import os

import pytest
from hypothesis import settings

from tests.reference import REFERENCE

pytest.register_assert_rewrite("tests.scenarios", "tests.servers", "tests.team")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    if item.get_closest_marker("reference") and not REFERENCE.is_dir() and not os.environ.get("CI"):
        pytest.skip("left out: the reference files are not in ../shared/reference")


@pytest.fixture
def team(db):
    from tests.team import Team

    return Team()

import os
from collections import Counter

import pytest
from hypothesis import settings

from tests.reference import REFERENCE

pytest.register_assert_rewrite("tests.scenarios", "tests.servers", "tests.team")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    if item.get_closest_marker("reference") and not REFERENCE.is_dir():
        pytest.skip("the reference files are not in ../shared/reference")


def _reason(report):
    return report.longrepr[2].removeprefix("Skipped: ")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """A machine may lack a service, a program or the reference files, but CI may not."""
    return _required_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _required_in_ci((yield))


def _required_in_ci(report):
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome, report.longrepr = "failed", f"CI may leave nothing out, but {_reason(report)}"
    return report


def pytest_terminal_summary(terminalreporter):
    if reasons := Counter(map(_reason, terminalreporter.stats.get("skipped", []))):
        terminalreporter.section("left out on this machine", yellow=True)
        for reason, count in reasons.most_common():
            terminalreporter.line(f"{count:4} because {reason}")


@pytest.fixture
def team(db):
    from tests.team import Team

    return Team()

"""One server and one Chromium serve all browser tests. Each test makes projects of its own."""

import itertools
from contextlib import ExitStack, closing

import pytest
from django.conf import settings
from playwright.sync_api import expect

from benchmarks.browser import chromium, chromium_path, visiting
from tests.servers import ACCOUNT, Api, leave_out, serving

expect.set_options(timeout=30_000)
_numbers = itertools.count(1)


# Playwright keeps an event loop running, beside which Django refuses to query. So it ends with each module.
@pytest.fixture(scope="module")
def browser():
    if not chromium_path():
        leave_out("the browser tests need Chromium")
    assert (settings.FRONTEND_DIR / "index.html").exists(), "the pages are not built: run `make setup`"
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="session")
def address(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("site")) as served:
        yield served


@pytest.fixture(scope="session")
def api(address):
    """A REST client of the account that `page` is signed in with."""
    with closing(Api(address)) as client:
        yield client


@pytest.fixture(scope="session")
def warm_engine(api):
    """The first run may have to compile the solver, which takes longer than a page is waited for."""
    project = f"projects/{api.send_json('POST', 'examples/cave-in/open/')['id']}/"
    api.wait_for(api.start_run(project, cut_sets=True, importance=True), "succeeded")


@pytest.fixture
def page(browser, address, api):
    with visiting(browser, address) as opened:
        yield opened


@pytest.fixture
def colleague(browser, address, api):
    """Gives the page of a new member of a project, in a browser profile of their own."""

    def join(project, role="editor", name="Test Colleague"):
        account = ACCOUNT | {"email": f"colleague{next(_numbers)}@example.org", "name": name}
        api.send_json("POST", "accounts/", account)
        api.send_json("POST", f"{project}members/", {"email": account["email"], "role": role})
        return pages.enter_context(visiting(browser, address, account))

    with ExitStack() as pages:
        yield join


@pytest.fixture
def cave_in(api):
    """A new project from the cave-in example. Its path serves the API and, after a slash, the browser."""
    return f"projects/{api.send_json('POST', 'examples/cave-in/open/')['id']}/"


@pytest.fixture
def empty(api):
    return f"projects/{api.send_json('POST', 'projects/', {'name': 'Empty'})['id']}/"

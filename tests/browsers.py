"""Chromium as the browser tests and benchmarks drive it: the system's own, talking to nothing but the product."""

import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from tests.servers import ACCOUNT

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server"]


def chromium_path():
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)


@contextmanager
def visiting(browser, address, account=ACCOUNT):
    """A page in a profile of its own, signed in unless the account is None. A script error in it is a failure."""
    context = browser.new_context(base_url=address, viewport={"width": 1440, "height": 900})
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    errors = []
    context.on("weberror", lambda error: errors.append(error.error))
    try:
        if account:
            credentials = {name: account[name] for name in ("email", "password")}
            assert context.request.post("/api/v1/session/", data=credentials).ok
        yield context.new_page()
    finally:
        context.close()
    assert not errors, errors

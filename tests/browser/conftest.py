import fcntl
import os

import pytest
from playwright.sync_api import Error, sync_playwright

from retroforest.engine.course.runtime import packages, packs
from retroforest.engine.course.site import write_site
from retroforest.engine.scenario.values import InputError

from .chromium import launch
from .driver import App, fresh, serving


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = launch(playwright)
        except Error as error:
            stop = pytest.fail if os.environ.get("CI") else pytest.skip
            stop(f"Chromium does not start: {error.message.splitlines()[0]}")
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def runtime():
    """Pyodide and the editor are fetched and packed. A server that is running then offers them."""
    try:
        packages.fetch()
    except InputError as error:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(str(error))
    for name in packs.names():
        packs.pack(name)


@pytest.fixture(scope="session")
def site(runtime, tmp_path_factory):
    """The folder of a site with the engine. The processes of one run share it."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "site"
    with folder.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        assert folder.exists() or write_site(folder)
    return folder


@pytest.fixture(scope="session")
def url(browser):
    with serving() as address:
        yield address


@pytest.fixture
def new_app(browser, url):
    """Opens fresh browsers. A console error or an outside request in any fails the test."""
    apps = []

    def make(address=url, **context):
        apps.append(App(fresh(browser, **context), address))
        return apps[-1]

    yield make
    for each in apps:
        each.context.close()
    assert [problem for each in apps for problem in each.problems] == []


@pytest.fixture(scope="session")
def warm(browser):
    return fresh(browser)


@pytest.fixture
def app(warm, url):
    """A new tab, with nothing stored, in a browser that has the scripts in its cache."""
    tab = App(warm, url)
    yield tab
    tab.page.evaluate("try { localStorage.clear() } catch {}")
    tab.page.close()
    assert tab.problems == []

from functools import cache

import pytest
from streamlit.components.v2 import manifest_scanner

from tests.harness import SCREEN, Server, chromium
from tests.ui.user import User

# Each AppTest would otherwise read the metadata of every installed package again.
manifest_scanner.scan_component_manifests = cache(manifest_scanner.scan_component_manifests)


@pytest.fixture(scope="session")
def browser():
    # A page's scripts run too briefly here to repay the optimising compilers.
    with chromium("--js-flags=--no-maglev --no-turbofan --min-semi-space-size=32") as started:
        yield started


@pytest.fixture(scope="session")
def server():
    with Server() as started:
        yield started


@pytest.fixture
def new_user(browser):
    """Makes users, each in a browser profile of its own. None may meet a fault or another host."""
    users = []

    def make(url, **options):
        context = browser.new_context(**({"viewport": SCREEN} | options))
        users.append(User(context.new_page(), url))
        return users[-1]

    yield make
    for each in users:
        each.page.context.close()
    assert [fault for each in users for fault in each.faults] == []


@pytest.fixture(scope="session")
def tab(browser, server):
    """One for many tests, since a tab's first page takes three times as long as a later one."""
    return User(browser.new_page(viewport=SCREEN), server.url)


@pytest.fixture
def user(tab):
    yield tab
    tab.page.goto(f"{tab.url}/_stcore/health")
    tab.page.evaluate("localStorage.clear(), sessionStorage.clear()")
    tab.page.set_viewport_size(SCREEN)
    faults, tab.faults = tab.faults, []
    assert faults == []

import re
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.system.browser import Visitor
from tests.system.servers import Installation

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture
def site(tmp_path):
    with Installation(tmp_path) as installation:
        yield installation


@pytest.fixture
def visitor(site):
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Browser tests need Chromium on PATH.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        yield Visitor(browser, site)
        browser.close()
    if site.log.exists():  # A test that skips never starts the site.
        assert not re.search('Traceback|"exceptions"', site.log.read_text())

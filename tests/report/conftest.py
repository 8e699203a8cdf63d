import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
LAPTOP = {"width": 1366, "height": 768}


@pytest.fixture(scope="module")
def browser():
    if not shutil.which("chromium"):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture
def opened(browser, cli, tmp_path):
    @contextmanager
    def opened(*arguments):
        report = tmp_path / "report.html"
        assert cli("validate", *arguments, "-o", report).returncode < 2
        page, troubles = browser.new_page(viewport=LAPTOP), []
        page.on("console", lambda message: message.type == "error" and troubles.append(message.text))
        page.on("pageerror", lambda error: troubles.append(error.stack))
        page.on("request", lambda request: request.url == report.as_uri() or troubles.append(request.url))
        page.goto(report.as_uri())
        yield page
        page.close()
        assert troubles == []

    return opened

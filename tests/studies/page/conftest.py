import os
import shutil

import pytest
from page_tools import serving
from playwright.sync_api import expect, sync_playwright

WAIT = 120_000  # ms; only a fault waits so long


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with serving(cwd=tmp_path_factory.mktemp("served")) as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    """The Chromium of the system, or else the one from `playwright install chromium`."""
    expect.set_options(timeout=WAIT)
    program = os.environ.get("CHROMIUM") or shutil.which("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def page(browser, server):
    """It must end with no error in a script, no breach of its policy, and no request elsewhere."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.set_default_timeout(WAIT)
    page, errors, addresses = context.new_page(), [], []
    page.on("pageerror", errors.append)
    page.on("request", lambda request: addresses.append(request.url))
    page.on("console", lambda message: "Security Policy" in message.text and errors.append(message))
    page.goto(server.address)
    page.errors = errors
    yield page
    context.close()
    assert errors == []
    assert all(each.startswith(f"http://127.0.0.1:{server.port}/") for each in addresses)

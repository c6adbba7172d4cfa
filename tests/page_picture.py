"""Take the README's picture of the page. Run by `make picture`."""

import shutil

from helpers import ROOT
from page_tools import serving
from playwright.sync_api import expect, sync_playwright

with serving("kiln-surveyed") as server, sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page(viewport={"width": 1440, "height": 860})
    page.goto(server.address)
    page.get_by_label("Pier 2, both rollers to the left").fill("7")
    page.get_by_role("button", name="Pier 2", exact=True).click()
    page.locator('[data-key="piers[1].at"]').click()
    expect(page.locator("#verdict")).to_have_attribute("aria-busy", "false", timeout=60_000)
    page.screenshot(path=ROOT / "docs/page.png")

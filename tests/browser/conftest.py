"""Real JupyterLab in a real Chromium."""

import os
import shutil

import pytest
from lab_server import lab_server

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.fixture(scope="module")
def browser():
    names = (
        os.environ.get("SOLVARME_CHROMIUM", "chromium"),
        "chromium-browser",
        "google-chrome",
    )
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        pytest.skip("Chromium is not on PATH, and SOLVARME_CHROMIUM does not name it")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    with lab_server(tmp_path_factory.mktemp("browser") / "course") as server:
        yield server


@pytest.fixture
def page(browser):
    # Tall, because JupyterLab renders only the cells in view.
    page = browser.new_page(viewport={"width": 1200, "height": 9000})
    page.set_default_timeout(90_000)
    yield page
    page.close()

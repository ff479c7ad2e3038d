"""Runs the binary that the variable EVAC names, or else the one that `cargo test` builds."""

import os
import subprocess
from pathlib import Path

import chromium
import pytest
from tabs import PAGE, Tab

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def evac(tmp_path):
    binary = Path(os.environ.get("EVAC", ROOT / "target/debug/evac")).resolve()

    def run(*arguments, check=True):
        command = [binary, *map(str, arguments)]
        return subprocess.run(command, cwd=tmp_path, check=check, capture_output=True, text=True)

    return run


@pytest.fixture(scope="module")
def browser():
    with chromium.launched() as browser:
        yield browser


def watched_tab(browser, **options):
    context = browser.new_context(**options)
    tab = Tab(context.new_page())
    yield tab
    assert not tab.errors
    assert all(url.startswith((PAGE.as_uri(), "blob:", "data:")) for url in tab.requests)
    context.close()


@pytest.fixture
def tab(browser):
    yield from watched_tab(browser, viewport={"width": 1400, "height": 1100})


@pytest.fixture
def phone(browser):
    size = {"width": 375, "height": 667}
    yield from watched_tab(browser, viewport=size, has_touch=True, is_mobile=True)

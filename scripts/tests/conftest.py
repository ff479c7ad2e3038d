"""Runs the binary that the variable EVAC names, or else the one that `cargo test` builds."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture
def evac(tmp_path):
    binary = Path(os.environ.get("EVAC", ROOT / "target/debug/evac")).resolve()

    def run(*arguments, check=True):
        command = [binary, *map(str, arguments)]
        return subprocess.run(command, cwd=tmp_path, check=check, capture_output=True, text=True)

    return run


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert path, "install Chromium, or name it in the variable CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=OFFLINE)

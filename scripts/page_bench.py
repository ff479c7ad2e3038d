#!/usr/bin/env python3
"""Times the built page in Chromium, and prints a Markdown table.

usage: page_bench.py PATH_TO_PAGE
"""

import sys
from pathlib import Path
from statistics import median

import chromium
from playwright.sync_api import Browser, Page

REPEATS = 7
GALLERY = Path(__file__).resolve().parents[1] / "scenarios/literature"
FOUR_CHASERS = ["four-face-to-face", "square-four", "triangle-four"]

# A wait ends with the first frame after the page has shown the view of its current text.
STOPWATCH = """
window.waits = [];
let since = 0;
addEventListener("keydown", (event) => (since = event.timeStamp), true);
new MutationObserver(() => {
  if (since === null || document.getElementById("result").ariaBusy !== "false") return;
  const start = since;
  since = null;
  requestAnimationFrame(() => waits.push(performance.now() - start));
}).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
"""


def next_wait(page: Page) -> float:
    # The page's policy forbids the `eval` that `wait_for_function` needs for an expression.
    page.wait_for_function("() => waits.length > 0")
    return float(page.evaluate("waits.pop()"))


def opened(browser: Browser, address: str) -> tuple[Page, float]:
    """A tab with nothing cached, and the milliseconds until its first figure."""
    page = browser.new_page(viewport={"width": 1400, "height": 1100})
    page.add_init_script(STOPWATCH)
    page.goto(address)
    return page, next_wait(page)


def first_figure(browser: Browser, address: str) -> float:
    page, milliseconds = opened(browser, address)
    page.close()
    return milliseconds


def keystroke(page: Page) -> float:
    page.wait_for_selector("#result[aria-busy=false]")
    page.wait_for_selector("#enclosure:not(:has-text('still at work'))")
    page.keyboard.press("Space")
    return next_wait(page)


def keystrokes(page: Page, scenario: str) -> float:
    page.select_option("#menu", scenario)
    page.focus(".cm-content")
    return median(keystroke(page) for _ in range(REPEATS))


def main(address: str) -> None:
    with chromium.launched() as browser:
        opening = median(first_figure(browser, address) for _ in range(REPEATS))
        page, _ = opened(browser, address)
        times = sorted((keystrokes(page, file.stem), file.stem) for file in GALLERY.glob("*.toml"))
        chasers = max((keystrokes(page, name), name) for name in FOUR_CHASERS)
    print("\n| In the page | Time |\n| --- | --- |")
    print(f"| From opening the file to the first figure | {opening:.0f} ms |")
    typical = median(time for time, _ in times)
    print(f"| From a keystroke to the new figure, the gallery's median | {typical:.0f} ms |")
    for time, name in [*times[-2:], chasers]:
        print(f"| From a keystroke to the new figure, `{name}` | {time:.0f} ms |")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve().as_uri())

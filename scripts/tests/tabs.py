"""The built page in a browser's tab, from `file://`. The variable EVAC_PAGE can name another."""

import os
from pathlib import Path
from urllib.parse import quote

from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
PAGE = Path(os.environ.get("EVAC_PAGE", ROOT / "target/web/evac.html")).resolve()
APART = """\
# Größe 😀
params = { s = 1, k = [1, 2, 3] }
[[robots]]
speed = "s"
mirror = true
path = [{ wait = "k - 1" }, { to = [0.5, 0.25] }, { to = { angle = 0 } }, { arc = "pi" }]
"""
expect.set_options(timeout=60_000)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def swipe(page, start, right, down):
    """A finger comes down at `start`, moves by so many pixels, and leaves."""
    session = page.context.new_cdp_session(page)

    def send(kind, *parts):
        points = [{"x": start[0] + part * right, "y": start[1] + part * down} for part in parts]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        page.wait_for_timeout(20)

    send("touchStart", 0)
    for step in range(1, 9):
        send("touchMove", step / 8)
    # A finger that rests first does not fling the page.
    page.wait_for_timeout(150)
    send("touchEnd")
    page.wait_for_timeout(150)


class Tab:
    def __init__(self, page):
        self.page, self.requests, self.errors = page, [], []
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("pageerror", lambda error: self.errors.append(error))
        page.on("console", lambda line: line.type == "error" and self.errors.append(line.text))

    def __getitem__(self, selector):
        return self.page.locator(selector)

    def open(self, text=None, fragment=""):
        self.page.goto("about:blank")
        self.page.goto(PAGE.as_uri() + (fragment if text is None else f"#toml={quote(text)}"))
        return self.settled()

    def settled(self):
        expect(self["#result"]).to_have_attribute("aria-busy", "false")
        expect(self["#enclosure"]).not_to_contain_text("still at work")
        return self

    def download(self, file):
        return self.download_to_disk(file).read_text(encoding="utf-8")

    def download_to_disk(self, file):
        self["#downloads summary"].click()
        with self.page.expect_download(timeout=90_000) as started:
            self[f"[data-file='{file}']"].click()
        return Path(started.value.path())

    def text(self):
        return "\n".join(self[".cm-line"].all_text_contents())

    def type(self, text):
        self[".cm-content"].focus()
        self.page.keyboard.press("Control+End")
        self.page.keyboard.type(text)

    def enclosure(self):
        return tuple(self["#enclosure"].get_attribute(f"data-{end}") for end in ["lower", "upper"])

    def bound(self, side):
        """The number in the line for the `lower` or the `upper` bound."""
        return self[f"#{side} b"].inner_text()

    def close_notice(self):
        self["#dismiss"].click()
        return self

    def drag(self, element, *moves):
        x, y = centre(element)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        for right, down in moves:
            before = self.text()
            self.page.mouse.move(x + right, y + down)
            self.page.wait_for_function(
                "old => [...document.querySelectorAll('.cm-line')]"
                ".map(line => line.textContent).join('\\n') != old",
                arg=before,
            )
            # Longer than the time within which the editor joins changes by itself.
            self.page.wait_for_timeout(600)
        self.page.mouse.up()
        self.settled()

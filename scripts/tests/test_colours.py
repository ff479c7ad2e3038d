"""WCAG's AA contrast, in both of the page's themes."""

import pytest
from playwright.sync_api import expect
from tabs import APART

# For each visible text and line: what it is, and its contrast with what lies behind it.
CONTRASTS = """() => {
  const channels = (colour) => colour.match(/[\\d.]+/g).map(Number);
  const luminance = (colour) => channels(colour).slice(0, 3).map((byte) => byte / 255)
    .map((v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4))
    .reduce((sum, v, i) => sum + v * [0.2126, 0.7152, 0.0722][i], 0);
  const behind = (it) => {
    if (it.matches("svg:has(> title)")) return getComputedStyle(it.querySelector("rect")).fill;
    const colour = getComputedStyle(it).backgroundColor;
    return channels(colour)[3] === 0 ? behind(it.parentElement) : colour;
  };
  const contrast = (it, colour) => {
    const [low, high] = [colour, behind(it)].map(luminance).sort((a, b) => a - b);
    return [it.outerHTML.slice(0, 120), (high + 0.05) / (low + 0.05)];
  };
  const lines = "#figure [stroke], #disk [stroke], #times [stroke-width='2']";
  const hasText = (it) => it.matches("select, input:not([type]), [type=text]")
    || [...it.childNodes].some((node) => node.nodeType === 3 && node.data.trim());
  const shown = [...document.querySelectorAll("body *")]
    .filter((it) => it.getClientRects().length > 0 && !it.closest(":disabled, title, option"));
  return {
    texts: shown.filter(hasText)
      .map((it) => contrast(it, getComputedStyle(it)[it instanceof SVGElement ? "fill" : "color"])),
    lines: shown.filter((it) => it.matches(lines))
      .filter((it) => it.getAttribute("stroke") !== "#FFFFFF")
      .map((it) => contrast(it, getComputedStyle(it).stroke)),
  };
}"""


def check(tab, scheme):
    expect(tab["#verdict"]).to_have_css("opacity", "1")
    found = tab.page.evaluate(CONTRASTS)
    assert len(found["texts"]) > 30
    assert not [text for text in found["texts"] if text[1] < 4.5]
    # On white the figures keep their colours for print, which dashes and markers back up.
    assert scheme == "light" or not [line for line in found["lines"] if line[1] < 3]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_all_text_stands_out(tab, scheme):
    tab.page.emulate_media(color_scheme=scheme)
    tab.open(APART.replace('"pi"', "2")).type("")
    tab.page.keyboard.press("Control+f")
    tab.page.keyboard.type("to")
    expect(tab[".cm-searchMatch"].first).to_be_visible()
    check(tab, scheme)
    tab.type("wei")
    expect(tab[".cm-completionInfo"]).to_be_visible()
    tab["#figures"].evaluate("it => void (it.hidden = true)")
    check(tab, scheme)
    for example in ["queen-6", "queen-8", "three-chase"]:
        tab["#menu"].select_option(example)
        for view in ["#show-figures", "#show-replay"]:
            tab.settled()[view].click()
            expect(tab["#replay.outdated:visible"]).to_have_count(0)
            check(tab, scheme)
    tab["#show-help"].click()
    check(tab, scheme)


def test_a_knowing_robots_ring_is_yellow_in_the_dark_too(tab):
    tab.page.emulate_media(color_scheme="dark")
    tab.open()["#show-replay"].click()
    expect(tab["#disk .knows .ring"].first).to_have_css("fill", "rgb(240, 228, 66)")
    expect(tab["#disk svg"]).to_have_css("filter", "none")
    expect(tab["#disk svg > rect"].first).to_have_css("fill", "rgb(26, 26, 26)")

"""The page's editor, and the sliders below it."""

import re
import tomllib

import pytest
from playwright.sync_api import expect
from tabs import APART, ROOT, centre, swipe

POPUP = ".cm-tooltip-autocomplete"


def test_an_error_is_underlined_where_it_is_with_its_hint(tab):
    tab.open(APART.replace("speed", "sped"))
    assert tab[".cm-lintRange-error"].inner_text() == "sped"
    assert re.match(r"Line 4: unknown key `sped`.*`speed`", tab["#faults"].inner_text())
    assert "unknown" in tab["#worst-case"].inner_text()


def test_keys_and_their_values_are_completed(tab):
    tab.open("")
    tab.type("commu")
    tab[".cm-tooltip-autocomplete"].get_by_text("communication").click()
    tab.page.keyboard.type(' = "fa')
    tab[".cm-tooltip-autocomplete"].get_by_text("face-to-face").click()
    assert tab.text() == 'communication = "face-to-face"'


def test_a_slider_rewrites_its_number_alone_and_one_undo_takes_it_back(tab):
    before = tab.open(APART).enclosure()
    tab.drag(tab.page.get_by_label("s", exact=True), (40, 0), (90, 0))
    speed = tomllib.loads(tab.text())["params"]["s"]
    assert tab.text() == APART.replace("s = 1,", f"s = {speed},")
    assert float(tab.enclosure()[1]) == pytest.approx(float(before[1]) / speed)
    tab.page.keyboard.press("Control+z")
    assert tab.text() == APART


def test_an_axis_chooses_the_case_and_leaves_the_text(tab):
    before = float(tab.open(APART).enclosure()[1])
    tab.page.get_by_label("k", exact=True).select_option(label="3")
    assert float(tab.settled().enclosure()[1]) == pytest.approx(before + 2)
    assert tab.text() == APART


def offered(tab, text):
    """What Ctrl-Space lists at the end of `text`."""
    tab[".cm-content"].fill(text)
    tab.page.keyboard.press("Escape")
    expect(tab[POPUP]).to_be_hidden()
    tab.page.keyboard.press("Control+End")
    tab.page.keyboard.press("Control+Space")
    expect(tab[POPUP]).to_be_visible()
    return set(tab[".cm-completionLabel"].all_inner_texts())


def test_completion_offers_what_fits_where_the_cursor_is(tab):
    tab.open()
    top = offered(tab, "")
    assert len(top) == 12 and {"robots", "params", "domain"} <= top
    assert offered(tab, "[[robots]]\npa") == offered(tab, "robots = [{ speed = 1, pa") == {"path"}
    assert "speed" not in offered(tab, "[[robots]]\nspeed = 1 # a { comment\n")
    steps = "[[robots]]\nname = 'a } b'\npath = [\n  { arc = 1 },\n  { "
    assert offered(tab, steps) == {"to", "arc", "wait", "along", "meet", "speed", "at", "repeat"}
    assert offered(tab, steps + "to = [0, 0], ") == {"speed", "at", "repeat"}
    assert offered(tab, steps + "to = { ") == {"angle", "radius", "boundary", "corner"}
    assert offered(tab, "[params]\nx = { from = 1, ") == {"to", "step"}
    assert offered(tab, "simulation.") == {"dt", "exits"}
    assert offered(tab, "[") == {"params", "simulation"}
    assert offered(tab, "[[robots]]\nmirror = ") == {"true", "false"}
    offered(tab, "[[robots]]\npat")
    expect(tab[".cm-completionInfo"]).to_contain_text("Its steps")


def test_a_scenario_that_is_typed_key_for_key_comes_out_as_printed(tab):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    apart = re.search(r"```toml\n(# apart.toml.*?)```", readme, re.DOTALL)[1]
    for text in [apart, APART.split("\n", 1)[1]]:
        tab.open("").type(text)
        assert tab.settled().text() == text
        assert tab["#faults"].inner_text() == ""
    tab.open("").type("path = [\n{},\n{},\n]")
    assert tab.text() == "path = [\n  {},\n  {},\n]"


def test_a_missing_bracket_is_reported_where_it_opened(tab):
    tab.open(APART.replace("3] }", "3]"))
    assert tab[".cm-lintRange-error"].inner_text() == "{"
    assert tab["#faults"].inner_text().startswith("Line 2: this `{` is never closed")


def test_sliders_stay_in_place_and_are_dead_while_the_text_has_a_fault(tab):
    slider = tab.open(APART).page.get_by_label("s", exact=True)
    box = slider.bounding_box()
    tab.type("\n\n[")
    expect(slider).to_be_disabled()
    assert slider.bounding_box() == box
    tab.page.keyboard.press("Backspace")
    expect(slider).to_be_enabled()


def test_a_sliders_range_follows_a_typed_value(tab):
    slider = tab.open(APART).page.get_by_label("s", exact=True)
    for value, most in [(100, "200"), (3, "6"), (1000000, "2000000"), (0, "1")]:
        tab[".cm-content"].fill(APART.replace("s = 1,", f"s = {value},"))
        expect(slider).to_have_attribute("max", most)


def test_a_swipe_over_a_slider_only_scrolls(phone):
    slider = phone.open(APART).close_notice().page.get_by_label("s", exact=True)
    slider.scroll_into_view_if_needed()
    before, (x, y) = phone.page.evaluate("scrollY"), centre(slider)
    swipe(phone.page, (x + 60, y), 3, -120)
    assert phone.page.evaluate("scrollY") > before + 50
    assert (phone.settled().text(), slider.input_value()) == (APART, "1")
    swipe(phone.page, centre(slider), 50, 2)
    expect(phone[".cm-content"]).to_contain_text(re.compile(r"s = 1\.[3-7]"))
    phone.page.touchscreen.tap(x - 50, centre(slider)[1])
    expect(phone[".cm-content"]).to_contain_text(re.compile(r"s = 0\.[3-7]"))

"""The page's figure with its rings, and its replay."""

import math
import re
import tomllib

import pytest
from playwright.sync_api import expect
from tabs import APART, centre, swipe

RINGS = "#handles button"


def visible_rings(tab):
    count = "all => all.filter((it) => getComputedStyle(it, '::after').opacity > 0).length"
    return tab[RINGS].evaluate_all(count)


def test_a_waypoint_follows_the_pointer_and_the_keys(tab):
    ring = tab.open(APART).page.get_by_label("Move step 2")
    radius = tab["#figure circle"].first.bounding_box()["width"] / 2
    tab.drag(ring, (-10, 0), (-radius, radius / 2))
    x, y = tomllib.loads(tab.text())["robots"][0]["path"][1]["to"]
    assert (x, y) == pytest.approx((-0.5, -0.25), abs=0.02)
    assert tab.text() == APART.replace("[0.5, 0.25]", f"[{x}, {y}]")
    tab["#undo"].click()
    assert tab.settled().text() == APART
    ring.press("ArrowUp")
    expect(tab[".cm-content"]).to_contain_text(re.compile(r"\[0\.5, 0\.26\d*\]"))


def test_the_replay_plays_the_commands_ticks(tab, evac):
    tab.open()["#menu"].select_option("face-to-face")
    tab.settled()["#show-replay"].click()
    expect(tab["#tick"]).to_contain_text("Tick")
    tab["#exit"].fill("90")
    angle = tab["#angle"].inner_text()
    tab["#time"].fill("500")
    tab["#dt"].select_option("0.25")
    trace = evac("trace", "face-to-face", "--exit", angle, "--dt", 0.25).stdout.splitlines()
    expect(tab["#tick"]).to_have_text(f"Tick {trace[-1].split(',')[0]}")
    assert tab["#steps"].get_attribute("d").count("M") == len(trace) - 1
    assert tab["#angle"].inner_text() == angle
    tab["#disk svg"].click(position={"x": 20, "y": 200})
    assert float(tab["#angle"].inner_text()) == pytest.approx(3.14, abs=0.4)


@pytest.mark.parametrize("example", ["start-here", "bsp", "half-chord", "fast-chord"])
def test_every_ring_of_the_first_examples_can_go_either_way(tab, example):
    tab.open()["#menu"].select_option(example)
    original = tab.settled().text()
    assert tab[RINGS].count() >= 2
    for ring in tab[RINGS].all():
        for key in ["Shift+ArrowUp", "Shift+ArrowDown"]:
            ring.press(key)
            expect(tab[".cm-content"]).not_to_have_text(original.replace("\n", ""))
            assert tab.settled()["#faults .error"].count() == 0, tab.text()
            tab["#undo"].click()
            assert tab.settled().text() == original


def test_rings_show_on_hover_and_a_click_reaches_each_of_several(tab):
    assert visible_rings(tab.open()) == 0
    tab.page.mouse.move(*centre(tab[RINGS].first))
    assert (tab[RINGS].count(), visible_rings(tab)) == (4, 3)
    expect(tab["#caption"]).to_contain_text("step 1 of fast")
    tab.page.mouse.down()
    tab.page.mouse.up()
    expect(tab["#caption"]).to_contain_text("step 1 of slow")
    tab.drag(tab[RINGS].first, (0, -30))
    fast, slow = (robot["path"][0]["to"]["angle"] for robot in tomllib.loads(tab.text())["robots"])
    assert fast == 0 < slow
    tab["#intro"].click()
    assert visible_rings(tab) == 0


def test_a_finger_drags_a_ring_only_after_a_tap(phone):
    ring = phone.open(APART).close_notice().page.get_by_label("Move step 2")
    ring.evaluate("it => it.scrollIntoView({ block: 'center' })")
    swipe(phone.page, centre(ring), 0, -60)
    assert phone.settled().text() == APART and visible_rings(phone) == 0
    phone.page.touchscreen.tap(*centre(ring))
    expect(phone["#caption"]).to_contain_text("step 2")
    swipe(phone.page, centre(ring), 0, 60)
    expect(phone[".cm-content"]).to_contain_text(re.compile(r"to = \[0\.\d+, -0\.\d+\]"))


def test_a_ring_is_on_its_point_whatever_the_optimiser_chooses(tab):
    text = APART.replace("k = [1, 2, 3]", "k = 1, y = { optimize = [0, 1] }")
    tab.open(text.replace("[0.5, 0.25]", '[0.5, "y"]'))
    assert "chose y=0." in tab["#enclosure"].inner_text()
    circle = tab["#figure circle"].first
    (x, y), radius = centre(circle), circle.bounding_box()["width"] / 2
    assert math.dist(centre(tab[RINGS].first), (x + radius / 2, y)) < 2


def test_the_replay_has_its_time_and_who_knows_on_a_laptops_first_screen(tab):
    tab.page.set_viewport_size({"width": 1280, "height": 800})
    tab.open()["#show-replay"].click()
    for example in ["start-here", "four-face-to-face"]:
        tab["#menu"].select_option(example)
        expect(tab.settled()["#replay"]).not_to_have_class(re.compile("outdated"))
        for part in ["#exact", "#robots", "#disk"]:
            expect(tab[part]).to_be_in_viewport(ratio=1)


def test_a_text_with_a_fault_has_nothing_to_play(tab):
    tab.open("[")["#show-replay"].click()
    expect(tab["#no-replay"]).to_be_visible()
    expect(tab["#play"]).to_be_hidden()
    tab[".cm-content"].fill(APART)
    tab["#play"].click()
    tab.type("[")
    expect(tab["#no-replay"]).to_be_visible()
    expect(tab["#play"]).to_have_text("Play")


def test_a_new_scenario_opens_as_its_exit_is_found(tab):
    tab.open()["#show-replay"].click()
    expect(tab["#tick"]).to_contain_text("Tick")
    tab["#time"].fill("490")
    tab["#play"].click()
    expect(tab["#clock"]).to_have_text(tab["#exact"].inner_text())
    tab["#menu"].select_option("bsp")
    expect(tab["#exact"]).to_have_text("3.551229")
    assert tab["#clock"].inner_text() == tab["#found"].inner_text()


def test_it_says_when_the_dots_stop_early(tab):
    tab.open(f"{APART}[simulation]\ndt = 0.0001\n")["#show-replay"].click()
    expect(tab["#tick"]).to_contain_text("The dots stop at tick 9999")
    tab["#dt"].select_option("0.1")
    expect(tab["#tick"]).to_have_text(re.compile(r"Tick \d+"))

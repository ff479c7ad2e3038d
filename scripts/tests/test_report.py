"""The report page, in headless Chromium."""

import csv
import math
from itertools import combinations

import pytest
from conftest import ROOT
from playwright.sync_api import expect
from tabs import centre, swipe

HOSTILE = "</script><b>a_b & 100%"

FOUR_ROBOTS = "".join(
    f"[[robots]]\nspeed = {1 + i / 4}\n"
    f'path = [{{ to = {{ angle = "{i}*pi/2" }} }}, {{ arc = 2 }}]\n'
    for i in range(4)
)


def literature(name):
    return (ROOT / f"scenarios/literature/{name}.toml").read_text()


@pytest.fixture
def open_report(browser, evac, tmp_path):
    """Opens a scenario's page, and returns it with the rows of that scenario's exits.csv."""
    problems = []
    page = browser.new_page(viewport={"width": 1100, "height": 1100}, has_touch=True)
    page.on("console", lambda message: problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("request", lambda r: r.url.endswith("report.html") or problems.append(r.url))

    def load(text):
        (tmp_path / "x.toml").write_text(text)
        for command in ("run", "report"):
            evac(command, "x.toml", "--out", ".")
        page.goto((tmp_path / "x/report.html").as_uri())
        with (tmp_path / "x/exits.csv").open() as file:
            return page, list(csv.DictReader(file))

    yield load
    page.close()
    assert problems == []


def shown_row(page, rows, case="0"):
    angle = page.inner_text("#angle")
    (row,) = (r for r in rows if r["case"] == case and f"{float(r['exit_angle']):.6f}" == angle)
    for element, column in [("#exact", "exact_time"), ("#stepped", "stepped_time")]:
        expect(page.locator(element)).to_have_text(f"{float(row[column]):.6f}")
    expect(page.locator("#finder")).to_have_text(row["finder"])
    return row


def places(page):
    """Where the robots are, and not where they are drawn, in the picture's own pixels."""
    return [translation(body) for body in page.locator("#disk .body").all()]


def translation(element):
    return [float(number) for number in element.get_attribute("transform")[10:-1].split(",")]


@pytest.mark.parametrize(
    ("scenario", "out"),
    [
        ('strategy = "fast-chord"', 2),
        ('strategy = "face-to-face-cut"', 2),
        ('strategy = "queen-one-servant"', 1),
        (FOUR_ROBOTS, 4),
        (literature("one-crash"), 2),
        (literature("meet-at-the-centre"), 3),
    ],
    ids=["wireless", "face-to-face", "priority", "four robots", "crash", "meetings"],
)
def test_dragging_the_exit_and_playing_ends_at_the_time_in_the_csv(open_report, scenario, out):
    page, rows = open_report(scenario)
    x, y = centre(page.locator("#disk svg"))
    page.mouse.move(*centre(page.locator("#door")))
    page.mouse.down()
    page.mouse.move(x + 150 * math.cos(2), y - 150 * math.sin(2), steps=5)
    page.mouse.up()
    row = shown_row(page, rows)
    assert float(row["exit_angle"]) == pytest.approx(2, abs=0.03)

    def robots_on_exit():
        door = translation(page.locator("#door"))
        return sum(math.dist(place, door) < 1 for place in places(page))

    page.locator("#time").fill("0")
    assert robots_on_exit() == 0
    page.click("#play")
    expect(page.locator("#play")).to_have_text("Pause")
    expect(page.locator("#play")).to_have_text("Play", timeout=20_000)
    expect(page.locator("#clock")).to_have_text(f"{float(row['exact_time']):.6f}")
    assert robots_on_exit() >= out


def test_the_keyboard_alone_reaches_everything(open_report):
    page, rows = open_report('strategy = "half-chord"\n[params]\ns = [1, 4]')
    for key in ["Tab", "ArrowDown"]:
        page.keyboard.press(key)
    expect(page.locator("#exact")).to_have_text("2.163223")
    for key in ["Tab", "Tab", "Tab", "Home", "ArrowRight", "ArrowRight"]:
        page.keyboard.press(key)
    assert float(shown_row(page, rows, "1")["exit_angle"]) == pytest.approx(math.radians(2))
    for key in ["Tab", "Home"]:
        page.keyboard.press(key)
    expect(page.locator("#clock")).to_have_text("0.000000")
    for key in ["Shift+Tab", "Shift+Tab", "Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#why")).to_contain_text("This is the worst exit")

    for key in ["Shift+Tab", "Space"]:
        page.keyboard.press(key)
    expect(page.locator("#clock")).not_to_have_text("0.000000")
    page.keyboard.press("Space")
    paused = page.inner_text("#clock")
    page.wait_for_timeout(200)
    assert page.inner_text("#clock") == paused


def test_the_curve_can_be_clicked_on_a_phone(open_report):
    page, rows = open_report('strategy = "bsp"\n[params]\ns = [1.5, 2]')
    page.set_viewport_size({"width": 340, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 340
    page.locator("#curve text", has_text="3π/2").click(force=True)
    angle = float(shown_row(page, rows)["exit_angle"])
    assert angle == pytest.approx(3 * math.pi / 2, abs=0.05)


def test_names_and_descriptions_stay_text(open_report):
    page, _ = open_report(
        f'description = "{HOSTILE}"\n[[robots]]\nname = "{HOSTILE}"\n'
        "path = [{ to = [1, 0] }, { arc = 7 }]"
    )
    expect(page.locator("main > p").first).to_have_text(HOSTILE)
    expect(page.locator("#finder")).to_have_text(HOSTILE)
    expect(page.locator("#disk-figure")).to_contain_text(HOSTILE)


def test_it_opens_as_the_exit_is_found_and_says_who_knows(open_report):
    page, _ = open_report(literature("meet-at-the-centre"))
    expect(page.locator("#clock")).to_have_text(page.inner_text("#found"))
    bodies = places(page)
    assert min(math.dist(a, b) for a, b in zip(bodies, bodies[1:], strict=False)) > 100
    expect(page.locator("#robots li", has_text="knows")).to_have_count(1)
    page.locator("#time").fill("500")
    expect(page.locator("#robots li", has_text="knows")).to_have_count(3)


def test_it_says_who_crashed_and_goes_through_the_ties(open_report):
    page, _ = open_report(literature("first-of-many"))
    expect(page.locator("#robots li", has_text="crashed")).to_have_count(2)
    angles = set()
    for _ in range(5):
        page.click("#worst")
        angles.add(round(float(page.inner_text("#angle")) / (2 * math.pi / 5)) % 5)
        assert float(page.inner_text("#exact")) == pytest.approx(1 + 6 * math.pi / 5, abs=1e-5)
    assert angles == {0, 1, 2, 3, 4}


def test_an_exit_is_dragged_to_a_polygons_corner(open_report):
    page, rows = open_report(literature("triangle"))
    for row in rows:
        row["exit_angle"] = row["exit_position"]
    box = page.locator("#disk svg").bounding_box()
    page.mouse.click(box["x"] + box["width"] - 5, box["y"] + box["height"] - 5)
    assert float(shown_row(page, rows)["exit_position"]) == 0.5
    expect(page.locator("#place")).to_have_text("Exit position")


def test_backticks_are_code_and_legends_are_legible_on_a_phone(open_report):
    page, _ = open_report('description = "By `evac`"\nstrategy = "bsp"\n[params]\ns = [1.5, 2]')
    expect(page.locator("main > p code")).to_have_text("evac")
    page.set_viewport_size({"width": 360, "height": 700})
    heights = [text.bounding_box() for text in page.locator("svg text:visible").all()]
    assert len(heights) > 40
    assert min(max(box["height"], box["width"]) for box in heights) >= 11


def test_the_replay_shows_who_tells_whom_and_the_reach_of_a_radio(open_report):
    page, _ = open_report(literature("three-chase"))
    expect(page.locator("#why")).to_contain_text("robot2 tells robot1")
    expect(page.locator("#tellings circle")).to_have_count(0)
    page.locator("#time").press("End")
    expect(page.locator("#tellings circle")).to_have_count(2)
    expect(page.locator("#disk .reach")).to_have_count(0)
    expect(page.locator("#key-telling")).to_be_visible()
    expect(page.locator("#key-reach")).to_be_hidden()

    page, _ = open_report(literature("short-range"))
    expect(page.locator("#disk .reach")).to_have_count(2)
    expect(page.locator("#key-reach")).to_be_visible()


def test_after_back_the_case_that_is_named_is_the_one_that_plays(open_report):
    page, _ = open_report('strategy = "bsp"\nparams = { s = [1, 2] }')
    worst = {"0": page.inner_text("#exact")}
    page.select_option("#case", "1")
    worst["1"] = page.inner_text("#exact")
    page.locator("#exit").fill("7")
    page.goto("about:blank")
    page.go_back()
    page.wait_for_timeout(200)
    assert worst["0"] != worst["1"]
    assert page.inner_text("#exact") == worst[page.input_value("#case")]


def test_robots_in_one_place_are_all_seen(open_report):
    page, _ = open_report(FOUR_ROBOTS)
    for time in ["0", "500"]:
        page.locator("#time").fill(time)
        assert max(math.dist(*pair) for pair in combinations(places(page), 2)) < 1
        discs = page.locator("#disk .disc").all()
        least = min(math.dist(*pair) for pair in combinations(map(centre, discs), 2))
        assert least > discs[0].bounding_box()["width"]


def test_a_swipe_to_scroll_changes_nothing_and_a_sideways_one_does(open_report):
    page, _ = open_report('strategy = "bsp"')
    page.set_viewport_size({"width": 375, "height": 667})
    for part in ["#disk", "#curve", "#exit", "#time"]:
        page.locator(part).evaluate("it => it.scrollIntoView({ block: 'center' })")
        shown = [page.inner_text(number) for number in ["#angle", "#clock"]]
        scrolled = page.evaluate("scrollY")
        swipe(page, centre(page.locator(part)), 2, -100)
        assert page.evaluate("scrollY") > scrolled + 40, part
        assert [page.inner_text(number) for number in ["#angle", "#clock"]] == shown, part
        swipe(page, centre(page.locator(part)), 60, 2)
        assert page.inner_text("#clock") != shown[1], part

"""The page, in a real browser."""

import csv
import io
import re
from dataclasses import replace

import numpy as np
import pytest
from pypdf import PdfReader
from scipy.spatial.distance import pdist

from mompso import MTSP, Instance, OpenMTSP
from mompso.front import Front
from mompso.results.given import measured, places_of
from mompso.results.solution import Solution
from tests.made import (
    AWKWARD,
    BO,
    DAY_PLAN,
    OWN,
    RUN,
    a_day,
    exact_front,
    in_sectors,
    round_of_deliveries,
    scattered,
    with_lengths,
    with_own_objective,
    with_today,
)
from tests.views.pages.conftest import PHONE


@pytest.fixture
def visit(opened, tmp_path):
    def page_of(front, **device):
        front.report(tmp_path / "page.html")
        return opened(tmp_path / "page.html", **device)

    return page_of


@pytest.fixture(scope="module")
def front():
    return round_of_deliveries()


def visited(front, index):
    return [
        [depot, *route, depot] if route else [depot]
        for depot, route in zip(front.depots, front[index].routes)
    ]


def drawn_routes(page):
    """The corners of each route, in pixels of the map."""
    script = "lines => lines.map(line => [...line.points].map(({x, y}) => [x, y]))"
    return page.locator("#map .route").evaluate_all(script)


def expect_plan(page, front, index):
    """The heading, the map, the bars and the stop lists all show this solution."""
    page.wait_for_selector(f"#chosen:text-matches('^Plan {index}(:|$)')")
    drawn = drawn_routes(page)
    # The map may have any origin and scale, but one for all routes, and with north up.
    places = [front._setting.names.index(name) for names in visited(front, index) for name in names]
    for degrees, pixels, sign in zip(front._setting.coordinates[places].T, np.vstack(drawn).T[::-1], (-1, 1)):
        assert np.corrcoef(degrees, pixels)[0, 1] == pytest.approx(sign, abs=1e-5)
    tallest = max(solution.longest for solution in front)
    for salesman, names in enumerate(visited(front, index)):
        card = page.locator("#salesmen details").nth(salesman)
        assert len(drawn[salesman]) == len(names)
        assert card.locator("li").evaluate_all("items => items.map(item => item.lastChild.data)") == names
        width = card.locator(".bar span").evaluate("bar => parseFloat(bar.style.width)")
        assert width == pytest.approx(100 * front[index].lengths[salesman] / tallest, abs=0.01)


def downloaded(page):
    with page.expect_download() as download:
        page.click("#download")
    return download.value.path()


def table(path):
    def value(text):
        try:
            return round(float(text), 8)
        except ValueError:
            return text

    return [list(map(value, row)) for row in csv.reader(io.StringIO(path.read_bytes().decode()))]


def test_a_click_the_keys_and_the_slider_change_the_plan(visit, front):
    page, weights = visit(front), front.weights()
    expect_plan(page, front, weights.fair)
    assert weights.fair != 0
    page.click("#front [data-index='0']")
    expect_plan(page, front, 0)
    for key, index in [("ArrowLeft", 0), ("ArrowRight", 1), ("ArrowRight", 2), ("ArrowLeft", 1)]:
        page.keyboard.press(key)
        expect_plan(page, front, index)
    for w1 in (0, 0.3, 0.6, 1):
        page.fill("#w1", str(w1))
        expect_plan(page, front, (front.F @ [w1, 1 - w1]).argmin())
    page.click("[data-mark='most balanced']")
    expect_plan(page, front, len(front) - 1)


def test_names_stay_text_on_hover_and_in_the_download(visit, front, tmp_path):
    page = visit(front)
    assert page.title().startswith(front.name)
    for names, corners in zip(visited(front, front.weights().fair), drawn_routes(page)):
        for name, (x, y) in zip(names, corners):
            page.hover("#map", position={"x": x, "y": y}, force=True)
            assert page.inner_text("#map .tip b") == name
    assert all(name in page.inner_text("#salesmen") for name in AWKWARD)
    front.export(tmp_path / "plan.csv", front.fair())
    assert table(downloaded(page)) == table(tmp_path / "plan.csv")


def test_zoom_lasts_from_plan_to_plan(visit, front):
    page = visit(front)

    def width():
        return np.ptp(np.vstack(drawn_routes(page))[:, 0])

    whole = width()
    page.get_by_label("Zoom in").click()
    page.click("[data-mark='most balanced']")
    assert width() == pytest.approx(1.6 * whole, rel=0.01)
    page.hover("#map")
    before = np.vstack(drawn_routes(page))
    page.mouse.down()
    box = page.locator("#map").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2 + 30, box["y"] + box["height"] / 2)
    page.mouse.up()
    np.testing.assert_allclose(np.vstack(drawn_routes(page)), np.add(before, (30, 0)), atol=1.5)
    page.get_by_label("Show all stops").click()
    assert width() == pytest.approx(whole, rel=0.01)
    page.hover("#map")
    page.mouse.wheel(0, -100)
    page.wait_for_selector("#map[style*='touch-action: none']")
    assert width() > 1.2 * whole


def test_on_a_phone_it_fits_and_takes_a_tap(visit, front):
    page = visit(front, **PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.tap("#front [data-index='0']")
    page.wait_for_selector("#chosen:text-matches('^Plan 0')", timeout=5000)


def test_two_fingers_zoom_the_map(visit, front):
    page = visit(front, **PHONE)
    page.locator("#map").scroll_into_view_if_needed()
    whole, y = np.ptp(np.vstack(drawn_routes(page))), page.locator("#map").bounding_box()["y"] + 150
    screen = page.context.new_cdp_session(page)
    for kind, gap in [("touchStart", 30), ("touchMove", 60), ("touchMove", 90), ("touchEnd", 0)]:
        fingers = [{"x": 180 + side * gap, "y": y} for side in (-1, 1) if gap]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    assert np.ptp(np.vstack(drawn_routes(page))) > 2 * whole


def test_without_scripts_the_table_remains(visit, front):
    page = visit(front, java_script_enabled=False)
    assert "Most balanced" in page.inner_text("main")
    assert not page.is_visible("#map")


def test_one_open_solution_of_a_matrix(visit, tmp_path):
    front = exact_front(OpenMTSP(Instance.from_matrix(np.arange(16).reshape(4, 4)), 2, "longest"))
    page = visit(front)
    assert "multidimensional scaling" in page.inner_text("#plan")
    front.export(tmp_path / "plan.csv", front[0])
    assert table(downloaded(page)) == table(tmp_path / "plan.csv")


def test_1000_stops_and_300_solutions_take_under_10_mb(visit, tmp_path):
    # Random routes share few arcs, which is the worst case for the page's size.
    problem, chance = MTSP(scattered(1001), 10), np.random.default_rng(0)
    X = np.array([[*chance.permutation(1000), *[100] * 10] for _ in range(300)])
    solutions = tuple(Solution._from_chromosome(problem, x) for x in X)
    front = replace(Front._from_chromosomes(problem, X, RUN), solutions=solutions)
    page = visit(front)
    assert (tmp_path / "page.html").stat().st_size < 10_000_000
    page.click("[data-mark=cheapest]")
    front.export(tmp_path / "plan.csv", front.pick(max_extra=0))
    assert table(downloaded(page)) == table(tmp_path / "plan.csv")


def test_the_address_keeps_the_chosen_plan(visit, front):
    page = visit(front)
    page.click("[data-mark=cheapest]")
    page.keyboard.press("ArrowRight")
    assert page.url.endswith("#plan=1")
    page.reload()
    expect_plan(page, front, 1)
    for key, index in [("0", 0), ("999", front.weights().fair), ("2", 2), ("today", front.weights().fair)]:
        page.evaluate("key => { location.hash = `plan=${key}` }", key)
        expect_plan(page, front, index)


def test_todays_plan_is_marked_and_drawn_with_its_breach(visit, tmp_path):
    front = with_today(MTSP(scattered(6), 2), [["2", "3"], ["4"], ["5"]])
    page = visit(front)
    assert page.locator("#front .today").count() == 1
    assert all(breach in page.inner_text("header") for breach in front.current.breaches)
    page.get_by_role("button", name="Today").click()
    page.reload()
    assert page.inner_text("#chosen") == "Today's plan"
    assert list(map(len, drawn_routes(page))) == [4, 3, 3]
    front.export(tmp_path / "plan.csv", front.current)
    assert table(downloaded(page)) == table(tmp_path / "plan.csv")


@pytest.mark.parametrize("device", [{}, PHONE])
def test_twenty_badges_stay_apart(visit, device):
    page = visit(in_sectors(20, 60), **device)
    centres = page.locator("#map .badge").evaluate_all(
        "all => all.map(({cx, cy}) => [cx, cy].map(at => at.baseVal.value))"
    )
    assert len(centres) == 20 and pdist(centres).min() > 21


def test_printing_opens_the_lists_and_closes_them_again(visit):
    front = in_sectors(20, 60)
    page = visit(front)
    text = "".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages)
    assert all(name in text for route in front[0].routes for name in route)
    assert not page.locator("details[open]").count()


def test_arrows_follow_one_way_costs(visit):
    matrix = [[0, 1, 9], [9, 0, 1], [1, 9, 0]]
    page = visit(exact_front(MTSP(Instance.from_matrix(matrix), 1)))
    script = "all => all.map(arrow => arrow.transform.baseVal[1].angle)"
    east, south = np.diff(drawn_routes(page)[0], axis=0).T
    angles = page.locator("#map .arrow").evaluate_all(script)
    directions = np.exp(1j * np.radians(angles))
    assert len(angles) == 3
    assert all(np.abs(directions - leg / abs(leg)).min() < 0.01 for leg in east + 1j * south)


def test_weights_on_three_objectives_give_a_knee_that_the_slider_misses(visit):
    lengths = [(90, 5, 5), (55, 50, 1), (54, 28, 28), (42, 41, 40)]
    front = with_lengths(*lengths, objectives=("total", "longest", "spread"))
    assert front.knee() is front[2] and front.weights(objectives="total,longest")[2].w1 is None
    page = visit(front)
    page.click("[data-mark=knee]")
    assert front.pick(weights=re.match(r"The weights (\S+)", page.inner_text("#reach"))[1]) is front[2]


def test_an_own_objective_is_charted_listed_and_weighed(visit):
    front = with_own_objective("total")
    page = visit(front)
    assert OWN in page.text_content("#front")
    page.fill("#w1", "0")
    assert page.inner_text("#chosen").endswith(f"the least {OWN}")
    shown = dict(zip(*(page.locator(f"#figures {tag}").all_inner_texts() for tag in ("dt", "dd"))))
    assert float(shown[OWN].split()[0]) == front.F[:, 1].min() < 0


@pytest.mark.parametrize("rules", [{}, {"ignore_waiting": True, "end": "anywhere"}])
def test_a_fleet_has_its_names_times_and_loads_and_the_same_table(rules, visit, tmp_path):
    problem = a_day(**rules)
    today = measured(problem, places_of(problem, [["Quay", "Mill"], [], [], ["Inn"]]))
    front = Front._from_chromosomes(problem, problem.encode(DAY_PLAN), RUN, current=today)
    page = visit(front)
    ann, bo, _ = page.locator("#salesmen details").all_inner_texts()
    assert all(fact in ann for fact in ("09:00 to", "load 7.5 of 10", "10:10", "11:00-12:00, waits 50 min"))
    assert BO in bo and "13:00 to 14:00" in bo and page.locator("#map .end").count() == 1
    for plan in (front[0], today):
        front.export(tmp_path / "plan.csv", plan)
        assert table(downloaded(page)) == table(tmp_path / "plan.csv")
        page.click("button[data-solution='today']")
    assert "late by 130 min" in page.inner_text("#salesmen")

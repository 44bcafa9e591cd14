"""The route sheets, in a real browser and as it prints them."""

import io
from dataclasses import replace

import pytest
from pypdf import PdfReader

from tests.made import NOTES, in_sectors, round_of_deliveries
from tests.views.pages.conftest import PHONE


def printed(page, paper="A4"):
    return [sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf(format=paper))).pages]


@pytest.mark.parametrize(("salesmen", "stops", "paper"), [(4, 120, "Letter"), (20, 60, "A4")])
def test_one_salesman_to_a_sheet(opened, tmp_path, salesmen, stops, paper):
    front = in_sectors(salesmen, stops)
    front.export(tmp_path / "plan.html", front[0], start="08:00")
    page = opened(tmp_path / "plan.html", **PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.locator("section svg").count() == salesmen
    sheets = printed(page, paper)
    assert len(sheets) == salesmen
    for number, (text, route) in enumerate(zip(sheets, front[0].routes), 1):
        assert text.startswith(f"Salesman {number} ") and "08:00" in text
        assert sorted(route, key=text.index) == list(route)


def test_a_route_too_long_for_a_sheet_names_its_salesman_on_each(opened, tmp_path):
    front = in_sectors(1, 90)
    front.export(tmp_path / "plan.html", front[0])
    sheets = printed(opened(tmp_path / "plan.html"))
    assert len(sheets) > 1 and all("Salesman 1" in text for text in sheets)


def test_text_stays_text_and_an_idle_salesman_gets_no_sheet(opened, tmp_path):
    front = round_of_deliveries()
    front = replace(front, _setting=replace(front._setting, other_columns={'"><i>': NOTES}))
    front.export(tmp_path / "plan.htm", front[0])
    page, notes = opened(tmp_path / "plan.htm"), dict(zip(front._setting.names, NOTES))
    names = [
        name for home, route in zip(front.depots, front[0].routes) if route for name in (home, *route, home)
    ]
    assert page.locator(".stops td.text").all_text_contents() == names
    assert page.locator(".stops td.other").all_text_contents() == [notes[name] for name in names]
    assert page.locator(".stops th.other").first.text_content() == '"><i>'
    assert page.locator("section").count() == sum(map(bool, front[0].routes)) < 3

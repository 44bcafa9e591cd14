"""Plots of loads, hours and ends. `DAY_PLAN` explains the figures."""

import pytest
from matplotlib.figure import Figure

from mompso import InputError
from mompso.views import plot_lengths, plot_loads, plot_routes, plot_timetable
from tests.made import BO, front_of_a_day, with_points


def drawn(plot):
    ax = plot(front_of_a_day(), ax=Figure().add_subplot())
    ax.figure.draw_without_rendering()
    return ax


def test_bars_have_names_and_each_salesmans_limit():
    loads, lengths = drawn(plot_loads), drawn(plot_lengths)
    assert [bar.get_height() for bar in loads.patches] == [7.5, 2, 0]
    assert [label.get_text() for label in loads.get_xticklabels()] == ["Ann", BO, "Cy"]
    assert [line[0, 1] for line in loads.collections[0].get_segments()] == [10, 5, 8]
    assert [line.mean(axis=0).tolist() for line in lengths.collections[0].get_segments()] == [[3, 100]]
    with pytest.raises(InputError, match="no loads"):
        plot_loads(with_points((10, 8)))


def test_a_route_is_drawn_to_its_own_end():
    ax = drawn(plot_routes)
    assert ax.lines[1].get_xydata()[-1].tolist() == [-0.5, 52.025]
    assert ax.get_legend().get_texts()[0].get_text() == "1 Ann: 190 min, 2 stops,\nload 7.5 of 10"


def test_the_timetable_shows_the_wait():
    ax = drawn(plot_timetable)
    waits = [path.vertices[:, 0] for bars in ax.collections if bars.get_hatch() for path in bars.get_paths()]
    assert [(times.min(), times.max()) for times in waits] == [(610, 660)]
    assert "09:00" in [label.get_text() for label in ax.get_xticklabels()]

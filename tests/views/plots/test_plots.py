import subprocess
import sys
from dataclasses import replace
from itertools import combinations, pairwise

import matplotlib
import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.text import Annotation, Text
from pypdf import PdfReader
from scipy.spatial.distance import pdist

from mompso import MTSP, InputError, Instance, OpenMTSP
from mompso.views import plot_convergence, plot_front, plot_lengths, plot_routes, plot_weights
from mompso.views.look import PALETTE
from mompso.views.plots.overview import draw_overview
from tests.made import (
    AWKWARD,
    OWN,
    exact_front,
    in_sectors,
    round_of_deliveries,
    scattered,
    square,
    with_own_objective,
    with_points,
    with_today,
)

# How protanopes, deuteranopes and tritanopes see linear RGB: Machado, Oliveira and Fernandes (2009).
SIGHTS = [
    np.eye(3),
    [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
    [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.011820, 0.042940, 0.968881]],
    [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.303900]],
]


@pytest.fixture(scope="module")
def front():
    return round_of_deliveries()


@pytest.fixture
def ax():
    return Figure().add_subplot()


def texts(artist):
    return [text.get_text().strip() for text in artist.findobj(Text)]


def marked(ax, marker):
    return [point for line in ax.lines if line.get_marker() == marker for point in line.get_xydata().tolist()]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", ["overview", "front", "routes", "lengths", "weights", "convergence"])
def test_every_kind_is_saved_and_changes_no_setting(front, kind, tmp_path):
    before = dict(dict.items(matplotlib.rcParams))
    front.plot(tmp_path / "a.png", kind=kind)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert dict(dict.items(matplotlib.rcParams)) == before


@pytest.mark.parametrize(("name", "start"), [("a.svg", b"<?xml"), ("a.PDF", b"%PDF")])
def test_awkward_names_are_drawn_as_typed(front, name, start, tmp_path):
    assert set(texts(front.plot(tmp_path / name, kind="routes"))) > set(AWKWARD)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_the_front_shows_solutions_hull_and_knee(ax):
    points = [[100, 90], [108, 80], [110, 50], [140, 48]]
    assert plot_front(with_points(*points), ax=ax) is ax
    assert sorted(marked(ax, "o")) == points
    assert marked(ax, "*") == [[110, 50]]
    assert marked(ax, "None") == [[100, 90], [110, 50], [140, 48]]


def test_the_fair_plan_is_the_star_and_leads_the_overview(ax):
    front = with_points((100, 90), (101, 55), (120, 41))
    plot_front(front, ax=ax)
    assert (marked(ax, "*"), marked(ax, "D")) == ([[120, 41]], [[101, 55]])
    draw_overview(figure := Figure(), front, front.objectives)
    assert "A  Fair plan, most balanced" in texts(figure)
    bars = [chart for chart in figure.axes if chart.containers]
    assert [len(chart.get_yticks()) > 1 for chart in bars] == [True] * 3


@pytest.mark.parametrize("form", [list, np.array, lambda points: [np.array(points)]])
def test_a_plain_array_is_a_front(form, ax):
    points = [[100, 90], [108, 80], [110, 50], [140, 48]]
    plot_front(form(points), objectives=("total", "Overlap"), ax=ax)
    assert sorted(marked(ax, "o")) == points
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Total of all routes", "Overlap")


def test_among_several_fronts_what_no_weights_reach_is_hollow(ax):
    plot_front([with_points((100, 90), (108, 80), (110, 50)), [[105, 95], [120, 60]]], ax=ax)
    hollow = [line.get_xydata() for line in ax.lines if line.get_markerfacecolor() == "none"]
    assert np.vstack(hollow).tolist() == [[108, 80]]
    assert marked(ax, "s") == [[105, 95], [120, 60]]
    assert [text.get_text() for text in ax.get_legend().get_texts()[:2]] == ["by hand", "Front 2"]


@pytest.mark.parametrize(
    "fronts", [[], "front.json", [[1, np.nan]], [[1, 2], [3]], [[1]], [[[1, 2]], [[1, 2, 3]]]]
)
def test_what_is_no_front_is_refused(fronts, ax):
    with pytest.raises(InputError, match=r"[Gg]ive"):
        plot_front(fronts, ax=ax)


@pytest.mark.parametrize("plot", [plot_front, plot_routes, plot_weights, plot_convergence, plot_lengths])
def test_a_legend_stays_on_a_plain_figure(plot, front, ax):
    plot(front, ax=ax)
    ax.figure.draw_without_rendering()
    assert ax.figure.bbox.count_contains(ax.get_legend().get_window_extent().corners()) == 4


def test_todays_plan_is_marked(ax):
    plot_front(with_today(MTSP(square(), 2), [["2", "3", "4"]]), ax=ax)
    assert marked(ax, "X") == [[14, 14]]
    assert "Today's plan, which breaks a rule" in texts(ax.get_legend())


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("built_in", [("total",), ("total", "longest")])
def test_an_own_objective_is_drawn_by_its_name_in_no_type_3_font(built_in, tmp_path):
    front = with_own_objective(*built_in)
    for kind in ("overview", "weights"):
        assert any(text.endswith(OWN) for text in texts(front.plot(tmp_path / "a.pdf", kind=kind)))
        fonts = PdfReader(tmp_path / "a.pdf").pages[0]["/Resources"]["/Font"].values()
        assert {font["/Subtype"] for font in fonts} == {"/Type0"}


def test_twenty_badges_stay_apart(ax):
    plot_routes(in_sectors(20, 60), ax=ax)
    ax.figure.draw_without_rendering()
    boxes = [text.get_bbox_patch().get_window_extent() for text in ax.texts]
    assert len(boxes) > 16  # a route that finds no room goes without
    assert pdist([box.corners().mean(axis=0) for box in boxes]).min() > max(box.width for box in boxes)


def test_arrows_follow_one_way_costs(ax):
    front = exact_front(MTSP(Instance.from_matrix([[0, 1, 9], [9, 0, 1], [1, 9, 0]]), 1))
    path = plot_routes(front, ax=ax).lines[0].get_xydata()
    arrows = {text.xyann: text.xy for text in ax.texts if isinstance(text, Annotation)}
    for here, there in pairwise(path):
        np.testing.assert_allclose(arrows[tuple(here)], here + 0.4 * (there - here))


def test_several_fronts_and_their_baselines_are_in_the_legend(front, ax):
    plot_front([front, replace(front, baselines=())], labels=["_ours", "$^$"], ax=ax)
    labels = [text.get_text() for text in ax.get_legend().get_texts()]
    assert labels[:3] == ["_ours", "$^$", "Knee"]
    assert labels[3].startswith("$least_{^$ (gal)")
    assert ax.get_ylabel() == "Longest route (min)"
    with pytest.raises(InputError, match="min and no unit"):
        plot_front([front, with_points((2, 1))], ax=ax)


@pytest.mark.parametrize(("kind", "back"), [(MTSP, [[0, 0]]), (OpenMTSP, [])])
def test_only_a_closed_route_has_a_leg_home(kind, back, ax):
    plot_routes(exact_front(kind(square(), 1)), ax=ax)
    assert ax.lines[0].get_xydata().tolist() == [[0, 0], [0, 3], [4, 3], [4, 0], *back]
    assert ax.get_aspect() == 1


def test_north_is_up_with_every_depot_and_idle_salesman(front, ax):
    plot_routes(front, front[0], ax=ax)
    np.testing.assert_allclose(marked(ax, "s"), front._setting.coordinates[[0, 6], ::-1])
    assert ax.get_aspect() == pytest.approx(1 / np.cos(np.radians(52.1)), rel=0.01)
    assert any(label.endswith("idle") for label in texts(ax.get_legend()))


def test_places_astride_the_date_line_stay_together(ax):
    instance = Instance.from_coordinates([(-17, 179), (-16, -179)], metric="haversine")
    assert np.ptp(plot_routes(exact_front(MTSP(instance, 1)), ax=ax).lines[0].get_xdata()) == 2


@pytest.mark.filterwarnings("error")
def test_three_dimensions_and_three_objectives(tmp_path):
    front = exact_front(MTSP(scattered(6, dimensions=3), 3, "total,longest,spread"))
    assert [front.plot(tmp_path / "a.svg", kind=kind).axes[0].name for kind in ("front", "routes")] == [
        "3d"
    ] * 2
    assert "Only spread" in texts(front.plot(tmp_path / "a.svg", kind="weights"))
    assert "Spread" in texts(front.plot(tmp_path / "a.svg"))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("distance", [0, 5])
def test_a_matrix_is_laid_out_and_says_so(distance, tmp_path):
    front = exact_front(MTSP(Instance.from_matrix(np.full((3, 3), distance)), 2))
    for kind in ("overview", "routes"):
        assert any(
            "multidimensional scaling" in text for text in texts(front.plot(tmp_path / "a.svg", kind=kind))
        )


def test_the_bars_are_the_route_lengths(front, ax):
    assert tuple(bar.get_height() for bar in plot_lengths(front, front[1], ax=ax).patches) == front[1].lengths


def test_the_weights_plot_steps_where_the_winner_changes(ax):
    plot_weights(with_points((100, 90), (108, 80), (110, 50)), ax=ax)
    assert ax.lines[0].get_xydata().tolist() == [[0, 110], [0.8, 110], [0.8, 100], [1, 100]]


def test_convergence_is_the_gap_to_the_best(front, ax):
    plot_convergence(front, ax=ax)
    np.testing.assert_allclose(ax.lines[0].get_xydata(), [[0.5, 10], [1, 0], [1.5, 0]])
    with pytest.raises(InputError, match="no history"):
        plot_convergence(replace(front, history=()), ax=ax)


@pytest.mark.parametrize("sight", SIGHTS)
def test_twenty_colours_stay_apart(sight):
    rgb = np.array([to_rgb(colour) for colour in PALETTE])
    seen = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4) @ np.transpose(sight)
    to_xyz = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
    xyz = seen.clip(0, 1) @ to_xyz.T / to_xyz.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116).T
    lab = np.column_stack([116 * y, 500 * (x - y), 200 * (y - z)])
    assert len(lab) == 20
    assert min(np.linalg.norm(a - b) for a, b in combinations(lab, 2)) > 14


def test_a_notebook_gets_a_picture_and_a_table(front):
    html = front._repr_html_()
    assert "data:image/png;base64," in html
    assert "Most balanced" in html
    assert "</title>" not in html


def test_checking_a_path_imports_nothing_that_draws():
    code = "import sys, mompso.cli, mompso.views; print({'matplotlib', 'jinja2'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"

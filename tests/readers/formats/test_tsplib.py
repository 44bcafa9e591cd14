import bz2
import gzip
import lzma
import subprocess
import sys
import warnings
from pathlib import Path

import numpy as np
import pytest
import tsplib95

from mompso import InputError, MompsoWarning
from mompso.readers import read
from mompso.readers.formats.tsplib.edge_weights import LAYOUTS
from tests.readers.helpers import COSTS, NUMBERED, ONE_WAY, joined, read_calmly

NODES = [(1, 67, 80), (2, 2, 80), (3, 46, 51), (4, 63.5, 28)]
CLEAN = "NAME: small\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\n"
CLEAN += f"NODE_COORD_SECTION\n{joined(NODES, ' ')}EOF\n"


def all_distances(instance):
    places = np.arange(len(instance))
    return instance.distances(places[:, None], places)


def explicit(layout, weights, size=6):
    return (
        f"DIMENSION: {size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
        f"EDGE_WEIGHT_SECTION\n{' '.join(map(str, weights))}\n"
    )


def test_every_public_instance_loads_and_warns_only_of_what_is_ignored(data):
    paths = [path for path in sorted(data.iterdir()) if path.suffix in (".tsp", ".atsp", ".vrp")]
    assert paths
    for path in paths:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            instance = read(path)
        claimed = next(line for line in path.read_text().splitlines() if line.startswith("DIMENSION"))
        assert instance.names == tuple(map(str, range(1, int(claimed.split(":")[1]) + 1))), path
        assert bool(caught) == (path.stem == "linhp318"), path


def test_optimal_tours_have_their_published_lengths(data):
    listing = (data / "optimal-tour-lengths.txt").read_text().splitlines()
    published = {words[0]: words[1] for line in listing if len(words := line.replace(":", " ").split()) > 1}
    tours = sorted(data.glob("*.opt.tour"))
    assert tours
    for path in tours:
        name = path.name.removesuffix(".opt.tour")
        words = path.read_text().partition("TOUR_SECTION")[2].split()
        instance = read(data / f"{name}.tsp")
        tour = [instance.index(word) for word in words[: len(instance)]]
        assert instance.distances(tour, np.roll(tour, -1)).sum() == int(published[name]), name


@pytest.mark.parametrize(
    "name", ["att48.tsp", "ulysses22.tsp", "gr17.tsp", "bayg29.tsp", "si175.tsp", "br17.atsp"]
)
def test_a_file_and_its_loaded_problem_agree_with_tsplib95(data, name):
    problem = tsplib95.parse((data / name).read_text() + "\n")
    nodes = list(problem.get_nodes())[:60]
    expected = [[problem.get_weight(a, b) * (a != b) for b in nodes] for a in nodes]
    for instance in (read(data / name), read(problem)):
        np.testing.assert_array_equal(all_distances(instance)[:60, :60], expected)
        assert instance.names[0] == "1"


@pytest.mark.parametrize(
    "kind", ["EUC_2D", "EUC_3D", "MAN_2D", "MAN_3D", "MAX_2D", "MAX_3D", "CEIL_2D", "ATT"]
)
def test_every_coordinate_type_agrees_with_tsplib95(saved, kind):
    points = np.random.default_rng(1).integers(-2000, 2000, (25, 2 + kind.endswith("3D"))) / 4
    nodes = joined([(number, *point) for number, point in enumerate(points, 1)], " ")
    text = f"DIMENSION: 25\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n{nodes}"
    problem = tsplib95.parse(text)
    expected = [[problem.get_weight(a, b) for b in range(1, 26)] for a in range(1, 26)]
    np.testing.assert_array_equal(all_distances(read_calmly(saved(text))), expected)


def test_geo_is_degrees_and_minutes_except_for_a_flat_metric(saved):
    path = saved("DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0.00 -0.30\n2 0.00 1.30\n")
    # Two degrees of the equator: 222.6 km on TSPLIB's globe, which then adds 1 and cuts off.
    assert read(path).distances(0, 1) == 223
    assert read(path, metric="haversine").distances(0, 1) == pytest.approx(6371.0088 * np.pi / 90)
    assert read(path, metric="euclidean").distances(0, 1) == pytest.approx(1.6)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_explicit_layout(saved, layout):
    def is_listed(row, column):
        side = row < column if "UPPER" in layout else row > column
        return layout == "FULL_MATRIX" or side or (row == column and "DIAG" in layout)

    matrix = ONE_WAY if layout == "FULL_MATRIX" else COSTS
    cells = [(b, a) if layout.endswith("COL") else (a, b) for a in range(6) for b in range(6)]
    instance = read_calmly(saved(explicit(layout, [matrix[cell] for cell in cells if is_listed(*cell)])))
    np.testing.assert_array_equal(instance.matrix, matrix)
    assert instance.names == NUMBERED


def test_display_coordinates_serve_for_plots_or_for_another_metric(saved):
    path = saved(explicit("UPPER_ROW", [9], 2) + "DISPLAY_DATA_SECTION\n1 0 0\n2 3 4\n")
    assert read(path).distances(0, 1) == 9
    assert read(path).coordinates.tolist() == [[0, 0], [3, 4]]
    assert read(path, metric="euclidean").distances(0, 1) == 5
    with pytest.raises(InputError, match="no coordinates"):
        read(saved(explicit("UPPER_ROW", [9], 2)), metric="euclidean")


HARMLESS = {
    "lower case": CLEAN.lower(),
    "Windows": ("\ufeff" + CLEAN.replace("\n", "\r\n").rstrip()).encode(),
    "UTF-16": CLEAN.encode("utf-16"),
    "Latin-1": CLEAN.replace("small", "Grötschel").encode("latin-1"),
    "no EOF": CLEAN.replace("EOF\n", ""),
    "keywords in comments": CLEAN.replace("TYPE: TSP", "COMMENT: CAPACITY: 5, EOF\nruns on\nCOMMENT: again"),
    "remarks": CLEAN.replace("3 46", "# moved\n\n3 46"),
    "tabs and colons": CLEAN.replace(" ", "\t").replace("SECTION", "SECTION :"),
    "no colons": CLEAN.replace(":", ""),
    "other spellings": CLEAN.replace("63.5", "63,5")
    .replace("1 67", "001 6.7e+01")
    .replace("3 46", "3.0 +46"),
    "nodes out of order": CLEAN.replace("1 67 80\n", "").replace("EOF", "1 67 80\nEOF"),
    "gzip": gzip.compress(CLEAN.encode()),
    "bzip2": bz2.compress(CLEAN.encode(), 1),
    "xz": lzma.compress(CLEAN.encode()),
}


@pytest.mark.parametrize("change", HARMLESS)
def test_a_harmless_change_gives_the_clean_result(saved, change):
    instance = read_calmly(saved(HARMLESS[change], "small.tsp.gz"))
    assert (instance.name, instance.metric, instance.names) == ("small", "EUC_2D", NUMBERED[:4])
    assert instance.coordinates.tolist() == [list(node[1:]) for node in NODES]


FAULTS = {
    "DIMENSION is 4.*has 3 nodes": CLEAN.replace("3 46 51\n", ""),
    "DIMENSION is 3.*line 9": CLEAN.replace(": 4", ": 3"),
    "no DIMENSION": CLEAN.replace("DIMENSION: 4\n", ""),
    "DIMENSION is 'four'": CLEAN.replace(": 4", ": four"),
    "DIMENSION stands twice": "DIMENSION: 5\n" + CLEAN,
    "no EDGE_WEIGHT_TYPE": CLEAN.replace("EDGE_WEIGHT_TYPE: EUC_2D\n", ""),
    "XRAY1 is not supported": CLEAN.replace("EUC_2D", "XRAY1"),
    "EUC_3D takes 3 coordinates": CLEAN.replace("EUC_2D", "EUC_3D"),
    "no NODE_COORD_SECTION": CLEAN.replace("NODE_COORD_SECTION\n", ""),
    "Node 2 stands again on line 8": CLEAN.replace("3 46", "2 46"),
    "Line 8 reads '3 46'": CLEAN.replace("46 51", "46"),
    "Line 8 reads '3 46 5l'": CLEAN.replace("46 51", "46 5l"),
    "'3' has y nan": CLEAN.replace("46 51", "46 nan"),
    "Line 8 reads '3 1,046": CLEAN.replace("46 51", "1,046 51"),
    "More data follows": CLEAN + CLEAN,
    "names node 9": CLEAN.replace("EOF", "DEPOT_SECTION\n9\n-1"),
    "a tour": "TYPE: TOUR\nDIMENSION: 2\nTOUR_SECTION\n1\n2\n-1\n",
    "takes 15 numbers.*has 14": explicit("UPPER_ROW", range(14)),
    "takes 15 numbers.*has 21": explicit("UPPER_ROW", range(21)),
    "needs an EDGE_WEIGHT_FORMAT": explicit("FUNCTION", range(15)),
    "Line 5 holds 'x'": explicit("UPPER_ROW", [1, "x", 3], 3),
    "row '1', column '3' is -2": explicit("UPPER_ROW", [1, -2, 3], 3),
    "archive is damaged": gzip.compress(CLEAN.encode())[:-12],
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_damaged_file_is_refused_by_name(saved, message):
    with pytest.raises(InputError, match=f"small.tsp: .*{message}"):
        read(saved(FAULTS[message], "small.tsp"))


def test_a_loaded_problem_is_checked_too():
    with pytest.raises(InputError, match="DIMENSION is 4, but there are 3"):
        read(tsplib95.parse(CLEAN.replace("3 46", "2 46")))
    with pytest.raises(InputError, match="EDGE_WEIGHT_TYPE"):
        read(tsplib95.parse(""))


def test_depots_and_salesmen(saved):
    instance = read_calmly(saved("SALESMEN : 2\n" + CLEAN.replace("EOF", "DEPOT_SECTION\n 3\n 2\n-1\nEOF")))
    assert (instance.salesmen, instance.depots) == (2, (2, 1))


def test_what_is_ignored_is_warned_of(saved):
    extras = "CAPACITY: 9\nDEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\nFIXED_EDGES_SECTION\n1 2\n-1\nEOF\n"
    with pytest.warns(MompsoWarning, match="respect them: fixed edges[.]"):
        read(saved(CLEAN.replace("EOF\n", extras)))


def test_rounding_that_wipes_out_distances_is_warned_of(saved):
    path = saved("DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0.3 0\n3 0 0.4\n")
    with pytest.warns(MompsoWarning, match="--metric euclidean"):
        read(path)
    assert read_calmly(path, metric="euclidean").distances(1, 2) == pytest.approx(0.5)


def test_a_list_is_read_without_the_other_formats_libraries(inputs):
    heavy = {"tsplib95", "pandas", "python_calamine", "charset_normalizer"}
    code = f"import sys, mompso; mompso.read(sys.argv[1]); print({heavy} & set(sys.modules))"
    done = subprocess.run(
        [sys.executable, "-c", code, inputs / "stops.csv"], capture_output=True, cwd=Path(__file__).parents[3]
    )
    assert done.stdout.strip() == b"set()"

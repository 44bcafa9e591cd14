import pytest

from benchmarks.cases import data_file, read_suites


@pytest.mark.parametrize("suite", read_suites())
def test_the_ends_of_each_suite_pose_a_problem_and_have_a_reference(suite, data):
    first, *_, last = read_suites()[suite]
    for case in (first, last):
        if not case.path.is_file():
            pytest.skip(f"put {case.path.name} in MOMPSO_DATA")
        assert case.problem().salesmen == case.salesmen
        assert case.reference()[0].shape[1] == len(case.objectives)


def test_a_folder_of_instances_is_found_in_the_data_folder_or_beside_it(tmp_path, monkeypatch):
    monkeypatch.setenv("MOMPSO_DATA", str(tmp_path / "tsplib"))
    for path in (tmp_path / "depots/MM1.csv", tmp_path / "tsplib/depots/MM1.csv"):
        path.parent.mkdir(parents=True)
        path.touch()
        assert data_file("depots/MM1.csv") == path.resolve()
    assert data_file("towns/towns2000.csv").is_file()

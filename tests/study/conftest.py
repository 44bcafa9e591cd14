import shutil

import pytest


@pytest.fixture
def home(inputs, tmp_path, monkeypatch):
    """The current folder, with two small instances in it."""
    for name in ("nine.tsp", "plane.csv"):
        shutil.copy(inputs / name, tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def in_process(monkeypatch):
    """Does the runs here, which spares each study the start of its workers."""
    from mompso.study.running.worker import perform

    def run_here(tasks, count):
        yield from ((task, perform(task.packed())) for task in tasks)

    monkeypatch.setattr("mompso.study.running.runner.run_locally", run_here)


@pytest.fixture
def drawn(monkeypatch):
    """The figures that a study makes. They are not rendered, which would take most of its time."""
    figures = []

    def rendered(figure, ending):
        if figure not in figures:
            figures.append(figure)
        return b"<svg/>"

    monkeypatch.setattr("mompso.study.reporting.figures.rendered", rendered)
    return figures

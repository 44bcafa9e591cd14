"""Folders of release 0.1.0 must resume without repeating a run, so its keys must never move."""

import json
import shutil
from pathlib import Path

import pytest

from mompso.algorithms import SSGA, Memetic
from mompso.study.planning.digest import digest
from tests.study.planning.released_studies import FILES, key_of, studies

HERE = Path(__file__).parent


@pytest.mark.filterwarnings("ignore::mompso.MompsoWarning")
def test_the_keys_are_those_of_the_release(home, inputs):
    shutil.copy(inputs / "stops.csv", home)
    shutil.copy(next(HERE.parent.glob("format-1/runs/*/seed-1.json")), "earlier.json")
    for name, text in FILES.items():
        Path(name).write_text(text)
    released = json.loads((HERE / "released_keys.json").read_text())
    assert {name: key_of(settings) for name, settings in studies()} == released


def test_a_later_parameter_counts_only_when_it_is_used(monkeypatch):
    before, released_init = digest(SSGA(stall=5)), SSGA.__init__

    def later_init(self, *, elites=1, **parameters):
        released_init(self, **parameters)
        self.elites = elites

    monkeypatch.setattr(SSGA, "__init__", later_init)
    assert digest(SSGA(stall=5)) == before != digest(SSGA(stall=5, elites=2))


def test_a_memetic_object_has_one_key(home):
    plain, again, detours = (key_of({"algorithm": Memetic(allow_detours=on)}) for on in (False, False, True))
    assert plain == again != detours

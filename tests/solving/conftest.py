import numpy as np
import pytest

from mompso import MTSP, Instance


@pytest.fixture(scope="session")
def instance():
    return Instance.from_coordinates(np.random.default_rng(5).uniform(0, 100, (21, 2)), name="twenty")


@pytest.fixture
def problem(instance):
    return MTSP(instance, salesmen=3)

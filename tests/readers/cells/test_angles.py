import numpy as np
import pytest

from mompso.readers.cells.angles import degrees


@pytest.mark.parametrize(
    "cell",
    [
        "1°32'51\"W",
        "W 1° 32′ 51″",
        "-1º32’51’’",
        "1 32 51 w",
        "-1:32:51",
        "1d32m51sW",
        "1°32.85'W",
        "1,5475° W",
    ],
)
def test_degrees_minutes_and_seconds(cell):
    assert degrees(cell, "lon") == pytest.approx(-1.5475)


def test_angles_that_are_easy_to_misread():
    assert degrees("-0°30'") == -0.5
    assert degrees("10d30m00s") == 10.5
    assert degrees("10°30'00\"S") == -10.5
    assert np.isnan([degrees(cell, "lat") for cell in ("48°75'", "48°W", "-48°N", "48.5°30'", "1°O")]).all()

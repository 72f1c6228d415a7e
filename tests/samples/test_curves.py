import numpy as np
import pytest

from soilexpert.samples.curves import Curves, ReadBy

ROWS = 100_000  # enough for curves that share a gap between two sieves to be read together


@pytest.mark.parametrize("percent", [30, 60])
def test_diameters_of_many_curves_lie_on_the_line_in_log_size(percent):
    random, sizes = np.random.default_rng(0), np.array([0.075, 0.15, 0.3, 0.6])
    passing = np.sort(random.uniform(0, 100, (4, ROWS)), axis=0)
    passing[0] *= 0.29
    passing[3] = 100
    passing[1, ::3] = np.nan
    found = Curves(ROWS, dict(zip(sizes.tolist(), passing, strict=True))).diameter(percent)
    assert (found.how == ReadBy.INTERPOLATED).all()
    for row in [*range(2000), ROWS - 1]:
        given = ~np.isnan(passing[:, row])
        size = np.exp(np.interp(percent, passing[given, row], np.log(sizes[given])))
        assert found.low[row] == found.high[row] == pytest.approx(size)


def test_a_part_of_unknown_size_puts_no_bound_on_a_diameter():
    curves = Curves(1, {0.075: np.array([20.0]), 0.3: np.array([70.0])})
    found = curves.diameter(30, of=np.array([np.nan]))
    assert (found.low[0], found.high[0]) == (0, np.inf)

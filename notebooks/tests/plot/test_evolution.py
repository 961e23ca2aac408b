import numpy as np
import pytest

from nullcone import NothingToPlot, plot


def test_h_falls_to_zero_at_the_marked_horizon(collapse):
    curve, mark = plot.series(collapse.run(), "H").lines
    assert curve.get_xydata()[-1] == pytest.approx((2.028696559, 0), abs=1e-3)
    assert mark.get_xdata()[0] == pytest.approx(2.028696559, abs=1e-8)


def test_a_profile_ends_at_the_closed_form_apparent_horizon(mixed):
    b = 1.2
    expected = 1 / (2 * b * np.cos(np.arccos(-1 / b) / 3) - 1)
    _, dot = plot.profiles(mixed.run(b=b), "compactness", [0]).lines
    assert dot.get_xydata()[0] == pytest.approx((expected, 1), rel=1e-3)


@pytest.mark.parametrize(
    ("b", "draw", "message"),
    [(0.5, plot.horizon, "no apparent horizon"), (1.2, lambda run: plot.series(run, "h"), "no values of h")],
)
def test_what_a_run_lacks_is_named(mixed, b, draw, message):
    with pytest.raises(NothingToPlot, match=message):
        draw(mixed.run(b=b))

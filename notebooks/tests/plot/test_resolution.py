import numpy as np
import pytest

from nullcone import SelectionError, plot


def test_the_curve_is_the_difference_between_neighbouring_runs(resolution):
    runs = resolution.select(b=0.95)
    tolerance, change = plot.convergence(runs, ["u_event_horizon"]).lines[0].get_xydata().T
    np.testing.assert_array_equal(tolerance, runs.runs["tolerance"][1:])
    np.testing.assert_array_equal(change, abs(np.diff(runs.runs["u_event_horizon"])))


def test_a_sampled_quantity_is_taken_at_the_time_asked_for(resolution):
    assert plot.convergence(resolution.select(b=0.94), ["h"], u=1).lines[0].get_label() == "$H$ at $u$ = 1"


def test_studies_are_never_mixed(resolution):
    assert len(list(plot.studies(resolution))) == 2
    with pytest.raises(SelectionError, match="2 studies"):
        plot.convergence(resolution)

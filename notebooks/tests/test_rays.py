import numpy as np
import pytest
from files import parts, rewrite

import nullcone
from nullcone import NothingToPlot, rays


def test_in_flat_space_v_is_u_plus_2r(workspace):
    times = ",".join(str(k / 10) for k in range(21))
    workspace.submit("run", "--b=1e-8", f"--profile-times={times}", "--out=../studies/weak")
    traced = rays.trace(nullcone.open(workspace.root / "studies/weak").run())
    error = traced.u[:, None] + 2 * traced.field("r") - traced.v
    assert np.isfinite(error).sum() > 1000
    assert np.nanmax(abs(error)) < 1e-12


def test_rays_obey_the_equation_for_r_that_the_tracing_does_not_use(collapse):
    traced = rays.trace(collapse.run())
    assert 0 < traced.defect() < 1e-3
    assert (np.diff(traced.v) > 0).all()
    assert np.nanmax(np.diff(traced.field("r"), axis=0)) < 0


@pytest.mark.parametrize(
    ("kept", "message"),
    [
        (lambda u: u < 0.2, "at least"),
        (lambda u: (u < 1.5) | (u > 2.2), "too far apart for a hole"),
        (lambda u: (u < 0.1) | (u > 1.9), "too far apart to follow"),
    ],
)
def test_too_few_profiles_are_refused(collapse, copy_of, kept, message):
    (part,) = parts(folder := copy_of(collapse), "profiles")
    rewrite(part, lambda table: table.filter(kept(table["u"].to_numpy())))
    with pytest.raises(NothingToPlot, match=message):
        rays.trace(nullcone.open(folder).run())

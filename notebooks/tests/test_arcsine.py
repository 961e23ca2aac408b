import mpmath as mp
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nullcone.arcsine import first_cone


@settings(max_examples=15)
@given(a=st.floats(0.1, 10), b=st.floats(0.05, 1.6), share=st.floats(0.01, 0.95))
def test_closed_forms_solve_the_hierarchy(a, b, share):
    """Everything is derived again from r alone, by differentiation and quadrature of the field equations."""
    lam = share * (a / (b - 1) if b > 1.1 else 8 * a)
    with mp.workdps(30):
        a_, b_ = mp.mpf(a), mp.mpf(b)

        def r(x):
            return x - b_**2 * x**3 / (a_ + x) ** 2

        def slope(x):
            return mp.sqrt(-2 * mp.diff(r, x, 2) / r(x))

        def l_closed(x):
            return mp.sqrt(12) * b_ * x / mp.sqrt((a_ + x) ** 2 - (b_ * x) ** 2)

        def integral(f):
            return mp.quad(f, [0, lam / 2, lam], method="gauss-legendre")

        ell, r_lambda = integral(lambda x: x * slope(x) / r(x)), mp.diff(r, lam)
        assert mp.almosteq(ell, l_closed(mp.mpf(lam)), 1e-20)
        q = integral(lambda x: 1 / x**2 - 1 / r(x) ** 2 + (l_closed(x) / x) ** 2 / 2)
        v = 1 + lam * q
        expected = {
            "r": r(lam),
            "r_lambda": r_lambda,
            "mass": (r(lam) - lam * r_lambda) / 2,
            "l": ell,
            "q": q,
            "v": v,
            "phi_u": v * slope(lam) / 2 + ell / (2 * r(lam)),
            "ricci": -ell * slope(lam) / r(lam),
            "r_u": (v * r(lam) * r_lambda - lam) / (2 * r(lam)),
        }
        rise = float(integral(slope))
    cone = first_cone([0, lam], a, b)
    assert cone.iloc[1][list(expected)].to_dict() == pytest.approx(
        {k: float(v) for k, v in expected.items()}, rel=1e-11
    )
    assert cone["phi"].diff()[1] == pytest.approx(rise, rel=1e-11)


def test_field_vanishes_at_infinity_where_the_mass_is_ab2():
    far = first_cone(1e15, 2, 0.5).iloc[0]
    assert (far["phi"], far["mass"], far["r_lambda"]) == pytest.approx((0, 0.5, 0.75), abs=1e-13)


def test_solver_agrees_in_every_column(collapse):
    computed = collapse.run().profile(0).query("`lambda` < 50")
    exact = first_cone(computed["lambda"], 1, 0.95).drop(columns="q")
    np.testing.assert_allclose(computed[exact.columns], exact, rtol=1e-7, atol=1e-7)

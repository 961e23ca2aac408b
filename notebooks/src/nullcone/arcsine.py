"""Closed forms on the first cone of the family `arcsine`, to compare computed profiles with.

They are those of Mädler, Baake, Hosseini and Winicour, arXiv:2405.19122, section III. The Ricci scalar and ∂r/∂u
are misprinted there, so they are taken from the field equations: Ricci = −LΦ′/r, and V = (λ + 2r ∂r/∂u)/(r r′).
"""

import math

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike


def first_cone(lambdas: ArrayLike, a: float, b: float) -> pd.DataFrame:
    """Returns the fields at these λ, in the columns of `profiles`, and Q = (V − 1)/λ as `q`.

    For b > 1 the cone ends at the caustic λ = a/(b − 1), and Φ is zero at the centre instead of at infinity.
    """
    lam = np.atleast_1d(np.asarray(lambdas, dtype=float))
    # In s = λ/(a + λ), nothing overflows far out, and r/λ does not cancel.
    s, rest = lam / (a + lam), a / (a + lam)
    rho = 1 - (b * s) ** 2
    logarithm = 2 * np.arctanh(b * s)
    r_lambda = rho - 2 * (b * s) ** 2 * rest
    q = (9 * b / 4 * logarithm - b**2 * s / (2 * rho)) / a
    slope = math.sqrt(12) * b * rest**2 / (a * np.sqrt(rho))
    v = 1 + lam * q
    l_over_r = math.sqrt(12) * b * rest / (a * rho**1.5)
    return pd.DataFrame(
        {
            "lambda": lam,
            "phi": math.sqrt(12) * (np.arcsin(b * s) - (math.asin(b) if abs(b) <= 1 else 0)),
            "r": lam * rho,
            "r_lambda": r_lambda,
            "v": v,
            "q": q,
            "mass": a * b**2 * s**3,
            "ricci": -l_over_r * slope,
            "l": math.sqrt(12) * b * s / np.sqrt(rho),
            "phi_u": (v * slope + l_over_r) / 2,
            "r_u": (v * r_lambda - 1 / rho) / 2,
        }
    )

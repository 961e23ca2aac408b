"""Traces ingoing light rays through the profiles of a run, which gives each point an advanced time v.

A ray obeys dλ/du = −V/2. It has the v = u + 2r of the point where it crosses the first cone, as in flat space; or
v = u + 2λ if that cone is inside a black hole, where r turns back. Rays start from the centre of each cone up to the
last one outside the event horizon, and from points along that one, so that they cover the hole evenly.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from nullcone.dataset import Run
from nullcone.errors import NothingToPlot

_Array = NDArray[np.float64]

_FEWEST_CONES = 12
_RAYS = 300
_SUBSTEPS = 4
# Where r′ falls below this, r no longer tells the rays apart.
_FLAT = 1e-3
# The share of its radius by which a ray may miss d(r²)/du = −λ, an equation that the tracing does not use.
_DEFECT = 0.02


@dataclass(frozen=True)
class Rays:
    """Where each ray crosses each cone. `lambdas[i, j]` is negative or NaN if ray j has left cone i's profile.

    `reference` is the last cone outside the event horizon, and `mass` that of a hole that forms within the profiles.
    """

    cones: list[pd.DataFrame]
    u: _Array
    v: _Array
    lambdas: _Array
    reference: int
    mass: float | None

    def field(self, column: str) -> _Array:
        """Returns a column of `profiles` at the crossings."""
        rows = zip(self.cones, self.lambdas, strict=True)
        return np.array([np.interp(at, cone["lambda"], cone[column], np.nan, np.nan) for cone, at in rows])

    def advanced_time(self, cone: int, lambdas: _Array) -> _Array:
        """Returns v at these points of one cone, and NaN beyond the last ray."""
        crossing = np.isfinite(self.lambdas[cone])
        if not crossing.any():
            return np.full(len(lambdas), np.nan)
        return np.asarray(np.interp(lambdas, self.lambdas[cone, crossing], self.v[crossing], right=np.nan))

    def defect(self) -> float:
        """Returns the largest error of r along a ray, relative to the largest r, as d(r²)/du = −λ shows it."""
        lambdas, r = self.lambdas, self.field("r")
        steps = np.diff(r**2, axis=0) + (lambdas[1:] + lambdas[:-1]) / 2 * np.diff(self.u)[:, None]
        errors = np.abs(np.nancumsum(steps / (r[1:] + r[:-1] + 1e-300), axis=0))
        return float(errors.max() / np.nanmax(r))


def trace(run: Run) -> Rays:
    """Traces rays from the first profile to the last. Raises `NothingToPlot` if the profiles are too far apart."""
    cones = [cone for _, cone in run.profiles.groupby("u")]
    advice = "Ask for more, as in profile-times = { from = 0, to = 2.5, count = 200 }."
    if len(cones) < _FEWEST_CONES:
        raise NothingToPlot(f"A spacetime diagram needs at least {_FEWEST_CONES} profiles, not {len(cones)}. {advice}")
    u = np.array([cone["u"].iloc[0] for cone in cones])
    starts_outside = run["initial_bondi_mass"] is not None
    u_horizon = run["u_event_horizon"] if run["u_event_horizon"] is not None else np.inf if starts_outside else 0
    reference = max(int(np.searchsorted(u, u_horizon)) - 1, 0)
    step = np.diff(u)[min(reference, len(u) - 2)]
    # The single domain gives no black_hole_mass, and its last Bondi mass is close enough to frame a figure.
    mass = (run["black_hole_mass"] or run["final_bondi_mass"]) if u_horizon <= u[-1] + step else None
    if mass and step > mass / 2:
        raise NothingToPlot(
            f"The profiles are too far apart for a hole of mass {mass:.2g}, which forms at u = {u_horizon:.9g}. "
            f"Around that time, ask for profile-times {mass / 20:.1g} apart."
        )

    lambdas = np.full((len(u), reference + _RAYS), np.nan)
    lambdas[reference, reference:] = _on_reference(cones[reference], mass, u[-1] - u[0])
    for i in range(reference, 0, -1):
        lambdas[i - 1, i:] = _advance(lambdas[i, i:], cones[i], cones[i - 1], u[i - 1] - u[i])
        lambdas[i - 1, i - 1] = 0
    for i in range(reference, len(u) - 1):
        lambdas[i + 1] = _advance(lambdas[i], cones[i], cones[i + 1], u[i + 1] - u[i])

    lambdas = lambdas[:, np.isfinite(lambdas[0])]
    first = cones[0]
    distance = np.interp(lambdas[0], first["lambda"], first["r"]) if first["r_lambda"].min() > _FLAT else lambdas[0]
    rays = Rays(cones, u, u[0] + 2 * distance, lambdas, reference, mass)
    if not rays.defect() <= _DEFECT:
        raise NothingToPlot(f"The profiles are too far apart to follow light rays through them. {advice}")
    return rays


def _on_reference(cone: pd.DataFrame, mass: float | None, duration: float) -> _Array:
    """Returns where rays cross the last cone outside the event horizon."""
    end = float(cone["lambda"].iloc[-1])
    if mass is None:
        return np.linspace(0, end if cone["r_lambda"].iloc[-1] <= 0 else min(end, duration / 2), _RAYS)
    # Along a horizon, λ grows like exp(v/4M).
    return np.asarray(2 * mass * np.expm1(np.linspace(0, min(3, np.log1p(end / (2 * mass))), _RAYS)))


def _advance(lambdas: _Array, start: pd.DataFrame, end: pd.DataFrame, interval: float) -> _Array:
    """Carries rays from one cone to another by the midpoint rule, with V linear in u between the two."""
    grids = [(cone["lambda"].to_numpy(), cone["v"].to_numpy()) for cone in (start, end)]

    def speed(at: _Array, share: float) -> _Array:
        # Inside a hole the later cone is the shorter, and the longer one alone gives V beyond its end.
        first, second = (np.interp(at, *grid, right=np.nan) for grid in grids)
        return -np.where(np.isnan(first + second), np.fmax(first, second), first + share * (second - first)) / 2

    step = interval / _SUBSTEPS
    for k in range(_SUBSTEPS):
        middle = lambdas + step / 2 * speed(lambdas, k / _SUBSTEPS)
        lambdas = lambdas + step * speed(middle, (k + 0.5) / _SUBSTEPS)
    return lambdas

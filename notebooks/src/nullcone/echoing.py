"""The central field at the threshold on the logarithmic time ξ = −ln(u* − u), and the symmetries that overlay two."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from nullcone.dataset import Run
from nullcone.errors import NothingToPlot

_Array = NDArray[np.float64]

# The two runs have left the critical solution when they differ by this share of the central field's range.
_PARTED = 0.02


@dataclass(frozen=True)
class Echoes:
    """The curve Φ(ξ) less the constant about which it oscillates, and its extrema.

    `shift` has been added to ξ and Φ multiplied by `sign`, which are symmetries of the equations.
    """

    xi: _Array
    phi: _Array
    extrema_xi: _Array
    extrema_phi: _Array
    shift: float = 0
    sign: int = 1

    def aligned_with(self, other: "Echoes") -> "Echoes":
        """Moves a late extremum onto the nearest one of the other curve, and gives it the same sign."""
        if not (len(self.extrema_xi) and len(other.extrema_xi)):
            return self
        # The first extrema still remember the data, and the last is about to leave the critical solution.
        late = min(curve.extrema_xi[max(len(curve.extrema_xi) - 2, 0)] for curve in (self, other))
        mine = np.argmin(abs(self.extrema_xi - late))
        theirs = np.argmin(abs(other.extrema_xi - self.extrema_xi[mine]))
        shift = float(other.extrema_xi[theirs] - self.extrema_xi[mine])
        sign = 1 if self.extrema_phi[mine] * other.extrema_phi[theirs] >= 0 else -1
        moved = Echoes(self.xi + shift, sign * self.phi, self.extrema_xi + shift, sign * self.extrema_phi)
        return replace(moved, shift=self.shift + shift, sign=self.sign * sign)


def between(low: Run, high: Run, u_star: float) -> Echoes:
    """Returns the echoes that the runs on the two sides of the threshold share."""
    one, other = (run.series[run.series["u"] < u_star] for run in (low, high))
    if min(len(one), len(other)) < 2:
        raise NothingToPlot("The runs at the threshold have no series before u*.")
    xi, other_xi = (-np.log(u_star - rows["u"].to_numpy()) for rows in (one, other))
    phi = one["phi_centre"].to_numpy()
    gap = abs(phi - np.interp(xi, other_xi, other["phi_centre"], right=np.inf))
    shared = ~np.logical_or.accumulate(gap > _PARTED * np.ptp(phi))
    if shared.sum() < 2:
        raise NothingToPlot(
            "The runs on the two sides of the threshold differ from the start: the bracket is too wide."
        )
    extrema = low.echoes[low.echoes["u"] <= one["u"][shared].iloc[-1]]
    peaks = extrema["phi_centre"].to_numpy()
    middle = _middle(peaks)
    return Echoes(xi[shared], phi[shared] - middle, -np.log(u_star - extrema["u"].to_numpy()), peaks - middle)


def _middle(peaks: _Array) -> float:
    """Returns the level between late maxima and minima. The weights cancel a steady change of the amplitude."""
    late = peaks[-4:-1] if len(peaks) > 3 else peaks
    return float(np.average(late, weights=[1, 2, 1] if len(late) == 3 else None)) if len(late) > 1 else 0

"""Figures of the tables that `critical` writes, with a curve for each search. Select runs to choose the searches."""

from collections.abc import Iterator
from typing import Any, Literal

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike, NDArray

from nullcone import echoing, words
from nullcone.dataset import Dataset
from nullcone.errors import NothingToPlot, SelectionError
from nullcone.plot import labels, style

Scaled = Literal["black_hole_mass", "max_ricci_centre"]

# The outcome on whose side a quantity scales, the column of its exponent, and the power of length that it is.
_LAWS = {"black_hole_mass": ("collapsed", "gamma_mass", 1), "max_ricci_centre": ("dispersed", "gamma_curvature", -2)}
_DISTANCE = r"$|b - b^{\!*\!}|$"


def echoes(data: Dataset, *, align: bool = True, ax: Axes | None = None) -> Axes:
    """Plots the central field at the threshold against −ln(u* − u), about the constant Φ₀ around which it swings.

    A curve ends where the runs on the two sides of the threshold part. With `align`, the later searches are laid over
    the first by a change of scale and sign, which the legend states.
    """
    searches = list(_searches(data, "u_star", "run_id_low", "run_id_high"))
    curves = []
    for search, name, look in searches:
        low, high = (data.whole.run(search[end]) for end in ("run_id_low", "run_id_high"))
        curves.append((echoing.between(low, high, search["u_star"]), name, look))
    ax = style.axes(ax)
    for i, (curve, name, (colour, _, dash)) in enumerate(curves):
        if align and i:
            curve = curve.aligned_with(curves[0][0])
            name += rf", $\xi {curve.shift:+.2f}$" + (r", $-\Phi$" if curve.sign < 0 else "")
        ax.plot(curve.xi, curve.phi, color=colour, ls=dash, lw=1.7, label=name)
    ax.set(xlabel=r"$\xi = -\ln[(u^{\!*\!} - u)/\ell]$", ylabel=r"$\Phi(u, 0) - \Phi_0$")
    ax.axhline(0, color=style.GREY, lw=0.5, zorder=1)
    _mark_period(ax, curves[0][0], searches[0][0])
    style.legend_above(ax)
    return ax


def scaling(data: Dataset, column: Scaled = "black_hole_mass", *, ax: Axes | None = None) -> Axes:
    """Plots the mass of the hole, or the peak curvature of dispersing runs, against |b − b*|, with the fitted law."""
    laws = list(_laws(data, column))
    ax = style.axes(ax)
    for search, rows, name, (colour, marker, _) in laws:
        gamma = _LAWS[column][1]
        if not words.is_null(search[gamma]):
            name += rf": $\gamma$ = {words.measured(search[gamma], search[gamma + '_error'])}"
        ax.plot(rows["distance"], rows[column], marker, color=colour, ms=3.5, mfc="none", mew=0.8, label=name)
        fitted = rows.dropna(subset="fit")
        ax.plot(*np.exp(_smooth(np.log(fitted["distance"]), np.log(fitted["fit"]))), color=colour, lw=0.8)
    ax.set(xscale="log", yscale="log", xlabel=_DISTANCE, ylabel=labels.label(column))
    style.legend(ax)
    return ax


def wiggle(data: Dataset, column: Scaled = "black_hole_mass", *, ax: Axes | None = None) -> Axes:
    """Plots what is left of `scaling` without the pure power law: a wiggle that is periodic in ln|b − b*|."""
    _, gamma, power = _law(column)
    laws = [law for law in _laws(data, column) if law[1]["fit"].count() and not words.is_null(law[0][gamma])]
    if not laws:
        raise NothingToPlot(f"No search has fitted {gamma}.")
    ax = style.axes(ax)
    for search, rows, name, (colour, marker, _) in laws:
        rows = rows.dropna(subset="fit")
        x = np.log(rows["distance"])
        values, fit = (np.log(rows[name]) - power * search[gamma] * x for name in (column, "fit"))
        level = (fit.max() + fit.min()) / 2
        ax.plot(x, values - level, marker, color=colour, ms=3.5, mfc="none", mew=0.8, label=name)
        ax.plot(*_smooth(x, fit - level), color=colour, lw=0.8)
    slope = r"- \gamma" if power == 1 else r"+ 2\gamma"
    ax.set(
        xlabel=r"$\ln|b - b^{\!*\!}|$", ylabel=rf"$\ln${labels.symbol(column)}$\,{slope}\,\ln|b - b^{{\!*\!}}| -$ const"
    )
    style.legend_above(ax)
    return ax


def exponent(
    data: Dataset,
    column: Literal["delta", "gamma"] = "delta",
    *,
    reference: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plots how Δ or γ settles as the evolution is held on the threshold, half echo by half echo.

    It shows the distance from `reference`, by default from the search's own result. A dotted line is the stated error.
    """
    if column not in ("delta", "gamma"):
        raise SelectionError(words.unknown("exponent", column, ["delta", "gamma"]))
    searches = list(_searches(data, column))
    held = data.whole.table("half_echoes")
    ax = style.axes(ax)
    for search, name, (colour, marker, dash) in searches:
        rows = held[held["search_id"] == search["search_id"]].sort_values("index")
        distance = (rows[column] - (search[column] if reference is None else reference)).abs()
        error = search[column + "_error"]
        name += f": {labels.symbol(column)} = {words.measured(search[column], error)}"
        seen = distance > 0
        ax.plot(rows["index"][seen], distance[seen], color=colour, marker=marker, ls=dash, lw=1, label=name)
        if not words.is_null(error):
            ax.axhline(error, color=colour, ls=":", lw=0.9)
    letter = labels.symbol(column).strip("$")
    limit = letter if reference is None else words.spell(reference)
    ax.set(yscale="log", xlabel="half echo $k$", ylabel=f"$|{letter}_k - {limit}|$")
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    style.legend(ax)
    return ax


def _mark_period(ax: Axes, curve: echoing.Echoes, search: "pd.Series[Any]") -> None:
    """Draws the search's Δ as an arrow that ends over a late maximum."""
    maxima = curve.extrema_xi[curve.extrema_phi > 0]
    if len(maxima) < 2 or words.is_null(search["delta"]):
        return
    end, height = maxima[-2 if len(maxima) > 2 else -1], 1.12 * curve.extrema_phi.max()
    ax.annotate(
        "",
        (end, height),
        (end - search["delta"], height),
        arrowprops={"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0, "lw": 0.8},
    )
    text = rf"$\Delta$ = {words.measured(search['delta'], search['delta_error'])}"
    ax.annotate(text, (end - search["delta"] / 2, height), (0, 3), textcoords="offset points", ha="center")
    ax.set_ylim(top=max(ax.get_ylim()[1], 1.3 * height))


def _smooth(x: ArrayLike, y: ArrayLike) -> NDArray[np.float64]:
    """Fills in a fitted curve, which is stored only at the runs, with the quintic through the six nearest points.

    It leaves out the first and last interval, where a polynomial strays.
    """
    x, y = np.asarray(x), np.asarray(y)
    if len(x) < 6:
        return np.array([x, y])
    pieces = []
    for i in range(1, len(x) - 2):
        first = min(max(i - 2, 0), len(x) - 6)
        between = np.linspace(x[i], x[i + 1], 9)
        pieces.append([between, np.polynomial.Polynomial.fit(x[first : first + 6], y[first : first + 6], 5)(between)])
    return np.hstack(pieces)


def _searches(data: Dataset, *needed: str) -> Iterator[tuple["pd.Series[Any]", str, tuple[str, str, Any]]]:
    """Yields each search that has the needed results, with its name and look. These are the same in every figure."""
    if not data.has("critical"):
        raise NothingToPlot(f"{data.path} has no search for these runs. `submit.sh critical` makes one.")
    usable = set(data.critical.dropna(subset=list(needed))["search_id"])
    if not usable:
        raise NothingToPlot(f"No search has found {needed[0]}: it had half-echoes = 0, or its message says why.")
    for (_, search), look in zip(data.whole.critical.iterrows(), style.distinct(), strict=False):
        if search["search_id"] in usable:
            yield search, labels.describe({name: search[name] for name in data.search_axes}), look


def _law(column: str) -> tuple[str, str, int]:
    if column not in _LAWS:
        raise SelectionError(words.unknown("scaling quantity", column, _LAWS))
    return _LAWS[column]


def _laws(data: Dataset, column: str) -> Iterator[tuple["pd.Series[Any]", pd.DataFrame, str, tuple[str, str, Any]]]:
    searches = list(_searches(data, "b_star"))
    rows = data.whole.table("scaling")
    rows = rows[(rows["outcome"] == _law(column)[0]) & (rows[column] > 0)]
    rows = rows.assign(distance=rows["distance"].abs()).sort_values("distance")
    found = [(s, rows[rows["search_id"] == s["search_id"]], name, look) for s, name, look in searches]
    if not any(len(law[1]) for law in found):
        raise NothingToPlot("No search has scaling runs. The option scaling-runs asks for them.")
    yield from (law for law in found if len(law[1]))

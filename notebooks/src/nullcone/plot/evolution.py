"""Figures of one run: its diagnostics over time, and its fields along cones. Call them again to overlay another run."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from nullcone import selection, words
from nullcone.dataset import Run
from nullcone.errors import NothingToPlot
from nullcone.plot import labels, style

_MOST_IN_LEGEND = 8


def series(run: Run, column: str, x: str = "u", *, log: bool = False, ax: Axes | None = None, **line: Any) -> Axes:
    """Plots a column of `series` against u or `bondi_time`. A dotted line marks the event horizon.

    With `log`, it plots the absolute value. Other keywords, such as `label`, are those of `Axes.plot`.
    """
    return _over_time(run, run.series, column, x, log, ax, line)


def horizon(run: Run, column: str = "lambda_ah", *, log: bool = False, ax: Axes | None = None, **line: Any) -> Axes:
    """Plots a column of `horizon` against u. λ_A comes in from infinity, so its linear axis leaves the start out."""
    if run.horizon.empty:
        raise NothingToPlot("The run has no apparent horizon.")
    ax = _over_time(run, run.horizon, column, "u", log, ax, line)
    if not log:
        ax.set_ylim(0, _inner_extent(run) if column == "lambda_ah" else None)
    return ax


def profiles(
    run: Run,
    column: str,
    times: Sequence[float] | None = None,
    *,
    reach: float | None = None,
    log: bool = False,
    legend: bool = True,
    ax: Axes | None = None,
    **line: Any,
) -> Axes:
    """Plots a column of `profiles`, or `compactness` (2m/r), against λ at some or all of the stored times.

    A dot marks the apparent horizon, where a curve ends. `reach` is the largest λ; by default it shows the matter.
    """
    if run.profiles.empty:
        raise NothingToPlot("The run has no profiles. The setting profile-times asks for them.")
    cones = [run.profile(u) for u in (run.profiles["u"].unique() if times is None else times)]
    column = selection.column_named(column, [*run.profiles.columns, "compactness"])
    reach = reach or _matter_extent(run, cones)
    ax = style.axes(ax)
    us = [float(cone["u"].iloc[0]) for cone in cones]
    few = len(cones) <= _MOST_IN_LEGEND
    scale = Normalize(min(us), max(us))
    for i, (u, whole) in enumerate(zip(us, cones, strict=True)):
        cone = untrapped(whole.assign(compactness=(2 * whole["mass"] / whole["r"]).fillna(0)))
        shown = cone[cone["lambda"].shift(fill_value=0) <= reach]
        values = shown[column].abs() if log else shown[column]
        colour = style.shades(len(cones))[i] if few else style.ORDERED(scale(u))
        look = {"color": colour, "label": f"$u$ = {words.spell(u)}" if few and legend else None, **line}
        ax.plot(shown["lambda"], values, **look)
        if shown["r_lambda"].iloc[-1] <= 0:
            ax.plot(shown["lambda"].iloc[-1], values.iloc[-1], "o", color=look["color"])
    ax.set(xlim=(0, reach), xlabel=labels.label("lambda"), ylabel=labels.label(column, "|{}|" if log else "{}"))
    ax.set_yscale("log" if log else "linear")
    if legend and few:
        style.legend(ax)
    elif legend:
        style.colour_bar(ax, ScalarMappable(scale, style.ORDERED), labels.label("u"))
    return ax


def untrapped(cone: pd.DataFrame) -> pd.DataFrame:
    """Returns a profile up to its apparent horizon, with a last row interpolated to there."""
    fields = cone.select_dtypes("number").reset_index(drop=True)
    beyond = np.flatnonzero(fields["r_lambda"].to_numpy() < 0)
    if not len(beyond):
        return fields
    near = fields.iloc[max(beyond[0] - 2, 0) : beyond[0] + 2]
    inner, outer = fields["lambda"].iloc[beyond[0] - 1 : beyond[0] + 1]
    # The polynomial through the nodes nearby, on a fine grid between the two around the horizon.
    powers = np.polyfit((near["lambda"] - inner) / (outer - inner), near.to_numpy(float), len(near) - 1)
    fine = np.vander(np.linspace(0, 1, 1001), len(powers)) @ powers
    edge = pd.DataFrame(fine, columns=fields.columns).pipe(lambda rows: rows.loc[[rows["r_lambda"].abs().idxmin()]])
    return pd.concat([fields.iloc[: beyond[0]], edge.assign(r_lambda=0.0)], ignore_index=True)


def _over_time(
    run: Run, rows: pd.DataFrame, column: str, x: str, log: bool, ax: Axes | None, line: dict[str, Any]
) -> Axes:
    column, x = (selection.column_named(name, list(rows.columns)) for name in (column, x))
    rows = rows.dropna(subset=[x, column])
    if rows.empty:
        raise NothingToPlot(f"The run has no values of {column}.")
    ax = style.axes(ax)
    look = {"marker": "o" if len(rows) == 1 else "", **line}
    (curve,) = ax.plot(rows[x], rows[column].abs() if log else rows[column], **look)
    if x == "u" and run["u_event_horizon"] is not None:
        ax.axvline(run["u_event_horizon"], color=curve.get_color(), ls=":", lw=0.9)
    ax.set(xlabel=labels.label(x), ylabel=labels.label(column, "|{}|" if log else "{}"))
    ax.set_yscale("log" if log else "linear")
    style.legend(ax)
    return ax


def _inner_extent(run: Run) -> float:
    """Returns a λ beyond the apparent horizon, except just after the event horizon, where that has no bound."""
    rows = run.horizon
    return 1.05 * float(min(rows["lambda_ah"].max(), 8 * rows["r_ah"].max()))


def _matter_extent(run: Run, cones: list[pd.DataFrame]) -> float:
    if all(cone["r_lambda"].iloc[-1] <= 1e-9 for cone in cones):
        return 1.05 * max(float(untrapped(cone)["lambda"].iloc[-1]) for cone in cones)
    first = cones[0]
    most = first["lambda"][first["mass"] >= 0.5 * first["mass"].max()].iloc[0]
    return float(min(1.5 * most, first["lambda"].iloc[-1])) or float(run["a"])

"""Figures of many runs: a point or a cell for each."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.colors import ListedColormap, LogNorm, Normalize
from matplotlib.patches import Patch
from numpy.typing import NDArray

from nullcone import grouping, selection
from nullcone.dataset import OUTCOMES, Dataset
from nullcone.errors import NothingToPlot, SelectionError
from nullcone.plot import labels, style

_TRUSTED = ("dispersed", "collapsed", "undecided")


def outcomes(data: Dataset, x: str = "b", y: str = "a", *, ax: Axes | None = None) -> Axes:
    """Colours the plane of two settings by outcome, with the threshold between dispersal and collapse."""
    runs = _plane_of(data, x, y)
    ax = style.axes(ax)
    handles: list[Any] = []
    if grid := _is_grid(runs, x, y):
        colours = ListedColormap([style.OUTCOME_STYLES[outcome][0] for outcome in OUTCOMES])
        codes = runs["outcome"].map(OUTCOMES.index).astype(float)
        _cells(ax, runs[x], runs[y], codes, cmap=colours, norm=Normalize(-0.5, len(OUTCOMES) - 0.5))
    for name in data.outcomes:
        rows, (colour, marker) = runs[runs["outcome"] == name], style.OUTCOME_STYLES[name]
        # A cell of a fine grid is narrower than a pixel, so runs that went wrong always get a marker.
        if grid and name in _TRUSTED:
            handles.append(Patch(color=colour, label=name))
        else:
            handles.append(ax.scatter(rows[x], rows[y], s=14, c=colour, marker=marker, label=name, rasterized=True))
    style.legend_above(ax, handles=[*handles, *_threshold(ax, data, x, y)])
    return _label_plane(ax, runs, x, y)


def plane(data: Dataset, column: str, x: str = "b", y: str = "a", *, log: bool = False, ax: Axes | None = None) -> Axes:
    """Colours the plane of two settings by a column of `runs`. It is blank where that is null, or a run went wrong."""
    runs = _plane_of(data, x, y)
    values = _values(runs, column, log)
    ax = style.axes(ax)
    norm = LogNorm() if log else Normalize()
    if _is_grid(runs, x, y):
        drawn: Any = _cells(ax, runs[x], runs[y], values, cmap="viridis", norm=norm)
    else:
        drawn = ax.scatter(runs[x], runs[y], s=14, c=values, cmap="viridis", norm=norm, rasterized=True)
    style.colour_bar(ax, drawn, labels.label(column))
    _threshold(ax, data, x, y)
    return _label_plane(ax, runs, x, y)


def curves(data: Dataset, column: str, x: str = "b", *, log: bool = False, ax: Axes | None = None) -> Axes:
    """Plots a column of `runs` against a setting, with a curve for each combination of the other axes.

    A mark on the lower edge stands for each run that is unresolved or failed.
    """
    runs = data.runs.assign(value=_values(data.runs, column, log)).sort_values(x)
    ax = style.axes(ax)
    lines = list(grouping.groups(runs, [name for name in data.axes if name != x]))
    for (settings, rows), (colour, marker, dash) in zip(lines, style.distinct(), strict=False):
        if not rows["value"].count():
            continue
        label = labels.describe(settings) if len(lines) <= len(style.COLOURS) else None
        mark = marker if rows["value"].count() <= 150 else ""
        ax.plot(rows[x], rows["value"], color=colour, marker=mark, ms=2.5, ls=dash, lw=1, label=label)
    for outcome in ("unresolved", "failed"):
        where = runs[x][runs["outcome"] == outcome].unique()
        if len(where):
            colour, marker = style.OUTCOME_STYLES[outcome]
            edge = ax.get_xaxis_transform()
            ax.plot(where, np.full(len(where), 0.03), marker, color=colour, transform=edge, label=outcome)
    ax.set(xlabel=labels.label(x), ylabel=labels.label(column), xscale=_scale(runs[x]))
    ax.set_yscale("log" if log else "linear")
    style.legend(ax)
    return ax


def _plane_of(data: Dataset, x: str, y: str) -> pd.DataFrame:
    runs = data.runs.dropna(subset=[selection.column_named(name, data.settings) for name in (x, y)])
    if runs.empty:
        raise NothingToPlot(f"No run has both {x} and {y}.")
    if runs.duplicated([x, y]).any():
        others = ", ".join(name for name in data.axes if name not in (x, y))
        raise SelectionError(f"Several runs lie at one point of the ({x}, {y}) plane. Select one value of: {others}.")
    return runs


def _values(runs: pd.DataFrame, column: str, log: bool) -> "pd.Series[float]":
    column = selection.column_named(column, list(runs.columns))
    values = runs[column].astype(float)
    values = values.where(runs["outcome"].isin(_TRUSTED) & ((values > 0) | (not log)))
    if column == "max_ricci_centre":
        # In a collapse the curvature diverges, and its largest value only tells where the run stopped.
        values = values.where(runs["outcome"] != "collapsed")
    if not values.count():
        raise NothingToPlot(f"No resolved run has a value of {column}.")
    return values


def _is_grid(runs: pd.DataFrame, x: str, y: str) -> bool:
    shape = runs[x].nunique(), runs[y].nunique()
    return min(shape) > 1 and shape[0] * shape[1] <= 4 * len(runs)


def _cells(ax: Axes, x: "pd.Series[Any]", y: "pd.Series[Any]", values: "pd.Series[float]", **colours: Any) -> QuadMesh:
    xs, column = np.unique(x.to_numpy(float), return_inverse=True)
    ys, row = np.unique(y.to_numpy(float), return_inverse=True)
    grid = np.full((len(ys), len(xs)), np.nan)
    grid[row, column] = values
    return ax.pcolormesh(_edges(xs, _scale(x)), _edges(ys, _scale(y)), grid, rasterized=True, **colours)


def _edges(centres: NDArray[np.float64], scale: str) -> NDArray[np.float64]:
    if scale == "log":
        return np.exp(_edges(np.log(centres), "linear"))
    padded = np.concatenate([[2 * centres[0] - centres[1]], centres, [2 * centres[-1] - centres[-2]]])
    return np.asarray((padded[1:] + padded[:-1]) / 2)


def _scale(values: "pd.Series[Any]") -> str:
    """Returns `log` for values that span decades and are more evenly spaced in their logarithm."""
    distinct = np.unique(values.dropna().to_numpy(float))
    if len(distinct) < 3 or distinct[0] <= 0 or distinct[-1] < 30 * distinct[0]:
        return "linear"
    return "log" if np.median(distinct) < (distinct[0] + distinct[-1]) / 4 else "linear"


def _threshold(ax: Axes, data: Dataset, x: str, y: str) -> list[Any]:
    """Draws the middle of each bracket in b, and returns what the legend should show."""
    pairs, other = data.thresholds, y if x == "b" else x
    if "b" not in (x, y) or pairs.empty or other not in pairs:
        return []
    pairs = pairs.sort_values(other)
    middle = (pairs["b_low"] + pairs["b_high"]) / 2
    look: dict[str, Any] = {"ls": "--"} if pairs[other].is_unique and len(pairs) > 1 else {"ls": "", "marker": "."}
    points = (middle, pairs[other]) if x == "b" else (pairs[other], middle)
    return ax.plot(*points, color=style.VERMILION, label="threshold", **look)


def _label_plane(ax: Axes, runs: pd.DataFrame, x: str, y: str) -> Axes:
    ax.set(xlabel=labels.label(x), ylabel=labels.label(y), xscale=_scale(runs[x]), yscale=_scale(runs[y]))
    return ax

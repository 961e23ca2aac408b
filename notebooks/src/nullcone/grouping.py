"""Finds the structure of a sweep in its rows: which settings are axes, and where the outcome changes."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd


def hashable(rows: pd.DataFrame) -> pd.DataFrame:
    """Returns the rows with tuples for lists of times, so that they can be grouped and sorted."""
    lists = [name for name in rows.columns if rows[name].dtype == object]
    return rows.assign(**{n: rows[n].map(lambda v: tuple(v) if isinstance(v, np.ndarray) else v) for n in lists})


def varying(rows: pd.DataFrame, columns: Sequence[str]) -> list[str]:
    """Returns the columns that take several values. One that only applies to some of the rows does not vary."""
    cells = hashable(rows[list(columns)])
    names = [name for name in columns if cells[name].nunique() > 1 and name != "max_steps"]
    # A setting that is null or one value, like u_end, counts only where nothing else tells the rows apart.
    # So does the budget of steps, whose default follows the method.
    for name in columns:
        optional = name not in names and cells[name].nunique(dropna=False) > 1
        if optional and _distinct(cells, [*names, name]) > _distinct(cells, names):
            names.append(name)
    return [name for name in columns if name in names]


def groups(rows: pd.DataFrame, columns: Sequence[str]) -> Iterator[tuple[dict[str, Any], pd.DataFrame]]:
    """Yields each combination of the columns' values with its rows, in order. Null is a value like any other."""
    if not columns:
        if len(rows):
            yield {}, rows
        return
    cells = hashable(rows[list(columns)])
    for _, group in rows.groupby(cells.groupby(list(columns), dropna=False).ngroup().to_numpy()):
        yield {name: group[name].iloc[0] for name in columns}, group


def thresholds(runs: pd.DataFrame, settings: Sequence[str]) -> pd.DataFrame:
    """Returns the neighbours in b of which one disperses and the other collapses, all other settings being equal."""
    others = varying(runs, [name for name in settings if name != "b" and not name.endswith("_times")])
    decided = runs[runs["outcome"].isin(["dispersed", "collapsed"])]
    line = hashable(decided[others]).groupby(others, dropna=False).ngroup() if others else 0
    low = decided.assign(line=line).sort_values(["line", "b"], ignore_index=True)
    high = low.shift(-1)
    change = (low["line"] == high["line"]) & (low["outcome"] != high["outcome"])
    pairs = low[others].assign(b_low=low["b"], b_high=high["b"], run_id_low=low["run_id"], run_id_high=high["run_id"])
    return pairs[change].reset_index(drop=True)


def _distinct(cells: pd.DataFrame, columns: list[str]) -> int:
    return len(cells[columns].drop_duplicates()) if columns else 1

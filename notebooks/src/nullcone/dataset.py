"""A dataset, a selection from it, and a single run."""

import os
import warnings
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import pandas as pd
from pyarrow import fs

from nullcone import grouping, selection, words
from nullcone.errors import DatasetError, SelectionError, UnfinishedWarning
from nullcone.location import find_dataset
from nullcone.store import RUN_TABLES, Store

OUTCOMES = ("dispersed", "collapsed", "undecided", "unresolved", "failed")

_MADE_BY = {"convergence": "converge DIR", **dict.fromkeys(("critical", "half_echoes", "scaling"), "critical CONF")}


def open(location: str | os.PathLike[str], *, filesystem: fs.FileSystem | None = None) -> "Dataset":
    """Opens the folder that a command's `--out` named. Tables are read when they are used.

    Raises a `DatasetError` if the folder is missing, empty or of a newer format, and gives an `UnfinishedWarning`
    if a sweep has not stored all of its runs. With a `filesystem` of pyarrow's, the location is a path on that.
    """
    data = Dataset(Store(find_dataset(location, filesystem)))
    missing = len(data.missing)
    advice = "If the sweep has stopped, the same command goes on from there."
    if not len(data) and not data.has("critical"):
        planned = f" of the {missing:,} planned. {advice}" if missing else "."
        raise DatasetError(f"{data.path} holds no runs yet{planned}")
    if missing:
        message = f"{data.path} is unfinished: it has {words.counted(len(data), 'run')} and lacks {missing:,}. {advice}"
        warnings.warn(message, UnfinishedWarning, stacklevel=2)
    return data


class Dataset:
    """The runs of a folder, or some of them. Iterating gives each `Run`, in the order of `runs`."""

    def __init__(self, store: Store, ids: Sequence[str] | None = None) -> None:
        self._store = store
        self._ids = ids

    @property
    def path(self) -> str:
        """The folder."""
        return self._store.folder.path

    @property
    def whole(self) -> "Dataset":
        """All the runs of the folder, whatever the selection."""
        return self if self._ids is None else Dataset(self._store)

    @cached_property
    def settings(self) -> list[str]:
        """The columns of `runs` that are settings."""
        columns = self._store.columns("runs")
        return columns[columns.index("run_id") + 1 : columns.index("outcome")]

    @cached_property
    def axes(self) -> list[str]:
        """The settings in which these runs differ."""
        return grouping.varying(self.runs, self.settings)

    @cached_property
    def runs(self) -> pd.DataFrame:
        """The settings and results of each run, sorted by the settings."""
        runs = self._store.read("runs", None, self._ids)
        order = [name for name in self.settings if not name.endswith("_times")]
        return runs.sort_values([*order, "run_id"], ignore_index=True)

    @property
    def series(self) -> pd.DataFrame:
        """The diagnostics over time."""
        return self.table("series")

    @property
    def horizon(self) -> pd.DataFrame:
        """The apparent horizon over time."""
        return self.table("horizon")

    @property
    def echoes(self) -> pd.DataFrame:
        """The extrema of the central field."""
        return self.table("echoes")

    @property
    def profiles(self) -> pd.DataFrame:
        """The fields along the cones of `profile_times`."""
        return self.table("profiles")

    @property
    def critical(self) -> pd.DataFrame:
        """The results of each search for the threshold, sorted by its settings."""
        searches = self.table("critical")
        order = [name for name in self.settings if name in searches and not name.endswith("_times")]
        return searches.sort_values([*order, "search_id"], ignore_index=True)

    @cached_property
    def search_axes(self) -> list[str]:
        """The settings that tell the folder's searches apart; `family` if there is only one."""
        searches = self.whole.critical
        settings = grouping.varying(searches, [name for name in self.settings if name in searches])
        if grouping.hashable(searches).duplicated(settings or ["family"]).any():
            settings += grouping.varying(searches, ["b_from", "b_to", "width", "scaling_runs", "half_echoes"])
        return settings or ["family"]

    @property
    def measurements(self) -> pd.DataFrame:
        """The results of each search as text, with the error in the last digits: `0.37396(4)`."""
        searches = self.critical
        spelled = {
            name: [words.measured(*pair) for pair in zip(searches[name], searches[f"{name}_error"], strict=True)]
            for name in searches.columns
            if f"{name}_error" in searches
        }
        return searches[self.search_axes].assign(**spelled)

    @property
    def convergence(self) -> pd.DataFrame:
        """The differences between resolutions."""
        return self.table("convergence")

    @property
    def missing(self) -> pd.DataFrame:
        """The runs that a sweep has planned and not stored, whatever the selection."""
        return self._store.missing

    @cached_property
    def thresholds(self) -> pd.DataFrame:
        """The neighbours in b of which one disperses and the other collapses."""
        return grouping.thresholds(self.runs, self.settings)

    @property
    def outcomes(self) -> dict[str, int]:
        """How many runs have each of the outcomes that occur."""
        counts = self.table("runs", ["outcome"])["outcome"].value_counts()
        return {outcome: int(counts[outcome]) for outcome in OUTCOMES if outcome in counts}

    def has(self, table: str) -> bool:
        """Tells whether a table exists and has rows for this selection."""
        return table in self._store.tables() and not self.table(table, self._store.columns(table)[:1]).empty

    def table(self, name: str, columns: Sequence[str] | None = None) -> pd.DataFrame:
        """Reads a table, or some of its columns. A selection gets the rows of its runs, and of their searches."""
        if name in _MADE_BY and name not in self._store.tables():
            raise SelectionError(f"{self.path} has no table {name}. `submit.sh {_MADE_BY[name]}` makes it.")
        if isinstance(columns, str):
            columns = [columns]
        if name == "runs" and columns is None:
            return self.runs
        stored = self._store.columns(name)
        if name in RUN_TABLES or self._ids is None or "run_id" in stored:
            return self._store.read(name, columns, self._ids)
        rows = self._store.read(name, columns)
        if "search_id" not in stored:
            return rows
        own = self._store.read(name, ["search_id"])["search_id"].isin(self._searches())
        return rows[own].reset_index(drop=True)

    def select(self, **conditions: Any) -> "Dataset":
        """Returns the runs whose settings, or other columns of `runs`, meet every condition.

        A condition is a value, a list of values, `slice(low, high)` with both ends included, or None for null. Numbers
        may be text, or off by rounding. A value that no run has raises a `SelectionError` that names the nearest.
        """
        if not conditions:
            return self
        stored = self._store.columns("runs")
        wanted = [(selection.column_named(name, stored), value) for name, value in conditions.items()]
        rows = self.table("runs", ["run_id", *(column for column, _ in wanted)])
        for i, (column, value) in enumerate(wanted):
            try:
                rows = rows[selection.matches(rows[column], value)]
            except SelectionError as problem:
                among = f"With {words.assignments(dict(wanted[:i]))}: " if i else ""
                raise SelectionError(f"{among}{problem}") from None
        return Dataset(self._store, rows["run_id"].tolist())

    def run(self, run_id: str | None = None, **conditions: Any) -> "Run":
        """Returns the one run with this id, or that meets the conditions of `select`."""
        chosen = self.select(**conditions, **({} if run_id is None else {"run_id": run_id}))
        if not len(chosen):
            raise SelectionError("No run meets these conditions.")
        if len(chosen) > 1:
            raise SelectionError(f"{len(chosen):,} runs match. Choose among {chosen._spelled_axes()}.")
        return next(iter(chosen))

    def by(self, *columns: str) -> Iterator[tuple[dict[str, Any], "Dataset"]]:
        """Yields each combination of the columns' values, with its runs."""
        names = [selection.column_named(column, list(self.runs.columns)) for column in columns]
        for values, rows in grouping.groups(self.runs, names):
            group = Dataset(self._store, rows["run_id"].tolist())
            group.runs = rows.reset_index(drop=True)
            yield values, group

    def __len__(self) -> int:
        return len(self._store.run_ids if self._ids is None else self._ids)

    def __iter__(self) -> Iterator["Run"]:
        return (Run(self._store, row, self.settings) for _, row in self.runs.iterrows())

    def __repr__(self) -> str:
        outcomes = ", ".join(f"{count:,} {outcome}" for outcome, count in self.outcomes.items())
        head = f"{words.counted(len(self), 'run')} in {self.path}"
        return "\n  ".join(filter(None, [head, outcomes, self._spelled_axes("\n  ")]))

    def _spelled_axes(self, separator: str = "; ") -> str:
        cells = grouping.hashable(self.runs[self.axes])
        return separator.join(
            f"{name} = {words.listed(cells[name].drop_duplicates().sort_values().tolist())}" for name in self.axes
        )

    def _searches(self) -> list[str]:
        """Returns the searches whose final bracket has a selected run at one end."""
        searches = self._store.read("critical", ["search_id", "run_id_low", "run_id_high"])
        ends = searches[["run_id_low", "run_id_high"]].isin(list(self._ids or ()))
        return searches["search_id"][ends.any(axis="columns")].tolist()


class Run:
    """One run. `run["b"]` is a column of its row of `runs`, and None where that is null."""

    def __init__(self, store: Store, row: "pd.Series[Any]", settings: Sequence[str]) -> None:
        self._store = store
        self._settings = settings
        self.row = row

    def __getitem__(self, column: str) -> Any:
        value = self.row[selection.column_named(column, list(self.row.index))]
        return None if words.is_null(value) else value

    @property
    def id(self) -> str:
        """The `run_id`."""
        return str(self.row["run_id"])

    @property
    def settings(self) -> dict[str, Any]:
        """The settings that apply to this run."""
        return {name: self[name] for name in self._settings if self[name] is not None}

    @cached_property
    def series(self) -> pd.DataFrame:
        """The diagnostics over time."""
        return self.table("series")

    @cached_property
    def horizon(self) -> pd.DataFrame:
        """The apparent horizon over time."""
        return self.table("horizon")

    @cached_property
    def echoes(self) -> pd.DataFrame:
        """The extrema of the central field."""
        return self.table("echoes")

    @cached_property
    def profiles(self) -> pd.DataFrame:
        """The fields along the cones of `profile_times`."""
        return self.table("profiles")

    def profile(self, u: float) -> pd.DataFrame:
        """Returns the fields along the cone at one of `profile_times`."""
        try:
            return self.profiles[selection.matches(self.profiles["u"], u)].reset_index(drop=True)
        except SelectionError:
            times = self.profiles["u"].unique().tolist()
            there = f"It has them at {words.listed(times)}." if times else "The setting profile-times asks for them."
            raise SelectionError(f"The run has no profile at u = {words.spell(u)}. {there}") from None

    def table(self, name: str, columns: Sequence[str] | None = None) -> pd.DataFrame:
        """Reads this run's rows of a table, or some of their columns."""
        return Dataset(self._store, [self.id]).table(name, columns)

    def __repr__(self) -> str:
        return f"Run {self.id}: {self['outcome']}, with {words.assignments(self.settings)}"

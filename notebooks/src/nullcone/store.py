"""Reads the Parquet files of a dataset, touching only the parts, row groups and columns asked for.

A part has the same file name in every table. It is stored once `runs` has it: a writer adds that file last and
deletes it first. So `runs` is the index, and details without it, as a crash leaves them, are never read.
"""

import time
from bisect import bisect_left
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import TypeVar

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from nullcone import words
from nullcone.errors import DatasetError, SelectionError
from nullcone.location import FORMAT, Folder

RUN_TABLES = ("runs", "series", "horizon", "echoes", "profiles")

_T = TypeVar("_T")
_ATTEMPTS = 5
# Without these, one null turns a column of integers into floats, and one of booleans into objects.
_NULLABLE = {pa.int32(): pd.Int32Dtype(), pa.int64(): pd.Int64Dtype(), pa.bool_(): pd.BooleanDtype()}


class Store:
    """The files of one dataset. It shows the runs that were stored when it was made, even while a sweep adds more."""

    def __init__(self, folder: Folder) -> None:
        self.folder = folder
        self._parts: dict[str, pa.Array] = {}
        self._retrying(lambda: None, fresh=True)
        self.run_ids = self._all_ids()

    def tables(self) -> list[str]:
        """Returns the names of the tables."""
        derived = [name for name in self.folder.folders() if (self.folder / name).has("rows.parquet")]
        return [*RUN_TABLES, *derived]

    def columns(self, table: str) -> list[str]:
        """Returns the names of a table's columns."""
        return list(self._schema(table).names)

    def read(
        self, table: str, columns: Sequence[str] | None = None, ids: Collection[str] | None = None
    ) -> pd.DataFrame:
        """Returns some columns of a table, for some runs or for all."""
        schema = self._schema(table)
        names = list(dict.fromkeys(schema.names if columns is None else columns))
        for name in names:
            if name not in schema.names:
                raise SelectionError(f"{table}: {words.unknown('column', name, schema.names)}")
        wanted = None if ids is None else pa.array(list(ids), pa.string())
        if table in RUN_TABLES:
            pieces = self._retrying(lambda: self._read_parts(table, names, self.run_ids if wanted is None else wanted))
        else:
            pieces = [_read_file(self.folder / table / "rows.parquet", names, wanted)]
        rows = pa.concat_tables(pieces) if pieces else schema.empty_table().select(names)
        nullable = [name for name in names if rows[name].null_count and rows[name].type in _NULLABLE]
        frame: pd.DataFrame = rows.to_pandas()
        for name in nullable:
            frame[name] = rows.select([name]).to_pandas(types_mapper=_NULLABLE.get)[name]
        return frame

    @cached_property
    def missing(self) -> pd.DataFrame:
        """The id and settings of each run that a sweep has planned and not stored."""
        plans = self.folder / "_nullcone/plans"
        frames = []
        for name in plans.parquet_files():
            planned = _read_file(plans / name, ["run_id"])["run_id"]
            absent = pc.invert(pc.is_in(planned, value_set=self.run_ids))
            if pc.any(absent).as_py():
                frames.append(_read_file(plans / name, None).filter(absent))
        if not frames:
            return pd.DataFrame({"run_id": []})
        missing: pd.DataFrame = pa.concat_tables(frames, promote_options="default").to_pandas()
        return missing.drop_duplicates("run_id", ignore_index=True)

    def _schema(self, table: str) -> pa.Schema:
        if table not in RUN_TABLES and table not in self.tables():
            raise SelectionError(words.unknown("table", table, self.tables()))
        file = self.folder / table / ("empty.parquet" if table in RUN_TABLES else "rows.parquet")
        try:
            with _parquet(file) as parquet:
                return parquet.schema_arrow
        except FileNotFoundError as problem:
            raise DatasetError(f"{file} is missing. Is this a partial copy of the dataset?") from problem

    def _all_ids(self) -> pa.Array:
        return pa.concat_arrays([pa.array([], pa.string()), *self._parts.values()])

    def _list_parts(self) -> None:
        runs = self.folder / "runs"
        self._parts = {
            name: _read_file(runs / name, ["run_id"])["run_id"].combine_chunks() for name in runs.parquet_files()
        }

    def _read_parts(self, table: str, columns: list[str], wanted: pa.Array) -> list[pa.Table]:
        everything = self._all_ids()
        found = pc.is_in(everything, value_set=wanted)
        if found.true_count < len(wanted):
            raise FileNotFoundError(f"{self.folder / 'runs'} no longer has all the runs that it had")
        pieces, start = [], 0
        for part, ids in self._parts.items():
            here = ids.filter(found.slice(start, len(ids)))
            start += len(ids)
            if len(here) and table in self._tables_of(part):
                pieces.append(_read_file(self.folder / table / part, columns, here if len(here) < len(ids) else None))
        return pieces

    def _tables_of(self, part: str) -> list[str]:
        with _parquet(self.folder / "runs" / part) as parquet:
            return ["runs", *(parquet.metadata.metadata or {})[b"nullcone.tables"].decode().split(",")]

    def _retrying(self, action: Callable[[], _T], fresh: bool = False) -> _T:
        """Looks again when files vanish, as they do when a running sweep joins small parts."""
        for attempt in range(_ATTEMPTS):
            try:
                if fresh or attempt:
                    self._list_parts()
                return action()
            except FileNotFoundError as problem:
                last = problem
                time.sleep(0.05 * attempt)
        raise DatasetError(f"A file of {self.folder} is missing. Is this a partial copy? {last}") from last


@contextmanager
def _parquet(file: Folder) -> Iterator[pq.ParquetFile]:
    try:
        with file.filesystem.open_input_file(file.path) as source:
            parquet = pq.ParquetFile(source)
            found = (parquet.metadata.metadata or {}).get(b"nullcone.format", b"none").decode(errors="replace")
            if found != str(FORMAT):
                raise DatasetError(f"{file} has format {found}, and this package reads format {FORMAT}.")
            yield parquet
    except FileNotFoundError:
        raise
    except (OSError, pa.ArrowException) as problem:
        raise DatasetError(f"{file} cannot be read: {problem}") from problem


def _read_file(file: Folder, columns: list[str] | None, ids: pa.Array | None = None) -> pa.Table:
    with _parquet(file) as parquet:
        if ids is None or columns is None:
            return parquet.read(columns)
        groups = _row_groups(parquet.metadata, sorted(ids.to_pylist()))
        rows = parquet.read_row_groups(groups, list(dict.fromkeys(["run_id", *columns])))
        return rows.filter(pc.is_in(rows["run_id"], value_set=ids)).select(columns)


def _row_groups(metadata: pq.FileMetaData, ids: list[str]) -> list[int]:
    """Returns the row groups whose range of ids holds one of these, which are sorted."""
    groups = []
    for group in range(metadata.num_row_groups):
        row_group = metadata.row_group(group)
        chunks = (row_group.column(i) for i in range(row_group.num_columns))
        bounds = next(chunk for chunk in chunks if chunk.path_in_schema == "run_id").statistics
        if bounds is not None and bounds.has_min_max:
            first = bisect_left(ids, bounds.min)
            if first == len(ids) or ids[first] > bounds.max:
                continue
        groups.append(group)
    return groups

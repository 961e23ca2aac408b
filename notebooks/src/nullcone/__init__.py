"""Reads the tables that nullcone writes, starting from `nullcone.open`. The figures are in `nullcone.plot`."""

from nullcone.dataset import Dataset, Run, open
from nullcone.errors import DatasetError, NothingToPlot, SelectionError, UnfinishedWarning

__all__ = ["Dataset", "DatasetError", "NothingToPlot", "Run", "SelectionError", "UnfinishedWarning", "open"]

"""The parts of a report. They hold plain text, which only the template turns into HTML."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from nullcone import words

MOST_ROWS = 200

Panel = Callable[..., Axes]


@dataclass(frozen=True)
class Text:
    """A paragraph."""

    text: str
    warning: bool = False


@dataclass(frozen=True)
class Table:
    """Spelled cells. `more` counts the rows that were left off, and a `folded` table starts closed."""

    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    more: int = 0
    folded: bool = False


@dataclass(frozen=True)
class Figure:
    """Panels side by side, each a plot function that lacks only `ax`. One that has nothing to plot is left out."""

    name: str
    caption: str
    panels: Sequence[Panel]
    columns: int = 2
    size: tuple[float, float] = (4.8, 3.4)


Block = Text | Table | Figure


@dataclass(frozen=True)
class Section:
    """A heading with what stands under it."""

    title: str
    blocks: list[Block] = field(default_factory=list)


def table(caption: str, frame: pd.DataFrame, *, exact: Sequence[str] = (), folded: bool = False) -> Table:
    """Spells the first rows of a frame, without its empty columns. `exact` columns keep every digit."""
    shown = frame.head(MOST_ROWS).dropna(axis="columns", how="all")
    cells = [[_cell(value, name in exact) for value in shown[name]] for name in shown.columns]
    return Table(caption, list(shown.columns), list(zip(*cells, strict=True)), len(frame) - len(shown), folded)


def _cell(value: Any, exact: bool) -> str:
    if words.is_null(value):
        return ""
    return words.spell(float(f"{value:.7g}") if isinstance(value, float) and not exact else value)

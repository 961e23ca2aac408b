"""Numbers, settings and lists as messages and legends spell them."""

import difflib
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd


def is_null(value: Any) -> bool:
    """Tells whether a cell of a data frame is empty. A list never is."""
    return np.ndim(value) == 0 and bool(pd.isna(value))


def spell(value: Any) -> str:
    """Spells a value as a configuration would, with the fewest digits that give the same double."""
    if is_null(value):
        return "null"
    if isinstance(value, bool | np.bool_):
        return str(bool(value)).lower()
    if isinstance(value, float | np.floating):
        return re.sub(r"e\+?(-?)0*", r"e\1", repr(float(value)).removesuffix(".0"))
    if isinstance(value, list | tuple | np.ndarray):
        return f"[{listed(list(value))}]"
    return str(value)


def listed(values: Sequence[Any], most: int = 6) -> str:
    """Spells a list, without its middle if it is long."""
    if len(values) <= most:
        return ", ".join(map(spell, values))
    return f"{spell(values[0])}, {spell(values[1])}, …, {spell(values[-1])} ({len(values):,} values)"


def assignments(settings: Mapping[Any, Any]) -> str:
    """Spells settings as `a = 1, b = 0.95`, leaving out those that do not apply."""
    return ", ".join(f"{name} = {spell(value)}" for name, value in settings.items() if not is_null(value))


def counted(number: int, noun: str) -> str:
    """Spells `1 run` or `1,168 runs`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def measured(value: float, error: float | None) -> str:
    """Spells a value to the last digit of its error, which is rounded up: `0.37396(4)` or `0.37396(13)`."""
    if is_null(value):
        return ""
    if error is None or is_null(error):
        return spell(value)
    if not 1e-20 < error < 0.3:
        return f"{spell(value)} ± {error:.2g}"
    places = -math.floor(math.log10(error))
    if error * 10**places < 3:
        places += 1
    return f"{value:.{places}f}({math.ceil(round(error * 10**places, 6))})"


def unknown(kind: str, name: str, names: Iterable[str]) -> str:
    """Says that a name is unknown, and what was probably meant."""
    known = list(names)
    close = difflib.get_close_matches(name, known, n=1)
    return f"There is no {kind} {name!r}. " + (
        f"Did you mean {close[0]!r}?" if close else f"There are: {', '.join(known)}."
    )

"""The section on how results depend on the initial data."""

from functools import partial
from itertools import islice

from nullcone import plot, words
from nullcone.dataset import Dataset
from nullcone.report.blocks import Block, Figure, Section, Text, table

_PARAMETERS = ("b", "a", "centre")
_RESULTS = ("black_hole_mass", "u_event_horizon", "max_compactness")
_FEWEST_ROWS_OF_A_PLANE = 5
_MOST_CURVES = 7
_MOST_FIGURES = 4


def section(data: Dataset) -> Section:
    """Returns planes or curves over the parameters of the data, and the brackets of the threshold."""
    swept = _without_searches(data)
    x, *others = [name for name in _PARAMETERS if name in swept.axes] or [""]
    if not x or len(swept.runs[[x, *others]].drop_duplicates()) < 3:
        return Section("Parameters", _thresholds(swept))
    y = max(others, key=lambda name: swept.runs[name].nunique(), default=None)
    planar = y is not None and swept.runs[y].nunique() >= _FEWEST_ROWS_OF_A_PLANE
    rest = [name for name in swept.axes if name != x and not (planar and name == y)]
    # Curves of different data would not share a range of b, and too many curves cannot be told apart.
    if not planar and len(list(islice(swept.by(*rest), _MOST_CURVES + 1))) <= _MOST_CURVES:
        rest = [name for name in rest if name in ("family", "formula")]

    blocks: list[Block] = []
    lines = ((settings, part) for settings, part in swept.by(*rest) if part.runs[x].nunique() > 1)
    slices = list(islice(lines, _MOST_FIGURES + 1))
    for number, (settings, part) in enumerate(slices[:_MOST_FIGURES], 1):
        name = "parameters" + (f"-{number}" if len(slices) > 1 else "")
        where = f", for {words.assignments(settings)}" if settings else ""
        if planar and y and y in part.axes:
            blocks.append(_plane(part, x, y, name, where))
        else:
            blocks.append(_curves(part, x, name, where))
    if len(slices) > _MOST_FIGURES:
        blocks.append(Text(f"Only the first {_MOST_FIGURES} combinations of {', '.join(rest)} are drawn."))
    return Section("Parameters", [*blocks, *_thresholds(swept)])


def _without_searches(data: Dataset) -> Dataset:
    """Leaves out the runs of `critical`, which crowd around one b and have their own figures."""
    if not data.has("critical"):
        return data
    own = [*data.critical["run_id_low"], *data.critical["run_id_high"]]
    own += data.table("scaling", ["run_id"])["run_id"].tolist() if data.has("scaling") else []
    return data.select(run_id=data.runs["run_id"][~data.runs["run_id"].isin(own)])


def _plane(data: Dataset, x: str, y: str, name: str, where: str) -> Figure:
    return Figure(
        name,
        f"Outcome and main results over ({x}, {y}){where}. A cell is blank where a result does not apply, as the mass "
        "does not to data that disperse or start inside the hole.",
        [partial(plot.outcomes, data, x, y), *(partial(plot.plane, data, column, x, y) for column in _RESULTS)],
    )


def _curves(data: Dataset, x: str, name: str, where: str) -> Figure:
    panels = [partial(plot.curves, data, column, x) for column in _RESULTS]
    peak = partial(plot.curves, data, "max_ricci_centre", x, log=True)
    return Figure(
        name,
        f"Main results against {x}{where}. The peak curvature is left out where it diverges, in a collapse.",
        [*panels, peak],
    )


def _thresholds(data: Dataset) -> list[Block]:
    pairs = data.thresholds.drop(columns=["run_id_low", "run_id_high"])
    caption = "The threshold of collapse lies between these neighbours. submit.sh critical narrows it down."
    return [table(caption, pairs, exact=list(pairs.columns), folded=len(pairs) > 8)] if len(pairs) else []

"""The sections that show one run in detail."""

from functools import partial

import numpy as np

from nullcone import plot, words
from nullcone.dataset import Dataset, Run
from nullcone.report.blocks import Block, Figure, Section, Table, Text, table

_FEW = 4
_MOST_PROFILES = 7
_PROFILES_OF_A_DIAGRAM = 30


def choose(data: Dataset) -> list[Run]:
    """Returns all of a few runs; or else the two beside a threshold, and one of each other outcome that has rows."""
    runs = data.runs[data.runs["outcome"] != "failed"]
    if len(runs) > _FEW:
        pairs = data.thresholds
        # Of several thresholds the narrowest is the most telling, and of a resolution study the last is the finest.
        ends = pairs.assign(width=pairs["b_high"] - pairs["b_low"]).nsmallest(1, "width", keep="last")
        beside = runs[runs["run_id"].isin([*ends["run_id_low"], *ends["run_id_high"]])]
        others = runs[~runs["outcome"].isin(beside["outcome"])].drop_duplicates("outcome", keep="last")
        runs = runs.loc[[*beside.index, *others.index]]
    return [data.run(run_id) for run_id in runs["run_id"]]


def section(data: Dataset, run: Run, number: int) -> Section:
    """Returns the run's results, its evolution, and its profiles and spacetime if it has them."""
    settings = words.assignments(run.settings)
    blocks: list[Block] = [Text(f"Run {run.id}, with {settings}.")]
    if run["message"]:
        blocks.append(Text(run["message"], warning=run["outcome"] in ("unresolved", "failed")))
    results = run.row.drop(["run_id", "message", *data.settings]).dropna()
    rows = [(str(name), words.spell(value)) for name, value in results.items()]
    blocks.append(Table("Results", ["column", "value"], rows, folded=len(data) > 1))
    if not run.series.empty:
        blocks.append(_evolution(run, number))
    times = run.profiles["u"].unique()
    if len(times):
        blocks.append(_profiles(run, times.tolist(), number))
    if len(times) >= _PROFILES_OF_A_DIAGRAM:
        caption = "The spacetime, mirrored about the centre. Ingoing light moves along straight lines of constant v."
        blocks.append(Figure(f"run-{number}-spacetime", caption, [partial(plot.spacetime, run)], size=(5.6, 5.4)))
    if len(run.echoes) > 2:
        extrema = run.echoes.drop(columns="run_id")
        blocks.append(table("Extrema of the central field", extrema, exact=["u", "u_star"], folded=True))
    return Section(f"b = {words.spell(run['b'])}: {run['outcome']}", blocks)


def _evolution(run: Run, number: int) -> Figure:
    panels = [
        partial(plot.series, run, "h"),
        partial(plot.series, run, "bondi_mass", "bondi_time"),
        partial(plot.series, run, "news", "bondi_time"),
        partial(plot.series, run, "phi_centre"),
        partial(plot.series, run, "ricci_centre", log=bool(run["max_ricci_centre"])),
        partial(plot.horizon, run) if len(run.horizon) else partial(plot.series, run, "max_compactness"),
    ]
    mark = " The dotted line marks the event horizon." if run["u_event_horizon"] is not None else ""
    return Figure(f"run-{number}-evolution", f"The evolution.{mark}", panels, columns=3, size=(3.4, 2.6))


def _profiles(run: Run, times: list[float], number: int) -> Figure:
    some = [times[i] for i in np.unique(np.linspace(0, len(times) - 1, _MOST_PROFILES).round().astype(int))]
    columns = ("phi", "r", "compactness", "r_lambda")
    panels = [partial(plot.profiles, run, column, some, legend=column == "r_lambda") for column in columns]
    mark = " A dot marks the apparent horizon." if len(run.horizon) else ""
    return Figure(f"run-{number}-profiles", f"Fields along outgoing light cones.{mark}", panels)

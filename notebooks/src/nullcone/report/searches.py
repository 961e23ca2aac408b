"""The section on what `critical` found."""

from functools import partial

from nullcone import plot, words
from nullcone.dataset import Dataset
from nullcone.plot.critical import Scaled
from nullcone.report.blocks import Block, Figure, Section, Text, table

_RESULTS = {
    "b_star": "b*",
    "u_star": "u*",
    "delta": "Δ",
    "gamma": "γ",
    "gamma_mass": "γ from mass",
    "gamma_curvature": "γ from curvature",
}
_MOST_DRAWN = 5


def section(data: Dataset) -> Section:
    """Returns the results of the searches, and the figures of the first few."""
    if not data.has("critical"):
        return Section("Critical phenomena")
    searches, named_by = data.critical, data.search_axes
    results = data.measurements.rename(columns=_RESULTS)
    blocks: list[Block] = [table("Results. Brackets give the error in the last digits.", results, exact=named_by)]
    for _, search in searches.dropna(subset="message").head(20).iterrows():
        blocks.append(Text(f"{words.assignments(search[named_by].to_dict())}: {search['message']}", warning=True))

    ends = searches["run_id_low"][searches["run_id_low"].isin(data.runs["run_id"])].tolist()
    if len(ends) > _MOST_DRAWN:
        blocks.append(Text(f"The figures show the first {_MOST_DRAWN} of {len(ends):,} searches."))
    if ends:
        blocks += _figures(data.select(run_id=ends[:_MOST_DRAWN]))
    return Section("Critical phenomena", blocks)


def _figures(data: Dataset) -> list[Block]:
    laws: tuple[Scaled, ...] = ("black_hole_mass", "max_ricci_centre")
    return [
        Figure(
            "echoes",
            "The central field at the threshold, on logarithmic time. Each curve ends where the runs on the two sides "
            "of the threshold part. Later searches are laid over the first by the shift and sign in the legend.",
            [partial(plot.echoes, data)],
            size=(8, 3.3),
        ),
        Figure(
            "scaling",
            "The mass of the hole above the threshold and the peak curvature below it, and what remains of them "
            "without the pure power law. Points are runs, and lines are the fits.",
            [partial(draw, data, law) for draw in (plot.scaling, plot.wiggle) for law in laws],
        ),
        Figure(
            "exponents",
            "The distance from the final Δ and γ of the estimate at each half echo of the evolution that is held on "
            "the threshold. Dotted lines are the stated errors.",
            [partial(plot.exponent, data, "delta"), partial(plot.exponent, data, "gamma")],
        ),
    ]

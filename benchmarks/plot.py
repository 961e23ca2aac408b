"""Plots CPU time against error for both methods: plot.py POINTS.csv PICTURE.png."""

import sys

import pandas as pd
from matplotlib.figure import Figure

STYLES = {
    "adaptive": ("#0072B2", "o"),
    "single-domain": ("#D55E00", "s"),
    "single-domain (tuned)": ("#009E73", "^"),
}


def plot(points: pd.DataFrame) -> Figure:
    """Draws a line for each method, and names the resolutions at its two ends."""
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.subplots()
    for method, (colour, marker) in STYLES.items():
        own = points[(points["method"] == method) & (points["error"] > 0)]
        axes.loglog(own["error"], own["seconds"], color=colour, marker=marker, label=method)
        for _, end in own.iloc[[0, -1]].iterrows():
            place = (end["error"], end["seconds"])
            axes.annotate(end["resolution"], place, (0, 8), textcoords="offset points", ha="center", color=colour)
    axes.invert_xaxis()
    axes.margins(0.12)
    axes.set(xlabel="error in $H$ and $M_B/a$ at $u = 3a$, for $b = 0.94$", ylabel="CPU time [s]")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    return figure


if __name__ == "__main__":
    plot(pd.read_csv(sys.argv[1])).savefig(sys.argv[2], dpi=130)

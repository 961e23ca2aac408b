"""Turns sections into one page of HTML, which runs no script and loads nothing."""

import base64
import io
import posixpath
from collections.abc import Iterable
from dataclasses import dataclass, replace
from importlib.metadata import version
from pathlib import Path

import jinja2
import matplotlib.pyplot as plt
from matplotlib import figure as canvas

from nullcone import plot
from nullcone.dataset import Dataset
from nullcone.errors import NothingToPlot
from nullcone.plot.style import STYLE
from nullcone.report.blocks import Figure, Section, Text

_PIXELS_PER_INCH = 105


@dataclass(frozen=True)
class _Image:
    name: str
    caption: str
    source: str
    width: int


class Gallery:
    """Draws figures, and remembers them. With a folder, it also saves each as a file of this format."""

    def __init__(self, folder: Path | None = None, extension: str = "png") -> None:
        self._folder = folder
        self._extension = extension
        self.names: list[str] = []
        self.files: list[str] = []

    def draw(self, figure: Figure) -> _Image | Text:
        """Returns the image, or why no panel has anything to show."""
        with plt.style.context(STYLE):
            try:
                drawn = _draw(figure)
            except NothingToPlot as reason:
                return Text(f"No figure “{figure.name}”. {reason}")
            try:
                return self._keep(figure, drawn)
            finally:
                plt.close(drawn)

    def _keep(self, figure: Figure, drawn: canvas.Figure) -> _Image:
        png = io.BytesIO()
        drawn.savefig(png, format="png")
        self.names.append(figure.name)
        if self._folder:
            file = self._folder / f"{figure.name}.{self._extension}"
            if self._extension == "png":
                file.write_bytes(png.getvalue())
            else:
                drawn.savefig(file)
            self.files.append(str(file))
        source = "data:image/png;base64," + base64.b64encode(png.getvalue()).decode()
        return _Image(figure.name, figure.caption, source, round(drawn.get_figwidth() * _PIXELS_PER_INCH))


def render(data: Dataset, sections: Iterable[Section], gallery: Gallery) -> str:
    """Returns the page."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("nullcone.report", "."),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    drawn = [
        (section.title, [gallery.draw(block) if isinstance(block, Figure) else block for block in section.blocks])
        for section in sections
        if section.blocks
    ]
    return environment.get_template("page.html").render(
        name=posixpath.basename(data.path), sections=drawn, version=version("nullcone")
    )


def _draw(figure: Figure) -> canvas.Figure:
    """Draws the panels that have something to show, on a grid that fits their number."""
    panels = figure.panels
    columns = 2 if len(panels) == 4 else min(figure.columns, len(panels))
    width, height = figure.size
    axes = plot.panels(-(-len(panels) // columns), columns, width=width, height=height)
    drawn = plt.gcf()
    kept = []
    for panel, ax in zip(panels, axes, strict=False):
        try:
            panel(ax=ax)
            kept.append(panel)
        except NothingToPlot as problem:
            reason = problem
    if len(kept) < len(panels):
        plt.close(drawn)
        if not kept:
            raise reason
        return _draw(replace(figure, panels=kept))
    for spare in axes[len(panels) :]:
        spare.remove()
    return drawn

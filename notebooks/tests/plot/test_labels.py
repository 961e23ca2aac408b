from hypothesis import given, settings
from hypothesis import strategies as st

from nullcone import plot
from nullcone.plot import labels
from nullcone.store import RUN_TABLES

COUNTS = {"steps", "rhs_evaluations", "cpu_seconds", "elements", "index"}


def test_every_physical_column_has_a_symbol_that_renders(collapse):
    columns = {name for table in RUN_TABLES for name in collapse.table(table).select_dtypes("number")}
    texts = [plot.label(name) for name in columns - COUNTS - set(collapse.settings)]
    assert [text for text in texts if not text.startswith("$")] == []
    (ax,) = plot.panels()
    ax.text(0, 0, "\n".join(texts), in_layout=False)
    ax.figure.canvas.draw()


@settings(max_examples=25)
@given(st.text("$\\{}^_ab ", max_size=50))
def test_users_text_is_never_read_as_mathematics(text):
    from matplotlib.mathtext import MathTextParser

    entry = labels.describe({"formula": text, "a": 1})
    MathTextParser("path").parse(entry)
    assert entry.endswith("$a$ = 1")

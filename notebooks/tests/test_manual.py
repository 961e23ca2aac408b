"""The examples of docs/notebooks.md, as they stand there."""

import re

import duckdb
import pytest
from workspace import ROOT


def example(language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / "docs/notebooks.md").read_text(), re.DOTALL)[1]


def test_the_python_example(plane, workspace, monkeypatch, capsys):
    import matplotlib

    monkeypatch.chdir(workspace.root)
    with matplotlib.rc_context():
        exec(example("python"), {})
    hole, left = map(float, capsys.readouterr().out.split())
    assert hole == pytest.approx(left, rel=1e-3)
    assert (workspace.root / "news.pdf").read_bytes().startswith(b"%PDF")


def test_duckdb_agrees_with_the_package(plane, workspace, monkeypatch):
    monkeypatch.chdir(workspace.root)
    rows = {b: rest for b, *rest in duckdb.sql(example("sql")).fetchall()}
    run = plane.run(a=1, b=0.95)
    assert len(rows) == 11
    assert rows[0.95] == [run["black_hole_mass"], run.series["h"].max()]

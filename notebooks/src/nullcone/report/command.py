"""Arguments, output and exit status of `submit.sh report`."""

import argparse
import json
import os
import sys
import tempfile
import traceback
import warnings
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

import nullcone
from nullcone import words

DONE, TROUBLE, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


class _UnwritableError(Exception):
    """A place for output cannot be used."""


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs the command, and returns its exit status."""
    options = _parser().parse_args(arguments)
    try:
        return _report(options)
    except (nullcone.DatasetError, nullcone.SelectionError, _UnwritableError) as problem:
        print(f"nullcone: {problem}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as problem:
        traceback.print_exc()
        print(f"nullcone: report broke: {problem}\nThe tables are untouched.", file=sys.stderr)
        return TROUBLE


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="submit.sh report",
        description="Write DIR/report.html, one self-contained page with the figures and tables that suit DIR.",
        epilog="Exit status: 0 done; 1 written, but some runs are failed or unresolved, or it broke; 2 bad input.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("folder", metavar="DIR", help="Folder of the tables: a local path, or a file: URI.")
    add("--out", metavar="FILE", help="Write the page here instead.")
    add("--run", metavar="ID", action="append", default=[], help="Show this run in detail. May be repeated.")
    add("--figures", metavar="FOLDER", help="Also save each figure as a file in this folder.")
    add("--format", choices=["png", "pdf", "svg"], default="png", help="Of those files. Default: png.")
    add("--json", action="store_true", help="Print the result as one JSON object.")
    add("-V", "--version", action="version", version=f"nullcone {version('nullcone')}")
    return parser


def _report(options: argparse.Namespace) -> int:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", nullcone.UnfinishedWarning)
        data = nullcone.open(options.folder)
    chosen = [data.run(run_id) for run_id in dict.fromkeys(options.run)]
    target = _page_file(data, options.out)
    folder = None if options.figures is None else _figure_folder(options.figures)

    # Matplotlib is slow to load, so bad input is refused first.
    os.environ["MPLBACKEND"] = "agg"
    from nullcone.report import contents, page

    print(f"Drawing {words.counted(len(data), 'run')}.", file=sys.stderr)
    gallery = page.Gallery(folder, options.format)
    _write_whole(target, page.render(data, contents.sections(data, chosen), gallery))

    outcomes = data.outcomes
    wrong = sum(outcomes.get(outcome, 0) for outcome in ("unresolved", "failed"))
    if options.json:
        result = {"report": str(target), "dataset": data.path, "runs": len(data), "missing": len(data.missing)}
        print(json.dumps({**result, "outcomes": outcomes, "figures": gallery.names, "files": gallery.files}))
    else:
        print(f"Wrote {target}: {words.counted(len(data), 'run')}, {words.counted(len(gallery.names), 'figure')}.")
        if folder:
            print(f"The figures are also in {folder}.")
        if wrong:
            print(f"Failed or unresolved: {words.counted(wrong, 'run')}. The page says why.")
        if len(data.missing):
            print(f"Unfinished: the folder lacks {words.counted(len(data.missing), 'planned run')}.")
    return TROUBLE if wrong else DONE


def _page_file(data: nullcone.Dataset, out: str | None) -> Path:
    target = Path(data.path, "report.html") if out is None else Path(out).absolute()
    if target.is_dir():
        raise _UnwritableError(f"{target} is a folder. Name the file of the page with --out FILE.")
    if target.suffix.lower() not in (".html", ".htm"):
        raise _UnwritableError(f"--out names the page, so it must end in .html, which {target} does not.")
    if not target.parent.is_dir() or not os.access(target.parent, os.W_OK):
        raise _UnwritableError(f"Cannot write in {target.parent}. Put the page elsewhere with --out FILE.")
    return target


def _figure_folder(name: str) -> Path:
    folder = Path(name).absolute()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as problem:
        raise _UnwritableError(f"--figures: cannot make the folder {folder}: {problem.strerror}.") from problem
    if not os.access(folder, os.W_OK):
        raise _UnwritableError(f"--figures: cannot write in {folder}.")
    return folder


def _write_whole(target: Path, text: str) -> None:
    """Replaces the file in one step, so that a failure leaves the earlier page."""
    with tempfile.TemporaryDirectory(prefix=".report-", dir=target.parent) as scratch:
        draft = Path(scratch, "draft.html")
        draft.write_text(text, encoding="utf-8", errors="replace")
        draft.replace(target)

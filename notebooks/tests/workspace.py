"""A scratch copy of the project's layout, in which the real submit.sh makes the data that the notebooks ask for."""

import shlex
import subprocess
from pathlib import Path

import nbformat

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
COMMAND = "!../submit.sh "

# What keeps each configuration to a few seconds.
QUICK = {
    "plane": ["a=0.5,0.7,1,1.5,2", "b.step=0.005"],
    "critical": ["tolerance=1e-9", "half-echoes=8", "scaling-runs=24"],
    "paper-time-convergence": ["time-step=0.0025,0.00125,0.000625,0.00015625"],
    "paper-echoing": ["n=32", "time-step=0.001", "u-end=2"],
    "paper-crossing": ["n=64"],
    "paper-interior": ["n=25,50,100"],
}


def commands(notebook: Path) -> list[list[str]]:
    """Returns the arguments of each call of submit.sh in a notebook."""
    cells = nbformat.read(notebook, as_version=4).cells
    lines = (line for cell in cells if cell.cell_type == "code" for line in cell.source.splitlines())
    return [shlex.split(line.removeprefix(COMMAND)) for line in lines if line.startswith(COMMAND)]


class Workspace:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.notebooks = root / "notebooks"
        self.notebooks.mkdir()
        (root / "conf").symlink_to(ROOT / "conf")
        self._done: set[tuple[str, ...]] = set()

    def submit(self, *arguments, status=0) -> subprocess.CompletedProcess[str]:
        """Runs submit.sh in the folder of the notebooks, and checks its exit status."""
        command = [ROOT / "submit.sh", *map(str, arguments)]
        result = subprocess.run(command, cwd=self.notebooks, capture_output=True, text=True, check=False)
        assert result.returncode == status, result.stdout + result.stderr
        return result

    def prepare(self, arguments: list[str]) -> None:
        """Runs a notebook's command, once, at the quick settings."""
        if tuple(arguments) not in self._done:
            quick = QUICK.get(Path(arguments[1]).stem, []) if arguments[1].endswith(".conf") else []
            self.submit(*arguments, *(f"--set={setting}" for setting in quick))
            self._done.add(tuple(arguments))

    def results(self, name: str) -> Path:
        """Returns a dataset of the notebooks, made by the commands that they give for it."""
        for notebook in NOTEBOOKS:
            for arguments in commands(notebook):
                if f"../studies/{name}" in arguments:
                    self.prepare(arguments)
        return self.root / "studies" / name

#!/usr/bin/env bash
# Checks all Python in the repository, tests the package, and executes the notebooks. Its arguments are pytest's.
set -euo pipefail

# shellcheck source=SCRIPTDIR/environment.sh
source "$(dirname "${BASH_SOURCE[0]}")/environment.sh"
use_python check

cd "$notebooks/.."
"$python" -m ruff format --check --config notebooks/pyproject.toml .
"$python" -m ruff check --config notebooks/pyproject.toml .

cd "$notebooks"
"$python" -m mypy
"$python" -m pytest "$@"

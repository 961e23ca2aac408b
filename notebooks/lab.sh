#!/usr/bin/env bash
# What `submit.sh notebooks` runs. Its arguments are JupyterLab's.
set -euo pipefail

# shellcheck source=SCRIPTDIR/environment.sh
source "$(dirname "${BASH_SOURCE[0]}")/environment.sh"
use_python lab
export PATH=$venv/bin:$PATH
cd "$notebooks"
exec "$python" -I -m jupyterlab "$@"

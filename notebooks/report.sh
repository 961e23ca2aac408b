#!/usr/bin/env bash
# What `submit.sh report` runs.
set -euo pipefail

# shellcheck source=SCRIPTDIR/environment.sh
source "$(dirname "${BASH_SOURCE[0]}")/environment.sh"
use_python
exec "$python" -I -X utf8 -m nullcone.report "$@"

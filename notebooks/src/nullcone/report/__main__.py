"""Starts the command."""

import sys

from nullcone.report.command import main

sys.exit(main())

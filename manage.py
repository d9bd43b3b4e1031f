#!/usr/bin/env python
"""The ``riskapp`` command, run from a checkout."""

import sys

from riskapp.cli import main

if __name__ == "__main__":
    sys.exit(main())

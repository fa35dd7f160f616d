"""`python -m engine.cli` is the `retroforest` command in a checkout."""

import sys

from . import main

if __name__ == "__main__":
    sys.exit(main())

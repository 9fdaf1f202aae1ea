"""`python -m refsat` is the `refsat` command."""

import sys

from refsat.cli import main

if __name__ == "__main__":
    sys.exit(main())

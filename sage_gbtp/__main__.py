r"""``python -m sage_gbtp`` is the ``sage-gbtp`` command."""

import sys

from sage_gbtp.cli.main import main

if __name__ == "__main__":
    sys.exit(main())

"""The `evac` command, which the wheel installs. `python -m evac` runs it too."""

import signal
import sys

from evac import _core


def main() -> int:
    """Runs the command line, and returns its exit status."""
    # The command answers Ctrl-C itself. A signal that was inherited as ignored stays so.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.command(["evac", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())

"""What differs between POSIX and Windows.

>>> signal.SIGTERM in stop_signals()
True
"""

import os
import signal

from refsat.core.errors import InputError


def stop_signals() -> list[signal.Signals]:
    """Those that ask a program to end, apart from Ctrl-C's."""
    return [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


def require_posix(what: str) -> None:
    """Only to run other people's programs, and to keep them in bounds, does refsat need it."""
    if not all(hasattr(os, name) for name in ("fork", "killpg")) or not hasattr(signal, "SIGHUP"):
        raise InputError(f"{what} needs Linux or macOS; on Windows, run it under WSL")

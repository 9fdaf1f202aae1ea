"""Calls a function in the main thread after some seconds, whatever that thread is doing.

Windows has no timer signal. There a thread imitates another signal, which stops any Python code but
cannot break a wait for input.

>>> with alarm(lambda: print("too late")) as ring_in:
...     ring_in(60)
"""

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def alarm(function: Callable[[], object]) -> Iterator[Callable[[float], object]]:
    """Gives the way to set it. Outside the main thread it raises ValueError."""
    has_timer = all(hasattr(signal, name) for name in ("SIGALRM", "setitimer", "ITIMER_REAL"))
    number = signal.SIGALRM if has_timer else signal.SIGABRT
    set_timer = _set_system_timer if has_timer else _ThreadTimer(number).set
    is_on = True
    before = signal.signal(number, lambda *_: function() if is_on else None)
    try:
        yield set_timer
    finally:
        is_on = False
        set_timer(0)
        signal.signal(number, signal.SIG_DFL if before is None else before)


def _set_system_timer(seconds: float) -> None:
    # Not ITIMER_PROF: while that runs, Linux reads the process's time only to the last tick.
    signal.setitimer(signal.ITIMER_REAL, seconds)


class _ThreadTimer:
    def __init__(self, number: signal.Signals) -> None:
        import threading

        self.number = number
        self.timer: threading.Timer | None = None

    def set(self, seconds: float) -> None:
        """As for the system's timer, 0 turns it off."""
        import _thread
        import threading

        if timer := self.timer:
            self.timer = None
            timer.cancel()
            if timer.is_alive():
                timer.join()
        if seconds:
            self.timer = threading.Timer(
                min(seconds, threading.TIMEOUT_MAX), _thread.interrupt_main, [self.number]
            )
            self.timer.daemon = True
            self.timer.start()

"""Timing in CPU seconds, with a limit in the same, so that waiting for a core does not count.

>>> timed(lambda: 6 * 7, limit=10)[0]
42
"""

import resource
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

import psutil

from refsat.experiments.design import Status, Unfinished

T = TypeVar("T")

SHORTEST_WAIT, LONGEST_WAIT = 0.01, 0.5  # Between two looks at the clock.


def timed(
    function: Callable[[], T], limit: float, clock: Callable[[], float] = time.process_time
) -> tuple[T, float]:
    """The function's value and its seconds on `clock`. Past the limit it raises `Unfinished`."""

    def look(*signalled: object) -> None:
        left = limit - (clock() - start)
        if left <= 0:
            raise Unfinished(Status.TIME_OUT)
        # Not ITIMER_PROF: while that runs, Linux reads the process's time only to the last tick.
        signal.setitimer(signal.ITIMER_REAL, min(max(left, SHORTEST_WAIT), LONGEST_WAIT))

    before = signal.signal(signal.SIGALRM, look)
    start = clock()
    try:
        signal.setitimer(signal.ITIMER_REAL, min(limit, LONGEST_WAIT))
        value = function()
    finally:
        signal.signal(signal.SIGALRM, signal.SIG_IGN)
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
    if (seconds := clock() - start) > limit:
        raise Unfinished(Status.TIME_OUT)
    return value, seconds


def children_time() -> float:
    """The CPU time of all this process's descendants, ended or not."""
    ended = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = ended.ru_utime + ended.ru_stime
    for child in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            seconds += sum(child.cpu_times()[:4])
    return seconds

"""Timing in CPU seconds, with a limit in the same, so that waiting for a core does not count.

>>> timed(lambda: 6 * 7, limit=10)[0]
42
"""

import time
from collections.abc import Callable
from typing import TypeVar

from refsat.core.alarm import alarm
from refsat.experiments.design import Status, Unfinished

T = TypeVar("T")

SHORTEST_WAIT, LONGEST_WAIT = 0.01, 0.5  # Between two looks at the clock.


def timed(
    function: Callable[[], T], limit: float, clock: Callable[[], float] = time.process_time
) -> tuple[T, float]:
    """The function's value and its seconds on `clock`. Past the limit it raises `Unfinished`."""

    def look() -> None:
        left = limit - (clock() - start)
        if left <= 0:
            raise Unfinished(Status.TIME_OUT)
        look_in(min(max(left, SHORTEST_WAIT), LONGEST_WAIT))

    with alarm(look) as look_in:
        start = clock()
        look_in(min(limit, LONGEST_WAIT))
        value = function()
    if (seconds := clock() - start) > limit:
        raise Unfinished(Status.TIME_OUT)
    return value, seconds

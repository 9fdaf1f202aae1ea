"""A command's time limit, which covers its reading as well as its search."""

import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from refsat.api.loading import OutOfTime
from refsat.api.solving import deadline_after
from refsat.core.alarm import alarm

GRACE_SECONDS = 0.2  # Past the limit, so that a search has time to stop by itself.
LONGEST_TIMER = 10**8


class TimeLimit:
    def __init__(self, seconds: float | None) -> None:
        deadline_after(seconds)  # This refuses a limit that is no time.
        self.end = None if seconds is None else time.monotonic() + seconds

    def left(self) -> float | None:
        return None if self.end is None else max(self.end - time.monotonic(), 0)

    @contextmanager
    def enforced(self) -> Iterator[None]:
        """Raise `OutOfTime` from whatever runs past the limit, even a wait for input."""
        with ExitStack() as stack:
            if self.end is not None:
                seconds = min(self.end + GRACE_SECONDS - time.monotonic(), LONGEST_TIMER)
                if seconds <= 0:
                    raise OutOfTime
                with suppress(ValueError):  # Only the main thread may.
                    ring_in = stack.enter_context(alarm(_interrupt))
                    ring_in(seconds)
            yield


def _interrupt() -> None:
    raise OutOfTime

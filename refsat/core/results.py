"""What an algorithm returns, and the time limit that it runs under."""

import math
import time
from dataclasses import dataclass

from refsat.core.definitions import Literal


@dataclass
class Result:
    """`satisfiable` is None when a limit ended the search.

    `model` has one literal for each variable, in order, and is None unless satisfiable.
    """

    satisfiable: bool | None
    model: list[Literal] | None
    counts: dict[str, int]

    def __bool__(self) -> bool:
        raise TypeError("a result has three outcomes: test result.satisfiable, which may be None")


class Deadline:
    """A wall-clock limit that starts now. It may end a search but never steers one."""

    def __init__(self, seconds: float | None = None) -> None:
        self._end = math.inf if seconds is None else time.monotonic() + seconds

    def passed(self) -> bool:
        return time.monotonic() >= self._end

"""After a time-out: is the subject slow, or does it hang?

The case is made easier by degrees, and the subject is timed on the way back up. A slow subject's
time grows from size to size until it is near the limit. One that hangs meets a cliff: it answers at
one size, and never at the next.
"""

from collections.abc import Callable
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from refsat.harness.engine.case import Case, CaseKind, Run, Scale
from refsat.harness.errors import Unchecked
from refsat.harness.failure import TIME_OUTS
from refsat.harness.wording import listed

POINTS = 3  # Growth is at least so many times, each of them `RISE` times the one before,
RISE = 1.5
NEAR = 1 / 6  # and the last at least this share of the limit.
LEAP = 5  # A try may take so many times as long as the last point.
NOISE = 0.05  # Seconds. Shorter times say more about the machine than about the subject.
SCALES = 10
MAX_TIME_OUTS = 14  # In a row, with no new point. Together they get twice the limit at most.


class Growth(NamedTuple):
    is_slow: bool
    account: str  # What was measured, as a clause that starts with "it", if anything was.


class _Point(NamedTuple):
    seconds: float
    extent: str


def measure_growth(
    kind: CaseKind[Any],
    case: Case[Any],
    run: Callable[[Case[Any], float], Run[Any]],
    limit: float,
    start_seconds: float,
) -> Growth:
    """`case` has had `limit` seconds in vain. `run` takes a case and its seconds."""
    climb = _Climb(kind, case, run, limit, NOISE + start_seconds)
    for scale in islice(kind.scales(case.content), SCALES):
        with suppress(Unchecked):
            climb.up(scale)
    whole = f"more than {limit:.3g} s with {kind.extent(case.content)}"
    seen = climb.points[-POINTS:] if climb.is_slow else climb.longest
    times = [f"{point.seconds:.2g} s with {point.extent}" for point in seen]
    return Growth(climb.is_slow, f"it takes {listed([*times, whole])}" if times else "")


class _Climb:
    def __init__(
        self,
        kind: CaseKind[Any],
        case: Case[Any],
        run: Callable[[Case[Any], float], Run[Any]],
        limit: float,
        noise: float,
    ) -> None:
        self.kind, self.case, self.run, self.limit = kind, case, run, limit
        self.last = min(noise, limit * NEAR / RISE**POINTS)  # The seconds of the last point.
        self.points: list[_Point] = []
        self.longest: list[_Point] = []  # The one longest run that ended, if any did.
        self.wasted: list[float] = []  # The time-outs since the last point.

    @property
    def is_slow(self) -> bool:
        return len(self.points) >= POINTS and self.last >= NEAR * self.limit

    @property
    def is_over(self) -> bool:
        is_stalled = len(self.wasted) >= MAX_TIME_OUTS or sum(self.wasted) >= 2 * self.limit
        return self.is_slow or is_stalled

    def up(self, scale: Scale) -> None:
        """Bisect between an easy step and one that is too hard. From a new point, go on gently."""
        easy, too_hard, stride = 0, scale.steps + 1, scale.steps
        while too_hard - easy > 1 and not self.is_over:
            step = min(easy + stride, (easy + too_hard) // 2)
            content, allowed = scale.at(step), min(self.limit, LEAP * self.last)
            run = self.run(self.case.holding(content), allowed)
            if run.termination in TIME_OUTS:
                too_hard = step
                self.wasted.append(allowed)
                continue
            easy, stride = step, 2 * stride
            point = _Point(run.seconds, self.kind.extent(content))
            self.longest = [max([point, *self.longest])]
            if run.seconds >= RISE * self.last:
                self.points.append(point)
                self.last, self.wasted = run.seconds, []
                too_hard, stride = scale.steps + 1, 1 + step // 12

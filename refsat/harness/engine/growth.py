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
NEAR = 1 / 12  # and the last at least this share of the limit.
LEAP = 5  # A try may take so many times as long as the longest that ended.
FAR = 1 / 100  # The first is at least this share.
NOISE = 0.01  # Seconds. Shorter times say more about the machine than about the subject.
FIRST = 0.25  # Seconds that any try may take.
SCALES = 10
MAX_TIME_OUTS = 14  # In a row, with no rise. Together they get four times the limit at most.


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
    seen = climb.rising[-POINTS:] if climb.is_slow else climb.rising[-1:]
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
        self.noise = min(noise, limit * NEAR / RISE**POINTS)
        self.ended: list[_Point] = []
        self.wasted: list[float] = []  # The time-outs since the last rise.

    @property
    def longest(self) -> float:
        return max([self.noise, *(point.seconds for point in self.ended)])

    @property
    def rising(self) -> list[_Point]:
        """Runs that each took `RISE` times as long as the one before, up to the longest of all."""
        chain: list[_Point] = []
        least = max(self.noise, FAR * self.limit)
        for point in sorted(self.ended, reverse=True):
            if not chain or least <= point.seconds <= chain[0].seconds / RISE:
                chain.insert(0, point)
        return chain

    @property
    def is_slow(self) -> bool:
        return len(self.rising) >= POINTS and self.longest >= NEAR * self.limit

    @property
    def is_over(self) -> bool:
        is_stalled = len(self.wasted) >= MAX_TIME_OUTS or sum(self.wasted) >= 4 * self.limit
        return self.is_slow or is_stalled

    def up(self, scale: Scale) -> None:
        """Bisect between an easy step and one that is too hard. After a rise, go on gently."""
        easy, too_hard, stride = 0, scale.steps + 1, scale.steps
        while too_hard - easy > 1 and not self.is_over:
            step, before = min(easy + stride, (easy + too_hard) // 2), self.longest
            if not self._ends(scale.at(step)):
                too_hard = step
                continue
            easy, stride = step, 2 * stride
            if self.longest >= RISE * before:
                too_hard, stride, self.wasted = scale.steps + 1, 1 + step // 12, []
            if self.longest > before and self.longest >= NEAR * self.limit:
                self._down(scale, step)

    def _down(self, scale: Scale, top: int) -> None:
        """The climb may have leapt over the sizes that would show growth."""
        distance = 1
        while distance <= top and not self.is_over:
            self._ends(scale.at(top - distance))
            distance += 1 + distance // 2

    def _ends(self, content: Any) -> bool:
        allowed = min(self.limit, max(FIRST, LEAP * self.longest))
        run = self.run(self.case.holding(content), allowed)
        if run.termination in TIME_OUTS:
            self.wasted.append(allowed)
        else:
            self.ended.append(_Point(run.seconds, self.kind.extent(content)))
        return run.termination not in TIME_OUTS

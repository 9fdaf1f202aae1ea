"""The one shrinker, for every kind of case. Its passes are delta debugging (Zeller and
Hildebrandt, "Simplifying and Isolating Failure-Inducing Input").

Invariant: the best failure passes the test, and its case comes from the first by the passes alone.

The budget is counted in work, so the same failure shrinks to the same case on every machine.

>>> drop_chunks(range(10), lambda kept: {3, 7} <= set(kept))
[3, 7]
"""

import pickle
from collections.abc import Callable, Sequence
from contextlib import suppress
from math import inf
from typing import Any, Generic, TypeVar

from refsat.harness.engine.case import C, Case, CaseKind, Failure
from refsat.harness.engine.variation import keeping

T = TypeVar("T")

# A case that is still large is given up on when this share of the budget has not made it smaller
# by a tenth. Such a failure needs its size, and every try is slow.
LARGE, STALLED = 200, 1 / 4


class _Spent(Exception):
    """The budget is used up."""


class Shrinker(Generic[C]):
    """`test` gives the failure of a case, if that shows the same fault. `spent` is the clock."""

    def __init__(
        self,
        kind: CaseKind[C],
        failure: Failure,
        test: Callable[[Case[C]], Failure | None],
        spent: Callable[[], float],
    ) -> None:
        self.kind, self.failure, self.test, self.spent = kind, failure, test, spent
        self.tried: set[int] = set()
        self.size = self.size_at_progress = kind.size(self.best)[0]
        self.budget = self.end = self.stalls_at = inf

    @property
    def best(self) -> C:
        content: C = self.failure.case.content
        return content

    def shrink(self, budget: float) -> Failure:
        """The settings go after the content, since they are what lets a small content fail."""
        self.budget, self.end = budget, self.spent() + budget
        self._note_progress()
        with suppress(_Spent):
            before = None
            while self.failure.case != before:
                before = self.failure.case
                self._drop_factors()
                for one in self.kind.passes:
                    one(self)
        self.end = self.stalls_at = self.budget = inf
        self._drop_settings()
        for one in self.kind.last_passes:
            one(self)
        return self.failure

    def attempt(self, content: C) -> bool:
        return self._attempt(self.failure.case.holding(content))

    def _attempt(self, case: Case[C]) -> bool:
        if self.spent() > min(self.end, self.stalls_at):
            raise _Spent
        key = hash((pickle.dumps(case.content), case.settings))  # As numbers, -1 and -2 hash alike.
        if key in self.tried or case == self.failure.case:
            return False
        self.tried.add(key)
        failure = self.test(case) if self.kind.size(case.content)[0] <= self.size else None
        # A run may fail on another case than it was given, such as the start of a script.
        if not failure or (size := self.kind.size(failure.case.content)[0]) > self.size:
            return False
        self.failure, self.size = failure, size
        if size < 0.9 * self.size_at_progress:
            self._note_progress()
        return True

    def _note_progress(self) -> None:
        self.size_at_progress = self.size
        self.stalls_at = self.spent() + STALLED * self.budget if self.size > LARGE else inf

    def _drop_factors(self) -> None:
        for factor in self.kind.factors:
            if not factor.added and factor.is_in(self.failure.case):
                self._attempt(factor.without(self.failure.case))

    def _drop_settings(self) -> None:
        def with_only(kept: Sequence[str]) -> bool:
            return self._attempt(keeping(self.failure.case, kept))

        before = None
        while (settings := self.failure.case.settings) != before and not with_only([]):
            before = settings
            drop_chunks(settings, with_only)


def drop_chunks(items: Sequence[T], still_fails: Callable[[Sequence[T]], Any]) -> Sequence[T]:
    """Try without each half, each quarter and so on, down to each single item."""
    size = len(items)
    while size > 1:
        size = (min(size, len(items)) + 1) // 2
        end = len(items)
        while end > 0:
            start = max(0, end - size)
            if still_fails(rest := [*items[:start], *items[end:]]):
                items = rest
            end = start
    return items

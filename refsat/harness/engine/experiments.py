"""Running further cases to learn about a failure. Nothing here counts toward any rule."""

import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from refsat.core.results import Deadline
from refsat.harness.engine.campaign import Campaign
from refsat.harness.engine.case import Case, CaseKind, Failure, Limits, Run, Subject
from refsat.harness.engine.loop import judged
from refsat.harness.engine.rules import Rule
from refsat.harness.errors import NotRun, Unchecked
from refsat.harness.failure import LIMITS_EXCEEDED, TIME_OUTS
from refsat.harness.settings import Settings

T = TypeVar("T")

WORK_A_SECOND = 1_000_000
MANY_STOPPED = 5  # Once so many runs had to be stopped, more are likely, and each gets less time.


class OutOfTime(Exception):
    """The user's --budget leaves no time for another experiment."""


class Experiments:
    """`rules` are all those of the levels that are on, whether the user chose them or not."""

    def __init__(
        self,
        settings: Settings,
        limits: Limits,
        rules: Mapping[str, Rule],
        subject_of: Callable[[Campaign[Any]], Subject],
        deadline: Deadline,
    ) -> None:
        self.settings, self.limits = settings, limits
        self.rules, self.subject_of = rules, subject_of
        self.deadline = deadline
        self.runs = self.stopped = 0
        self.work, self.seconds = 0, 0.0  # Of all its runs so far.
        self.started = time.process_time()
        self.known: dict[object, Any] = {}

    def kind_of(self, failure: Failure) -> CaseKind[Any]:
        return self.rules[failure.rule].campaign.kind

    def remembered(self, key: object, find_out: Callable[[], T]) -> T:
        """The result of an experiment that is made once, however many failures ask for it."""
        if key not in self.known:
            self.known[key] = find_out()
        result: T = self.known[key]
        return result

    def spent(self) -> float:
        """Seconds' worth of work. Real seconds take over only for a subject that is far slower
        than the work suggests, since they would not repeat from one run to the next."""
        seconds = self.seconds + time.process_time() - self.started
        return max(self.work / WORK_A_SECOND, seconds / 3)

    def seconds_for(self, failure: Failure) -> float:
        """The time limit of an experiment. On a hang, most experiments take all of it."""
        starts = 3 * self.subject_of(self.rules[failure.rule].campaign).start_seconds
        if failure.run.termination in TIME_OUTS:
            return 0.2 + starts + self.kind_of(failure).size(failure.case.content)[0] / 200_000
        spare = 2 if self.stopped < MANY_STOPPED else 0.2
        return min(3 * self.limits.seconds, spare + starts + 5 * failure.run.seconds)

    def run(self, rule: str, case: Case[Any], seconds: float) -> Run[Any] | None:
        """A run as this rule's campaign makes it, or None if the case proves nothing."""
        if self.deadline.passed():
            raise OutOfTime
        campaign = self.rules[rule].campaign
        try:
            run = campaign.run(self.subject_of(campaign), case, self.limits.within(seconds))
        except (Unchecked, NotRun):
            return None
        self.runs += 1
        self.work += run.work
        self.seconds += run.seconds
        self.stopped += run.termination in LIMITS_EXCEEDED
        return run

    def judge(self, run: Run[Any] | None, rules: Sequence[str]) -> Failure | None:
        """The failure of the first of these rules that the run breaks."""
        for name in rules:
            if run and name in self.rules and (failures := judged(run, [self.rules[name]])):
                return failures[0]
        return None

    def breaks(self, rule: str, case: Case[Any], seconds: float) -> Failure | None:
        return self.judge(self.run(rule, case, seconds), [rule]) if rule in self.rules else None

    def passes(self, rule: str, case: Case[Any], seconds: float) -> bool:
        """Whether the rule is kept. It is not enough that another is broken first."""
        run = self.run(rule, case, seconds)
        try:
            return run is not None and not self.rules[rule].judge(run)
        except (Unchecked, NotRun):
            return False

    def again(
        self, failure: Failure, case: Case[Any] | None = None, seconds: float | None = None
    ) -> Failure | None:
        """A failure of the same rule with the same signature, on this case or on its own."""
        other = self.breaks(
            failure.rule, case or failure.case, seconds or self.seconds_for(failure)
        )
        return other if other and other.signature == failure.signature else None

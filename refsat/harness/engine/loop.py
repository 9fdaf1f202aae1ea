"""The run loop: draw each case of a campaign, run it once, and have every rule judge the run.

It only collects failures. They are examined once all campaigns have ended, so that a finding does
not depend on which rule or which worker met the fault first.
"""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from refsat.harness.engine.campaign import Campaign, Item
from refsat.harness.engine.case import Case, Failure, Run
from refsat.harness.engine.drawing import seed_for
from refsat.harness.engine.patience import TOO_SLOW, Patience, Waited
from refsat.harness.engine.results import Results, Tally
from refsat.harness.engine.rules import Rule
from refsat.harness.engine.variation import varied
from refsat.harness.errors import BrokenFirst, NotRun, SuiteError, TooHard, Unchecked
from refsat.harness.failure import LIMITS_EXCEEDED, TIME_OUTS
from refsat.harness.settings import Settings

TIME_OUTS_A_SIZE = 2  # After so many that were excused, cases that are as hard are not tried.
MAX_LONG = 2  # One long run may be bad luck.
MAX_STOPPED = 2  # A campaign ends once so many of its runs have failed by exceeding a limit.


class Loop:
    """One campaign, which can be left after any item and taken up again."""

    def __init__(
        self, campaign: Campaign[Any], rules: Sequence[Rule], patience: Patience, settings: Settings
    ) -> None:
        self.campaign, self.rules, self.patience = campaign, list(rules), patience
        self.settings = settings
        self.results = Results()
        # The other rules look on: they judge its runs, but it is not run for their sake.
        self.own = [rule for rule in rules if campaign in rule.campaigns] or self.rules[:]
        self.own.sort(key=lambda rule: rule.campaign is not campaign)
        self.items: Iterator[Item] | None = None
        self.planned = self.done = self.failed = self.stopped = self.long_runs = 0
        self.too_hard: list[tuple[int, ...]] = []
        self.is_over = False

    def _tally(self, rule: Rule) -> Tally:
        return self.results.tallies[rule.name]

    def step(self) -> None:
        """Try the next item. If there is none, the campaign is over."""
        start = time.monotonic()
        try:
            if self.items is None:
                self.planned, items = self.campaign.source(self.settings, self.campaign.name)
                self.items = iter(items)
            if item := next(self.items, None):
                self._try_item(item)
            else:
                self.is_over = True
        except NotRun as reason:
            self.is_over = True
            for rule in self.own:
                self._tally(rule).not_run = str(reason) if rule.campaign is self.campaign else ""
        except SuiteError as error:
            self.is_over, self._tally(self.own[0]).error = True, str(error)
        self._tally(self.own[0]).seconds += time.monotonic() - start

    def _try_item(self, item: Item) -> None:
        content, *arguments = item
        key = seed_for(f"{self.campaign.name} {self.done}", self.settings.seed)
        self.done += 1
        case = varied(Case(content), key, self.settings, not self.campaign.keeps_defaults)
        try:
            for one in self.campaign.expand(case, *arguments):
                self.try_case(one)
        except Unchecked as reason:
            self._uncheck(str(reason))

    def try_case(self, case: Case[Any]) -> None:
        if self._is_too_hard(case):
            self._uncheck(TOO_SLOW)
            return
        try:
            waited = self.patience.wait(self.campaign, case, self._is_explained)
        except Unchecked as reason:
            self._uncheck(str(reason))
            if isinstance(reason, TooHard):
                self.too_hard.append(self.campaign.kind.hardness(case.content))
            return
        if waited.unanswered:
            self._tally(self.own[0]).unanswered.append(waited.unanswered)
        if waited.run:
            self._judge(waited.run, waited)
        elif waited.unanswered:
            self._uncheck(waited.unanswered.reason)
            if not self.campaign.may_time_out:
                self.too_hard.append(self.campaign.kind.hardness(case.content))
        if share := self.campaign.last_share:
            allowed = share * self.settings.time_limit + self.patience.subject.start_seconds
            self.long_runs += not waited.run or waited.run.seconds >= allowed
            self.is_over |= not waited.run or self.long_runs >= MAX_LONG

    def _is_too_hard(self, case: Case[Any]) -> bool:
        if len(self.too_hard) < TIME_OUTS_A_SIZE:
            return False
        hardness = self.campaign.kind.hardness(case.content)
        easier = [one for one in self.too_hard if all(map(int.__le__, one, hardness))]
        return len(easier) >= TIME_OUTS_A_SIZE

    def _is_explained(self, run: Run[Any]) -> bool:
        """Whether a run that gave no answer had broken a rule before that."""
        if not run.termination:
            return False
        failures = judged(run, [rule for rule in self.own if not rule.advisory])
        return any(failure.kind not in LIMITS_EXCEEDED for failure in failures)

    def _uncheck(self, reason: str) -> None:
        for rule in self.own:
            self._tally(rule).unchecked.update(filter(None, [reason]))

    def _judge(self, run: Run[Any], waited: Waited) -> None:
        self.results.conflicts = max(self.results.conflicts, run.conflicts())
        has_failed, credited = False, set()
        for rule in self.rules[:]:
            failure = self._judge_by(rule, run)
            if rule in self.own and rule in self.rules and rule.level not in credited:
                credited.add(rule.level)
                self._tally(rule).cases += 1
            if failure:
                if waited.cliff and failure.kind in TIME_OUTS:
                    message = (
                        f"{failure.broken.message}\nMeasured on smaller cases, {waited.cliff}."
                    )
                    failure = replace(failure, broken=replace(failure.broken, message=message))
                self._tally(rule).keep(failure, self.campaign.kind)
                has_failed |= not (rule.advisory or rule.everywhere)
        self.results.remarks |= run.remarks
        self.failed += has_failed
        self.stopped += run.termination in LIMITS_EXCEEDED
        self.is_over |= self.failed == self.campaign.max_failures or self.stopped >= MAX_STOPPED
        self.is_over |= not any(rule in self.rules for rule in self.own)

    def _judge_by(self, rule: Rule, run: Run[Any]) -> Failure | None:
        tally = self._tally(rule)
        try:
            failure = rule.judge(run)
        except NotRun as reason:
            tally.not_run = str(reason)
            self.rules = [other for other in self.rules if other is not rule]
        except BrokenFirst as reason:
            tally.broken_first = str(reason)
        except Unchecked as reason:
            if str(reason) and rule in self.own:
                tally.unchecked[str(reason)] += 1
            elif not str(reason) and run.case.is_saved:  # The mended subject leaves nothing amiss.
                tally.checked += 1
        else:
            tally.checked += 1
            return failure
        return None


def judged(run: Run[Any], rules: Sequence[Rule]) -> list[Failure]:
    """The failures of one run, without any counting."""
    failures = []
    for rule in rules:
        try:
            failures.append(rule.judge(run))
        except (Unchecked, NotRun):
            continue
    return list(filter(None, failures))

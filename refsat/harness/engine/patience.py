"""How long to wait for a subject, and what it means when the time runs out.

A time-out breaks a rule unless an experiment excuses it: the case is answered without the options
that the suite drew, or at a second try after a pause, or smaller cases show slow growth. An excused
time-out is still reported, as unanswered.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from refsat.harness.engine.campaign import Campaign
from refsat.harness.engine.case import Case, Limits, Run, Subject
from refsat.harness.engine.growth import measure_growth
from refsat.harness.engine.shrink import drop_chunks
from refsat.harness.engine.variation import keeping, without_learnt
from refsat.harness.failure import TIME_OUTS, Symptom
from refsat.harness.settings import Effort, Settings

# Shares of the time limit: for a subject that has proved slow or has hung, for one with drawn
# options, and for one that has hung so often that further time-outs are not looked into.
SHORT, WITH_OPTIONS, SHORTEST = 1 / 5, 1 / 10, 1 / 20
MAX_HANGS = 3
TOO_SLOW = "the solver is too slow for them"


class Unanswered(NamedTuple):
    run: Run[Any]
    reason: str  # It completes "Unchecked: ".
    growth: str = ""  # What shows that the subject is slow.


class Waited(NamedTuple):
    run: Run[Any] | None  # The one for the rules to judge.
    unanswered: Unanswered | None = None
    cliff: str = ""  # What shows that its time-out is a hang.


class Patience:
    """One for each subject. It waits less once the subject has proved slow, or has hung."""

    def __init__(self, subject: Subject, settings: Settings, limits: Limits) -> None:
        self.subject, self.settings, self.limits = subject, settings, limits
        self.is_slow, self.hangs = False, 0
        self.crawling: list[set[str]] = []  # Drawn options under which a case went unanswered.

    def wait(
        self, campaign: Campaign[Any], case: Case[Any], is_explained: Callable[[Run[Any]], bool]
    ) -> Waited:
        """A time-out `is_explained` if the run broke a rule before it was stopped."""
        plain = without_learnt(case, self.settings) if self.settings.learnt_options else case
        if plain.options == case.options:
            return self._wait(campaign, case, is_explained)
        seconds = self._seconds(campaign, WITH_OPTIONS)
        # Options that have made one case crawl get a glance only, and are then left out.
        if crawling := [one for one in self.crawling if one <= set(case.options)]:
            glance = self._run(campaign, case, seconds / 8)
            if _answers(glance) or is_explained(glance):
                return Waited(glance)
            return self.wait(
                campaign, keeping(case, set(case.settings) - crawling[0]), is_explained
            )
        first = self._run(campaign, case, seconds)
        if _answers(first) or is_explained(first):
            return Waited(first)
        waited = self._wait(campaign, plain, is_explained)
        if not (waited.run and _answers(waited.run)):
            return waited
        if first.termination and waited.run.seconds > seconds / 8:
            return waited  # The short wait is to blame, and not the options.
        fewest = self._fewest_options(campaign, first, waited.run)
        self.crawling.append(set(fewest.case.options) - set(plain.options))
        return Waited(waited.run, Unanswered(fewest, "it gave no answer under some drawn options"))

    def _wait(
        self, campaign: Campaign[Any], case: Case[Any], is_explained: Callable[[Run[Any]], bool]
    ) -> Waited:
        seconds = self._seconds(campaign, self._share(campaign))
        run = self._run(campaign, case, seconds)
        if run.termination not in TIME_OUTS:
            return Waited(run)
        if is_explained(run):
            self.hangs += 1
            return Waited(run)
        if campaign.may_time_out:
            return Waited(None, Unanswered(run, "the solver did not decide it in time"))
        if self.hangs >= MAX_HANGS:
            return Waited(None, Unanswered(run, f"the solver has hung on {MAX_HANGS} others"))
        if run.termination is Symptom.STUCK:
            again = self._run(campaign, case, self._seconds(campaign, SHORTEST))
            if again.termination not in TIME_OUTS:
                return Waited(again, Unanswered(run, "it stood still, and answered a second try"))
        return self._slow_or_hung(campaign, run, seconds)

    def _slow_or_hung(self, campaign: Campaign[Any], run: Run[Any], seconds: float) -> Waited:
        run_for, start = partial(self._run, campaign), self.subject.start_seconds
        growth = measure_growth(campaign.kind, run.case, run_for, seconds, start)
        if growth.is_slow:
            self.is_slow = True
            return Waited(None, Unanswered(run, TOO_SLOW, growth.account))
        whole = self._seconds(campaign, 1)
        if seconds < whole and not self.hangs:  # Nobody is accused before the whole time is up.
            run = run_for(run.case, whole)
            is_answered = run.termination not in TIME_OUTS
            return Waited(run) if is_answered else self._slow_or_hung(campaign, run, whole)
        self.hangs += 1
        return Waited(run, cliff=growth.account)

    def _share(self, campaign: Campaign[Any]) -> float:
        if campaign.may_time_out:
            return 1
        if self.hangs >= MAX_HANGS:
            return SHORTEST
        return SHORT if self.is_slow or self.hangs else 1

    def _seconds(self, campaign: Campaign[Any], share: float) -> float:
        # At quick effort no case is large enough to need more time than any other.
        patience = 1 if self.settings.effort == Effort.QUICK else campaign.patience
        whole = patience * self.limits.seconds
        if share == 1:
            return whole
        return min(whole, share * self.limits.seconds + 3 * self.subject.start_seconds)

    def _run(self, campaign: Campaign[Any], case: Case[Any], seconds: float) -> Run[Any]:
        return campaign.run(self.subject, case, self.limits.within(seconds))

    def _fewest_options(
        self, campaign: Campaign[Any], first: Run[Any], plain: Run[Any]
    ) -> Run[Any]:
        """An option is needed if the case takes many times as long with it as with none."""
        seconds, best = 0.1 + 8 * plain.seconds, first

        def still_unanswered(options: Any) -> bool:
            nonlocal best
            case = keeping(first.case, [*plain.case.settings, *options])
            run = self._run(campaign, case, seconds)
            if options and not _answers(run):
                best = run
            return best is run

        drawn = [option for option in first.case.options if option not in plain.case.options]
        drop_chunks(drawn, still_unanswered)
        return best


def _answers(run: Run[Any]) -> bool:
    """A wrong answer and a crash count as answers here, since no option excuses them."""
    return not (run.termination in (*TIME_OUTS, Symptom.MEMORY) or run.gave_up)

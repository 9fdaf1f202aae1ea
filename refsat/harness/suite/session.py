"""The side of a run that tries cases. With pytest-xdist, each worker has a session of its own."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count
from typing import Any

from refsat.core.errors import InputError
from refsat.core.results import Deadline
from refsat.harness.engine.campaign import Campaign
from refsat.harness.engine.case import Limits, Subject
from refsat.harness.engine.experiments import Experiments
from refsat.harness.engine.loop import Loop
from refsat.harness.engine.patience import Patience
from refsat.harness.engine.results import Results
from refsat.harness.engine.rules import Rule
from refsat.harness.engine.variation import alternatives, environments
from refsat.harness.errors import Unusable
from refsat.harness.levels import LEVELS
from refsat.harness.levels.rule_book import running_order
from refsat.harness.settings import Settings
from refsat.harness.subjects.leash import kill_strays
from refsat.harness.subjects.naming import launcher_of

# A run that may end early goes round the campaigns, and takes each up to these shares of its cases.
ROUNDS_IN_A_BUDGET = (0, 1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 3 / 8, 1 / 2, 3 / 4, 1)
ROUNDS_TO_A_FAILURE = (1 / 8, 1)
SWEEP_SECONDS = 3  # At least, between two looks for processes that a subject has left behind.


class Session:
    def __init__(self, settings: Settings, known: Collection[str] = ()) -> None:
        _assert_can_vary(settings)
        self.settings, self.known, self.limits = settings, known, Limits(settings.time_limit)
        self.levels = [name for name, level in LEVELS.items() if level.is_on(settings)]
        self.rules = {rule.name: rule for rule in running_order() if rule.level in self.levels}
        self.required: set[str] = set()  # Advisory rules that count all the same.
        self.patience: dict[Callable[[Settings], Subject], Patience] = {}  # By how it is opened.
        self.next_sweep = Deadline(SWEEP_SECONDS)
        self.interrupted = Results()  # What a run had found when it was cut short.
        self.loops: list[Loop] = []  # Those under way, for the line that shows progress.

    @property
    def subject_name(self) -> str:
        if self.settings.tests_reference:
            return "The reference"
        if self.settings.has_solver:
            return launcher_of(self.settings).name
        return " and ".join(self.settings.subjects.values())

    def counts(self, rule: Rule) -> bool:
        """Whether the run fails if this rule does."""
        return self.is_required(rule) and rule.name not in self.known

    def is_required(self, rule: Rule) -> bool:
        return not rule.advisory or self.settings.require_advisory or rule.name in self.required

    def patience_for(self, opening: Callable[[Settings], Subject]) -> Patience:
        """A subject is opened when it is first needed."""
        if opening not in self.patience:
            try:
                self.patience[opening] = Patience(
                    opening(self.settings), self.settings, self.limits
                )
            except InputError as error:
                raise Unusable(str(error), 2) from None
        return self.patience[opening]

    def subject_of(self, campaign: Campaign[Any]) -> Subject:
        return self.patience_for(campaign.subject).subject

    def experiments(self, deadline: Deadline | None = None) -> Experiments:
        return Experiments(
            self.settings, self.limits, self.rules, self.subject_of, deadline or Deadline()
        )

    def loop(self, campaign: Campaign[Any], rules: Sequence[Rule], seed: int = 0) -> Loop:
        """`seed` is added to that of the settings."""
        settings = replace(self.settings, seed=self.settings.seed + seed)
        return Loop(campaign, rules, self.patience_for(campaign.subject), settings)

    def run(
        self,
        campaigns: Sequence[Campaign[Any]],
        chosen: Sequence[Rule],
        deadline: Deadline | None = None,
        until_failure: bool = False,
    ) -> Results:
        """Run these campaigns, with each of the `chosen` rules judging those that concern it."""
        results, deadline = Results(), deadline or Deadline()
        try:
            for seed in count():
                self.loops = list(self._loops(campaigns, chosen, results, seed))
                try:
                    is_whole = self._go_round(deadline, until_failure, is_first=not seed)
                finally:
                    self._collect(results)
                campaigns = [
                    one.campaign for one in self.loops if not (one.failed or one.campaign.is_fixed)
                ]
                if not (self.settings.fuzz and is_whole and campaigns) or deadline.passed():
                    break
        except Unusable as unusable:
            results.unusable = unusable
        except KeyboardInterrupt:
            self.interrupted = results
            raise
        self.loops = []
        return results

    def _loops(
        self,
        campaigns: Sequence[Campaign[Any]],
        chosen: Sequence[Rule],
        results: Results,
        seed: int,
    ) -> Iterator[Loop]:
        for campaign in sorted(campaigns, key=lambda campaign: campaign.turn):
            own = [rule for rule in chosen if campaign in rule.campaigns]
            if campaign.applies(self.subject_of(campaign)):
                everywhere = [
                    r for r in chosen if r.everywhere and r.campaign.subject is campaign.subject
                ]
                yield self.loop(campaign, [*dict.fromkeys(own + everywhere)], seed)
            elif campaign.why_not:
                for rule in own:
                    results.tallies[rule.name].not_run = campaign.why_not

    def _go_round(self, deadline: Deadline, until_failure: bool, is_first: bool) -> bool:
        """Every campaign has its first item, however late it is. Say whether all were finished."""
        rounds: Sequence[float] = ROUNDS_TO_A_FAILURE if until_failure else (1,)
        for share in ROUNDS_IN_A_BUDGET if deadline.is_set() else rounds:
            for loop in self.loops:
                while not loop.is_over and (share == 1 or loop.done < max(1, share * loop.planned)):
                    if deadline.passed() and (loop.done or not is_first):
                        return False
                    loop.step()
                    if until_failure and self.has_failed(loop.results):
                        return False
        return True

    def _collect(self, results: Results) -> None:
        for loop in self.loops:
            results.add(loop.results)
            results.planned += loop.done if loop.is_over else max(loop.planned, loop.done)
            results.left += 0 if loop.is_over else max(0, loop.planned - loop.done)
        if self.next_sweep.passed():
            kill_strays()
            self.next_sweep = Deadline(SWEEP_SECONDS)

    def has_failed(self, results: Results) -> bool:
        tallies = results.tallies.items()
        return any(
            one.error or (one.failures and self.counts(self.rules[name])) for name, one in tallies
        )

    def close(self) -> None:
        for patience in self.patience.values():
            with suppress(OSError):
                patience.subject.close()
        if self.patience:
            kill_strays()


def _assert_can_vary(settings: Settings) -> None:
    for vary in settings.vary:
        alternatives(vary)
    for vary in settings.vary_env:
        environments(vary)
    offers = launcher_of(settings).offers
    if settings.vary and "options" not in offers and not settings.vary_auto:
        raise InputError("--vary needs a solver that is a command, with {options} in it")

"""The plugin's part wherever tests run: in the one process, or in each of pytest-xdist's.

A rule's test runs the campaigns of its batch that have not yet run, and sends on their results.
"""

import pickle
from collections.abc import Callable, Generator
from typing import Any

import pytest

from refsat.core.results import Deadline
from refsat.harness.engine.campaign import Campaign
from refsat.harness.engine.results import Results
from refsat.harness.engine.rules import Rule
from refsat.harness.findings.outcome import FAILING, Status, outcome_of
from refsat.harness.levels import LEVELS
from refsat.harness.levels.rule_book import all_rules
from refsat.harness.plugin.orders import SESSION, Orders, owners

_RESULTS = pytest.StashKey[Results]()


def rule_of(nodeid: str) -> Rule | None:
    return all_rules().get(nodeid.rpartition("[")[2].removesuffix("]"))


class Worker:
    def __init__(self, config: pytest.Config, orders: Callable[[], Orders]) -> None:
        self.config, self.orders = config, orders
        self.workers: int = getattr(config, "workerinput", {}).get("workercount", 1)
        self.is_alone = not hasattr(config, "workerinput")
        self.chosen: list[Rule] = []
        self.waiting: dict[Campaign[Any], Rule] = {}  # With the rule whose test runs each.
        self.results = Results()  # All of this worker's.

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(
        self, config: pytest.Config, items: list[pytest.Item]
    ) -> None:
        """pytest's own ways to choose tests, such as -k, have taken theirs away by now."""
        orders, on = self.orders(), config.stash[SESSION].rules
        tests = {rule.name: item for item in items if (rule := rule_of(item.nodeid))}
        mine = [tests[name] for name in orders.mine if name in tests]
        config.hook.pytest_deselected(items=[one for one in tests.values() if one not in mine])
        items[:] = [item for item in items if not rule_of(item.nodeid)] + mine
        self.chosen = [on[name] for name in orders.chosen if name in tests and name in on]
        self.waiting = {
            one: rule for one, rule in owners(self.chosen).items() if rule.name in orders.mine
        }
        self.deadline = Deadline(orders.seconds)

    def _results_for(self, rule: Rule) -> Results:
        orders, results = self.orders(), Results()
        until_failure = self.config.option.maxfail == 1
        if rule not in self.chosen:
            results.tallies[rule.name].not_run = LEVELS[rule.level].how_to_turn_on
        elif not self.results.unusable:
            batch = orders.batch_of(rule, self.workers)
            campaigns = [
                campaign
                for campaign, owner in self.waiting.items()
                if (until_failure and self.is_alone)
                or orders.batch_of(owner, self.workers) == batch
            ]
            self.waiting = {
                one: owner for one, owner in self.waiting.items() if one not in campaigns
            }
            campaigns.sort(key=[one for rule in self.chosen for one in rule.campaigns].index)
            results = self.config.stash[SESSION].run(
                campaigns, self.chosen, self.deadline, until_failure
            )
        return results

    @pytest.fixture
    def try_rule(self, request: pytest.FixtureRequest) -> Callable[[str], None]:
        def try_rule(name: str) -> None:
            session, rule = self.config.stash[SESSION], all_rules()[name]
            request.node.stash[_RESULTS] = results = self._results_for(rule)
            self.results.add(results)
            tally = self.results.tallies[name]
            outcome = outcome_of(rule, tally, name in session.known, session.is_required(rule))
            if outcome.status is Status.NOT_RUN:
                pytest.skip(outcome.message)
            if outcome.status in (Status.ADVISORY, Status.KNOWN):
                pytest.xfail(f"{outcome.status}: {outcome.statement}")
            # Whether a known failure is stale is clear only once every campaign has ended.
            if outcome.status in FAILING and outcome.status is not Status.STALE:
                pytest.fail(outcome.message, pytrace=False)

        return try_rule

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item, call: pytest.CallInfo[None]
    ) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if call.when == "call" and (rule := rule_of(item.nodeid)):
            if (results := item.stash.get(_RESULTS, None)) is None:
                results = Results()
                results.tallies[rule.name].error = report.longreprtext
            vars(report)["refsat"] = results if self.is_alone else pickle.dumps(results)
        return report

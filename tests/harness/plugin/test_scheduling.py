from contextlib import closing

import pytest

from refsat import Formula
from refsat.core.results import Deadline
from refsat.harness.cases.formula.kind import FORMULAS
from refsat.harness.engine.campaign import Campaign, listed
from refsat.harness.engine.case import Run, Subject
from refsat.harness.engine.rules import Rule
from refsat.harness.failure import RuleBroken
from refsat.harness.levels.rule_book import all_rules
from refsat.harness.plugin.orders import Orders, owners, shard_of
from refsat.harness.settings import Settings
from refsat.harness.suite.session import Session

RULES = list(all_rules().values())


def test_shards_cover_every_rule_once_and_split_no_level_that_shares_its_runs():
    shards = [shard_of(RULES, index, 5) for index in range(1, 6)]
    assert sorted(one.name for shard in shards for one in shard) == sorted(all_rules())
    assert sum(any(one.level == "steps" for one in shard) for shard in shards) == 1


def test_every_campaign_is_run_by_one_of_its_own_rules():
    owner_of = owners(RULES)
    assert owner_of.keys() == {campaign for rule in RULES for campaign in rule.campaigns}
    assert all(campaign in rule.campaigns for campaign, rule in owner_of.items())


@pytest.mark.parametrize("workers", [1, 2, 7])
def test_in_limited_time_each_worker_gets_one_batch_and_shared_runs_stay_together(workers):
    orders = Orders(Settings(fuzz=60), [], [*all_rules()], [*all_rules()], seconds=60)
    batches = {(rule.campaign, orders.batch_of(rule, workers)) for rule in RULES}
    assert {batch for _, batch in batches} == set(range(workers))
    assert len(batches) == len({rule.campaign for rule in RULES})


def test_what_fuzzing_finds_for_another_rule_of_the_campaign_is_not_lost():
    source = listed(lambda settings: [(Formula([], settings.seed),)])
    campaign = Campaign(lambda _: Subject(), FORMULAS, source, lambda _, case, limits: Run(case))

    def second(run):
        if run.case.content.variables == 4:
            raise RuleBroken("Rare.")

    bodies = {"answers.first": lambda run: None, "answers.second": second}
    rules = [Rule(name, "", False, False, False, bodies[name], (campaign,)) for name in bodies]
    with closing(Session(Settings(fuzz=60))) as session:
        tallies = session.run([campaign], rules, Deadline(60)).tallies
    assert [(one.checked, len(one.failures)) for one in tallies.values()] == [(5, 0), (5, 1)]

"""What the controller decides for every worker: the settings, the rules, and which may fail."""

import os
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cached_property
from typing import Any

import pytest

from refsat.core.errors import InputError
from refsat.harness.engine.campaign import Campaign
from refsat.harness.engine.rules import Rule
from refsat.harness.findings.known import read_known
from refsat.harness.levels import LEVELS
from refsat.harness.levels.rule_book import all_rules, running_order
from refsat.harness.plugin.options import option, settings_of
from refsat.harness.settings import Settings
from refsat.harness.suite.session import Session

SESSION = pytest.StashKey[Session]()


@dataclass(frozen=True)
class Orders:
    settings: Settings
    known: list[str]
    chosen: list[str]  # The rules that the user asked for, in the running order.
    mine: list[str]  # Those of them that are in this shard.
    seconds: float | None  # That are left of --budget or --fuzz.

    def batch_of(self, rule: Rule, workers: int) -> int:
        """Rules of one batch run in one process. They are those that share their first campaign,
        or, where the time is limited, all those of one worker, which then go round together."""
        place = self._first_campaigns.index(rule.campaign.name)
        return place % workers if self.seconds is not None else place

    @cached_property
    def _first_campaigns(self) -> list[str]:
        return list(dict.fromkeys(all_rules()[name].campaign.name for name in self.mine))


def orders_of(config: pytest.Config) -> Orders:
    settings, rules, known = settings_of(config), list(all_rules()), []
    for path in option(config, "--known-failures") or ():
        if os.path.exists(path) or not option(config, "--write-known-failures"):
            known += read_known(path, rules)
    patterns = option(config, "--rule") or ["*"]
    for pattern in patterns:
        if not any(_matches(name, pattern) for name in rules):
            raise InputError(f"no rule matches {pattern!r}; docs/spec/rules.md lists them")
    chosen = [
        rule
        for rule in running_order()
        if any(_matches(rule.name, pattern) for pattern in patterns)
        and (settings.tests_reference or not rule.ours)
    ]
    mine = shard_of(chosen, *option(config, "--shard") or (1, 1))
    seconds = min(filter(None, [settings.budget, settings.fuzz]), default=None)
    return Orders(
        settings, known, [rule.name for rule in chosen], [rule.name for rule in mine], seconds
    )


def _matches(name: str, pattern: str) -> bool:
    return fnmatchcase(name, f"{pattern}.*" if pattern in LEVELS else pattern)


def shard_of(rules: list[Rule], index: int, shards: int) -> list[Rule]:
    """Rules that share their first campaign stay together."""
    campaigns = list(dict.fromkeys(rule.campaign for rule in rules))[index - 1 :: shards]
    return [rule for rule in rules if rule.campaign in campaigns]


def owners(rules: list[Rule]) -> dict[Campaign[Any], Rule]:
    """For each campaign, the rule whose test runs it: one that has it first, if there is one."""
    firsts = {rule.campaign: rule for rule in reversed(rules)}
    return {campaign: rule for rule in reversed(rules) for campaign in rule.campaigns} | firsts

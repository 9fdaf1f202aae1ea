"""A seed means the same cases as in release b5d6784. More may be added after them."""

import hashlib
from itertools import islice

import pytest

from refsat.harness.levels.rule_book import all_rules
from refsat.harness.settings import Effort, Settings

CAMPAIGNS = {one.name: one for rule in all_rules().values() for one in rule.campaigns}
# For each of some campaigns, how many cases that release drew at quick effort, and their digest.
RELEASED = [
    ("answers.three-sat", 6, "d31991fc5d29"),
    ("answers.critical", 31, "207a816226eb"),
    ("answers.circuits", 12, "c874ef9d9334"),
    ("answers.renaming", 3, "48a06aca3c10"),
    ("answers.repeated-literal", 18, "392a15c38cef"),
    ("answers.tabs", 4, "9b8c0a4e9839"),
    ("answers.long-lemma", 4, "2a9a3b03d445"),
    ("searches", 70, "3970425544cc"),
    ("structures.tree-memo", 6, "9ef22892068c"),
    ("lockstep.trace", 37, "a4c22c7db96c"),
]


def md5(text):
    return hashlib.md5(text.encode()).hexdigest()


def digest_of(name, count, seed=0):
    items = CAMPAIGNS[name].source(Settings(effort=Effort.QUICK, seed=seed), name).items
    return md5(" ".join(md5(repr(item))[:8] for item in islice(items, count)))[:12]


@pytest.mark.parametrize(("name", "count", "digest"), RELEASED)
def test_the_drawn_cases_are_those_of_the_release(name, count, digest):
    assert digest_of(name, count) == digest


def test_another_seed_brings_other_cases():
    name, count, digest = RELEASED[0]
    assert digest_of(name, count, seed=1) != digest

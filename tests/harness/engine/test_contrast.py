"""A factor is called needed only if the counts with it and without it are beyond chance."""

import pytest

from refsat.core.results import Deadline
from refsat.harness.engine.case import Case, Factor, Limits
from refsat.harness.engine.contrast import BUDGET, MAX_PAIRS, cures, on_copies
from refsat.harness.engine.experiments import Experiments
from refsat.harness.engine.rules import Rule
from refsat.harness.failure import Part, RuleBroken
from refsat.harness.settings import Settings
from tests.harness.engine.fakes import RULE, Timed, campaign_of, failure_of

ZERO = Factor(
    "a zero",
    Part.INPUT,
    lambda case: 0 in case.content,
    lambda case: case.holding(tuple(filter(None, case.content))),
)
FAILURE = failure_of(Case((0, 1)))


def experiments_on(fails, seconds=0.001):
    def judge(run):
        if fails(run.case.content):
            raise RuleBroken("It is wrong.")

    subject = Timed(lambda case: seconds)
    rules = {RULE: Rule(RULE, "", False, False, False, judge, (campaign_of(),))}
    return Experiments(Settings(), Limits(10), rules, lambda campaign: subject, Deadline())


@pytest.mark.parametrize(
    ("fails", "counts", "is_needed"),
    [
        (lambda numbers: 0 in numbers, (7, 0, 7), True),
        (lambda numbers: 0 in numbers and numbers[-1] % 5 == 0, (7, 0, 31), True),
        (lambda numbers: 0 in numbers or numbers[-1] == 1002, (10, 1, 10), True),
        (lambda numbers: True, (3, 3, 3), False),
        (lambda numbers: sum(numbers, len(numbers)) % 2, (2, 3, 5), False),
        (lambda numbers: 0 in numbers and numbers[-1] % 20 == 0, (3, 0, MAX_PAIRS), False),
    ],
    ids=["always", "now and then", "with one stray", "no matter", "by luck", "too rare to tell"],
)
def test_the_counts_decide(fails, counts, is_needed):
    contrast = on_copies(experiments_on(fails), FAILURE, ZERO)
    assert (contrast, contrast.is_sharp) == (counts, is_needed)


def test_one_lucky_cure_is_not_enough():
    experiments = experiments_on(lambda numbers: numbers != (1,))
    assert cures(experiments, FAILURE, ZERO)
    assert not on_copies(experiments, FAILURE, ZERO).is_sharp


def test_a_slow_subject_gets_few_pairs_and_no_blame():
    experiments = experiments_on(lambda numbers: 0 in numbers, seconds=BUDGET / 4)
    contrast = on_copies(experiments, FAILURE, ZERO)
    assert contrast.pairs == 3 and not contrast.is_sharp

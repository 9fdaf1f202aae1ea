"""Slow growth is told from a cliff. The clock here is made up."""

import re

import pytest

from refsat import Formula
from refsat.families.uniform import uniform
from refsat.harness.cases.formula.kind import FORMULAS
from refsat.harness.engine.case import Case, Limits
from refsat.harness.engine.growth import measure_growth
from tests.harness.engine.fakes import NUMBERS, Timed

LIMIT = 10


def growth_of(kind, content, cost):
    subject = Timed(lambda case: cost(case.content))
    growth = measure_growth(
        kind, Case(content), lambda case, seconds: subject.run(case, Limits(seconds)), LIMIT, 0
    )
    return growth, subject.allowed


@pytest.mark.parametrize(
    ("cost", "is_slow"),
    [
        (lambda n: 2 ** (n / 4) / 1e6, True),
        (lambda n: n**3 / 1e4, True),
        (lambda n: 2 ** (n - 51) * 0.24, True),
        (lambda n: 1e9 if n > 50 else 0.2 if n < 50 else 2, False),
        (lambda n: 1e9 if n > 50 else 0.001, False),
        (lambda n: 1e9 if n > 50 else n / 100, False),
        (lambda n: 1e9, False),
    ],
    ids=[
        "exponential",
        "cubic",
        "steep",
        "one point",
        "a cliff",
        "a cliff after a little growth",
        "always",
    ],
)
def test_only_times_that_rise_to_near_the_limit_are_growth(cost, is_slow):
    growth, allowed = growth_of(NUMBERS, tuple(range(100)), lambda numbers: cost(len(numbers)))
    assert growth.is_slow == is_slow and max(allowed) <= LIMIT


def test_slow_growth_is_reported_with_the_size_that_it_reached():
    growth, _ = growth_of(FORMULAS, uniform(60, 1), lambda one: 2 ** (one.variables / 2) / 1e6)
    assert growth.is_slow
    assert re.search(r"s with \d\d variables,? and more than 10 s with 60", growth.account)


def test_growth_is_seen_where_a_unit_clause_decides_everything():
    def cost(formula):
        return 0 if 1 in map(len, formula) else 2 ** (len(formula) / 4) / 1e6

    chain = Formula([[-v, v + 1] for v in range(1, 200)] + [[-200, 1]])
    assert growth_of(FORMULAS, chain, cost)[0].is_slow


def test_a_hang_has_no_sizes_in_between_and_costs_little():
    growth, allowed = growth_of(FORMULAS, uniform(60, 1), lambda f: 1e9 if f.variables > 30 else 0)
    assert not growth.is_slow and sum(allowed) < 2 * LIMIT

from itertools import chain, islice

import pycosat
import pytest
from hypothesis import given, settings

from refsat.core.random import SplitMix64
from refsat.families.uniform import random_clause
from refsat.harness.strategies.ladder import rungs
from refsat.harness.strategies.simplifiable import (
    REWRITINGS,
    Circuit,
    rewrite,
    simplifiable_formulas,
)


def is_plain(formula):
    used = set(map(abs, chain.from_iterable(formula)))
    return len(used) == formula.variables and all(len(set(map(abs, c))) == len(c) for c in formula)


def test_every_rung_is_what_it_says():
    ladder = list(rungs())
    for number, (formula, model) in enumerate(ladder):
        assert is_plain(formula)
        assert formula.satisfiable == (model is not None)
        if model:
            assert sorted(map(abs, model)) == list(range(1, formula.variables + 1))
            assert not any(map(set(model).isdisjoint, formula))
        elif number < 20:
            assert pycosat.solve(formula) == "UNSAT"
    assert sum(rung.model is None for rung in ladder) == len(ladder) // 4
    assert list(islice(rungs(), 5)) == ladder[:5]


@pytest.mark.parametrize("way", dict.fromkeys(REWRITINGS))
def test_a_rewriting_keeps_exactly_the_models_of_the_core(way):
    for seed in range(64):
        random = SplitMix64(seed)
        values = random_clause(random, 4, 4)
        core = [random_clause(random, 4, 2 + random.below(2)) for _ in range(4)]
        circuit = Circuit(random, values)
        rewrite(circuit, core, 100, [way])
        is_model = not any(map(set(values).isdisjoint, core))
        assert (pycosat.solve(circuit.clauses + [[x] for x in values]) != "UNSAT") == is_model
        assert any(map(circuit.true.isdisjoint, circuit.clauses)) != is_model


@settings(max_examples=30, derandomize=True, deadline=None, database=None)
@given(simplifiable_formulas(40))
def test_a_simplifiable_formula_has_its_verdict(formula):
    assert is_plain(formula)
    assert formula.satisfiable == (pycosat.solve(formula) != "UNSAT")

from itertools import product

import pytest
from hypothesis import given

from refsat import Formula
from refsat.families.instance import Instance
from refsat.harness import oracles
from refsat.harness.errors import SuiteError
from refsat.harness.oracles import Truth, brute_force, truth_of
from refsat.harness.strategies import formulas_with_sparse_variables, tiny_formulas


@given(tiny_formulas())
def test_the_truth_table_agrees_with_trying_every_assignment(formula):
    signs = product(*((v, -v) for v in range(1, formula.variables + 1)))
    assert brute_force(formula) == any(all(set(c) & set(s) for c in formula) for s in signs)


@given(formulas_with_sparse_variables(100_000))
def test_a_witness_speaks_of_the_formulas_own_variables(formula):
    truth = truth_of(formula)
    assert truth.satisfiable == all(set(clause) & set(truth.model or ()) for clause in formula)


@pytest.mark.parametrize("lie", [Truth(False), Truth(True, [-1, -2])])
def test_a_lying_oracle_is_the_suites_error(lie, monkeypatch):
    monkeypatch.setitem(oracles.ORACLES, "pycosat", lambda clauses: lie)
    with pytest.raises(SuiteError, match="disagree"):
        truth_of(Formula([[1, 2]]))


def test_a_wrong_planted_verdict_is_the_suites_error():
    with pytest.raises(SuiteError, match="its construction: UNSAT"):
        truth_of(Instance([[1]], False))


def test_the_solver_is_not_blamed_for_it(monkeypatch, try_rule, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))  # So that the oracles are asked.
    monkeypatch.setitem(oracles.ORACLES, "pycosat", lambda clauses: Truth(True, []))
    outcome = try_rule("answers.three-sat", "pysat:minisat22")
    assert outcome.status == "error" and not outcome.saved
    assert "not the solver" in outcome.message

import pycosat
import pytest
from hypothesis import given

from refsat.harness import strategies
from refsat.harness.cases.formula.factors import IRREGULARITIES
from refsat.harness.engine.case import Case
from refsat.harness.engine.drawing import draw

MAIN = [
    *("three_sat", "mixed_widths", "binary_formulas", "critical_formulas", "one_model_or_none"),
    *("formulas_with_units", "formulas_with_pure_literals"),
    *("circuits", "parity_formulas", "colourings", "chains"),
]
LARGE = ["hard_formulas", "long_chains", "deep_formulas", "many_pieces", "long_clauses"]
LARGE += ["long_lemmas", "long_implications", "large_counts"]


def sample(strategy, count, seed=0):
    return [formula for (formula,) in draw([strategy], count, seed)]


def odd_things(formula):
    found = {factor.name for factor in IRREGULARITIES if factor.is_in(Case(formula))}
    return found - {"a repeated clause", "a unit clause"}  # Chance brings some of these.


@pytest.mark.parametrize("name", MAIN + LARGE)
def test_plain_formulas_with_true_verdicts_about_half_unsatisfiable(name):
    strategy = getattr(strategies, name)
    formulas = sample(strategy(), 150) if name in MAIN else sample(strategy(12), 20)
    verdicts = [pycosat.solve(formula) != "UNSAT" for formula in formulas]
    for formula, verdict in zip(formulas, verdicts, strict=True):
        assert formula.satisfiable in (None, verdict)
        assert not odd_things(formula)
    assert name in LARGE or 0.35 <= verdicts.count(False) / len(verdicts) <= 0.65


@pytest.mark.parametrize(
    ("name", "oddity"),
    [
        ("repeated_literals", "a repeated literal"),
        ("tautologies", "a tautology"),
        ("empty_clause", "an empty clause"),
        ("opposite_units", "opposite units"),
        ("unused_variables", "an unused variable"),
        ("sparse_variables", "an unused variable"),
    ],
)
def test_a_degenerate_formula_has_its_oddity(name, oddity):
    for formula in sample(getattr(strategies, f"formulas_with_{name}")(), 30):
        assert odd_things(formula) == {oddity}


def test_matchings_have_their_verdicts():
    formulas = sample(strategies.matchings(4), 40)
    assert {formula.satisfiable for formula in formulas} == {False, True}
    for formula in formulas:
        assert formula.satisfiable == (pycosat.solve(formula) != "UNSAT")
        assert not odd_things(formula)


@given(strategies.one_model_or_none())
def test_strategies_work_under_plain_hypothesis(formula):
    assert len(list(pycosat.itersolve(formula))) == formula.satisfiable


def test_the_seed_alone_decides_the_cases():
    strategy = strategies.mixed_widths()
    assert sample(strategy, 20, 1) == sample(strategy, 20, 1) != sample(strategy, 20, 2)

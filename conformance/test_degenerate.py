"""Level `answers`: formulas and clauses that are odd, but legal."""

from functools import partial

from refsat import Formula
from refsat.harness import strategies as formulas
from refsat.harness.engine.campaign import Turn
from refsat.harness.engine.rules import rule
from refsat.harness.levels import solving
from refsat.harness.levels.answers import assert_right_answer

given = partial(solving.given, turn=Turn.EARLY)
each = partial(solving.each, turn=Turn.EARLY)


@rule("answers.empty-formula", hunts="an empty model mistaken for no model")
@each(lambda settings: [Formula([]), Formula([], variables=3)])
def test_no_clauses_are_satisfiable(run):
    """A formula is a conjunction (Lynce §2), so one with no clauses is satisfiable."""
    assert_right_answer(run)


@rule("answers.empty-clause", hunts="a parser that skips a clause with no literals")
@given(formulas.formulas_with_empty_clause(), formulas=40)
def test_an_empty_clause_is_unsatisfiable(run):
    """A clause is a disjunction (Lynce §2), so one with no literals is unsatisfiable."""
    assert_right_answer(run)


@rule("answers.opposite-units", hunts="a unit that overwrites an earlier value, or is skipped")
@given(formulas.formulas_with_opposite_units(), formulas=40)
def test_opposite_units_conflict(run):
    """A variable has one value (Lynce §2), so the clauses (x) and (-x) are unsatisfiable."""
    assert_right_answer(run)


@rule("answers.repeated-literal", hunts="both watches on one literal, or a counter off by one")
@given(formulas.formulas_with_repeated_literals(), formulas=150)
def test_repeated_literals_mean_one(run):
    """A clause is a set of literals (Lynce §2), so repeating one changes nothing."""
    assert_right_answer(run)


@rule("answers.tautology", hunts="comparing variables where literals are meant")
@given(formulas.formulas_with_tautologies(), formulas=120)
def test_tautologies_are_satisfied(run):
    """A clause with both x and -x is satisfied by every assignment (Spence §3.1)."""
    assert_right_answer(run)


@rule("answers.repeated-clause", hunts="two equal clauses that each subsume the other")
@given(formulas.formulas_with_repeated_clauses(), formulas=80)
def test_repeated_clauses_mean_one(run):
    """A formula is a conjunction (Lynce §2), so repeating or weakening a clause changes nothing."""
    assert_right_answer(run)


@rule("answers.unused-variables", hunts="arrays sized by the clauses but walked by the header")
@given(formulas.formulas_with_unused_variables(), formulas=60)
def test_unused_variables_are_free(run):
    """The header may declare variables that no clause uses (the DIMACS format)."""
    assert_right_answer(run)


@rule("answers.sparse-variables", hunts="counting the variables where the highest is meant")
@given(formulas.formulas_with_sparse_variables(), formulas=60)
def test_variables_may_have_gaps(run):
    """The variables in use need not be consecutive (the DIMACS format)."""
    assert_right_answer(run)


@rule("answers.tiny", hunts="two oddities that meet, such as a repeated literal in a unit clause")
@given(formulas.tiny_formulas(), formulas=150)
def test_any_tiny_formula(run):
    """Any list of clauses over a few variables gets the right answer (Lynce §2)."""
    assert_right_answer(run)

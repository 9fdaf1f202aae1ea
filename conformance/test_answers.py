"""Level `answers`: the verdict and the model, on formulas with nothing odd about them."""

from refsat.families.classes import i_class, pc_class
from refsat.harness import strategies as formulas
from refsat.harness.engine.rules import rule
from refsat.harness.levels.answers import assert_right_answer
from refsat.harness.levels.searches import CORPUS, LADDER, SIMPLIFIABLE
from refsat.harness.levels.solving import given, given_large, sized
from refsat.harness.settings import ByEffort
from refsat.harness.strategies.building import seeds
from refsat.harness.strategies.inprocessing import hard_circuits


@rule("answers.mixed-widths", hunts="a fault in propagation, analysis, backtracking or printing")
@given(sized(formulas.mixed_widths, 16, 30, 50), formulas=400)
def test_clauses_of_any_width(run):
    """A formula is satisfiable when some assignment satisfies every clause (Lynce §2)."""
    assert_right_answer(run)


@rule("answers.three-sat", hunts="a fault in propagation, analysis or backtracking")
@given(sized(formulas.three_sat, 20, 40, 80), formulas=50)
def test_three_sat(run):
    """Random 3-SAT at the threshold gets the right answer (Lynce §2)."""
    assert_right_answer(run)


@rule("answers.critical", hunts="a learnt clause that does not follow, or a lost clause")
@given(sized(formulas.critical_formulas, 24, 70, 110), formulas=250)
def test_one_clause_decides(run):
    """A formula that one clause takes from satisfiable to not gets the right answer (Lynce §2)."""
    assert_right_answer(run)


@rule("answers.one-model", hunts="pruning that cuts off part of the search space")
@given(formulas.one_model_or_none(), formulas=100)
def test_the_only_model_is_found(run):
    """A formula with exactly one model gives it, and none once it is excluded (Lynce §2)."""
    assert_right_answer(run)


@rule("answers.binary-clauses", hunts="the special case for binary clauses, or for equivalences")
@given(sized(formulas.binary_formulas, 16, 40, 120), formulas=100)
def test_binary_clauses(run):
    """A binary clause is two implications, which may form cycles (Lynce §4.4)."""
    assert_right_answer(run)


@rule("answers.unit-clauses", hunts="a satisfied clause taken as unit, or a unit not propagated")
@given(sized(formulas.formulas_with_units, 10, 20, 40), formulas=100)
def test_unit_clauses(run):
    """A unit clause forces its literal, wherever it stands in the file (Lynce §2)."""
    assert_right_answer(run)


@rule("answers.pure-literals", hunts="a pure literal that is removed but not put in the model")
@given(formulas.formulas_with_pure_literals(), formulas=60)
def test_pure_literals(run):
    """Clauses that a pure literal removes are still satisfied by the model (Spence §3.1)."""
    assert_right_answer(run)


@rule("answers.circuits", hunts="gate detection or variable elimination, or the model after it")
@given(sized(formulas.circuits, 6, 20, 40), formulas=100)
def test_circuits(run):
    """A circuit in clauses is satisfiable when some input makes its output true (Lynce §2)."""
    assert_right_answer(run)


@rule("answers.hard-circuits", hunts="variable elimination in mid-search")
@given_large(sized(hard_circuits, 30, 180, 210), formulas=ByEffort(2, 6, 30))
def test_circuits_that_take_many_conflicts(run):
    """A model gives the right value to every gate, however long the search was (Lynce §2)."""
    assert_right_answer(run)


@rule("answers.parity", hunts="reasoning about xor, or clauses over the same variables confused")
@given(sized(formulas.parity_formulas, 12, 20, 32), formulas=70)
def test_parity(run):
    """Equations modulo 2 in clauses get the right answer (Spence §6)."""
    assert_right_answer(run)


@rule("answers.wide-parity", hunts="a mask of signs that is too narrow, or a long xor cut wrongly")
@given(sized(formulas.wide_parity_formulas, 6, 8, 8), formulas=40)
def test_wide_parity(run):
    """Equations of five to eight variables, whole or not, get the right answer (Spence §6)."""
    assert_right_answer(run)


@rule("answers.at-most-one", hunts="finding cliques among binary clauses, or adding variables")
@given(sized(formulas.at_most_one_formulas, 9, 14, 24), formulas=50)
def test_at_most_one(run):
    """At most one of eight or more literals, in pairs, gets the right answer (Lynce §5.2)."""
    assert_right_answer(run)


@rule("answers.colouring", hunts="a fault that needs symmetry or at-most-one constraints")
@given(sized(formulas.colourings, 7, 12, 20), formulas=50)
def test_colouring(run):
    """Graph colouring in clauses gets the right answer (Lynce §5.2)."""
    assert_right_answer(run)


@rule("answers.matching", hunts="a restart, a deletion round, or a counter of conflicts that wraps")
@given(sized(formulas.matchings, 4, 6, 6), formulas=360)
def test_matching(run):
    """A search may end at any point between two restarts (Lynce §3.2)."""
    assert_right_answer(run)


@rule("answers.chains", hunts="propagation that stops before its queue is empty")
@given(sized(formulas.chains, 30, 60, 300), formulas=50)
def test_chains(run):
    """The unit clause rule is applied until no clause is unit (Lynce §2)."""
    assert_right_answer(run)


def three_of(member_of_its_class):
    """A saved case has no seed, for it is the member that failed."""

    def members(case, seed=None):
        if seed is None:
            return [case]
        return [case.holding(member_of_its_class(case.content, seed + n)) for n in range(3)]

    return members


@rule("answers.reordering", hunts="a fault that depends on the order of clauses or literals")
@given(sized(formulas.circuits, 4, 10, 20), seeds, formulas=24, expand=three_of(i_class))
def test_reordering_keeps_the_answer(run):
    """The order of clauses and of literals does not matter (QingTing §3, the I class)."""
    assert_right_answer(run)


@rule("answers.renaming", hunts="a fault that depends on a variable's number or sign")
@given(sized(formulas.colourings, 6, 9, 14), seeds, formulas=24, expand=three_of(pc_class))
def test_renaming_keeps_the_answer(run):
    """Renaming and complementing variables keeps the answer (QingTing §3, the PC class)."""
    assert_right_answer(run)


@rule("answers.simplifiable", hunts="a simplification, or the rebuilding of the model after it")
@SIMPLIFIABLE
def test_formulas_that_can_be_simplified(run):
    """Simplifying gates, equivalences and redundant clauses keeps the answer (Järvisalo, Heule and
    Biere)."""
    assert_right_answer(run)


@rule("answers.long-search", hunts="code that first runs after thousands of conflicts")
@LADDER
def test_ever_longer_searches(run):
    """The answer is right however long the solver searches and simplifies (Järvisalo, Heule and
    Biere)."""
    assert_right_answer(run)


@rule("answers.corpus", hunts="something that the generated formulas lack")
@CORPUS
def test_your_own_files(run):
    """Each file of `--corpus` that is decided in time gets the right answer (Lynce §2)."""
    assert_right_answer(run)

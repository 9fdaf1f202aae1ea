"""The level `incremental`: a solver keeps the promises of `ipasir.h` over many calls.

Programs add clauses, assume, solve and read the answer, and the judge in
`refsat/checks/incremental/` sees each reply. The rules share those runs.
docs/manual/incremental.md is the manual.
"""

from refsat.harness.engine.rules import rule
from refsat.harness.levels.incremental import assert_keeps, used


@rule("incremental.negative-literals", hunts="negating the result as well", advisory=True)
@used
def test_a_negative_literal_has_its_own_value(run):
    """`val(-x)` is the true literal, as `val(x)` is, and not its negation (IPASIR)."""
    assert_keeps("incremental.negative-literals", run, needs="val")


@rule("incremental.unseen-variables", hunts="a default of -1", advisory=True)
@used
def test_an_unseen_variable_has_a_value_or_none(run):
    """For a variable never given, `val(x)` is x, -x or 0 (common practice)."""
    assert_keeps("incremental.unseen-variables", run, needs="peek")


@rule("incremental.terminate-removed", hunts="no test for NULL", advisory=True)
@used
def test_the_terminate_callback_can_be_removed(run):
    """NULL removes the terminate callback (common practice)."""
    assert_keeps("incremental.terminate-removed", run, needs="terminate")


@rule("incremental.learnt-passed", hunts="an empty `set_learn`", advisory=True)
@used
def test_learnt_clauses_are_passed_on(run):
    """The learn callback gets the clauses that are learnt (IPASIR)."""
    assert_keeps("incremental.learnt-passed", run, needs="learn")


@rule("incremental.returns", hunts="an array that does not grow")
@used
def test_every_call_returns(run):
    """Every call that the solver's state allows returns in time (IPASIR)."""
    assert_keeps("incremental.returns", run)


@rule("incremental.verdict", hunts="an assumption that is lost or kept")
@used
def test_the_verdict_is_right(run):
    """The verdict is that of the clauses so far, under this call's assumptions alone (IPASIR)."""
    assert_keeps("incremental.verdict", run)


@rule("incremental.model", hunts="values from another call")
@used
def test_the_model_satisfies_the_query(run):
    """The model satisfies the clauses and the assumptions (IPASIR)."""
    assert_keeps("incremental.model", run)


@rule("incremental.values", hunts="a truth value taken for a literal")
@used
def test_results_are_well_formed(run):
    """`val` gives one value or none, `failed` 0 or 1, and `signature` a name (IPASIR)."""
    assert_keeps("incremental.values", run)


@rule("incremental.core", hunts="a final analysis that stops short")
@used
def test_the_core_is_unsatisfiable(run):
    """The core, minimal or not, is unsatisfiable with the clauses (IPASIR)."""
    assert_keeps("incremental.core", run)


@rule("incremental.core-assumed", hunts="an earlier core, or an implied literal")
@used
def test_the_core_is_among_the_assumptions(run):
    """A core holds only this call's assumptions (IPASIR)."""
    assert_keeps("incremental.core-assumed", run, needs="core")


@rule("incremental.terminate", hunts="a stop that is ignored, or taken for an answer")
@used
def test_a_search_can_be_stopped(run):
    """Told to stop by its callback, `solve` soon returns 0 or the right verdict (IPASIR)."""
    assert_keeps("incremental.terminate", run, needs="stop")


@rule("incremental.resumes", hunts="an early return that skips the cleaning up")
@used
def test_a_stopped_solver_can_be_used_again(run):
    """An interrupted call clears the assumptions, and later answers are right (IPASIR)."""
    assert_keeps("incremental.resumes", run, needs="stop")


@rule("incremental.learnt-follows", hunts="dropped assumptions, or internal literals")
@used
def test_learnt_clauses_follow(run):
    """A clause given to the learn callback follows from the clauses alone (IPASIR)."""
    assert_keeps("incremental.learnt-follows", run, needs="learn")


@rule("incremental.learnt-length", hunts="an off-by-one, or a missing 0")
@used
def test_learnt_clauses_are_short_enough(run):
    """A clause given to the learn callback is no longer than was asked (IPASIR)."""
    assert_keeps("incremental.learnt-length", run, needs="learn")


@rule("incremental.callbacks", hunts="a setter that keeps part of the old setting")
@used
def test_callbacks_get_their_data(run):
    """Only the callback that was last set is called, with its own data (IPASIR)."""
    assert_keeps("incremental.callbacks", run, needs="learn")


@rule("incremental.independent", hunts="a static or class variable")
@used
def test_solvers_are_independent(run):
    """Solvers in one process do not affect one another (IPASIR)."""
    assert_keeps("incremental.independent", run, needs="init")

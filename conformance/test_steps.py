"""Level `steps`: every line of a trace is legal. docs/spec/traces.md defines the lines.

The rules share their formulas with those of `proofs`. Each formula is solved and judged once.
"""

from refsat.harness.engine.rules import rule
from refsat.harness.levels.searches import searched
from refsat.harness.levels.steps import assert_keeps, assert_written


@rule("steps.written", hunts="a fault that only tracing reaches")
@searched
def test_a_trace_is_written(run):
    """A solver asked for a trace still answers, and writes the file (docs/spec/traces.md)."""
    assert_written(run)


@rule("steps.well-formed", hunts="a print statement that lacks a space or the 0")
@searched
def test_the_trace_can_be_read(run):
    """Each line is a comment, or one step in DIMACS literals (docs/spec/traces.md)."""
    assert_keeps("steps.well-formed", run)


@rule("steps.decision-free", hunts="a heap that holds assigned variables")
@searched
def test_decisions_are_free(run):
    """A decision is on a free variable (Lynce §3.1)."""
    assert_keeps("steps.decision-free", run)


@rule("steps.propagation-complete", hunts="a broken watch")
@searched
def test_propagation_is_complete(run):
    """A decision is made only when no clause is unit or unsatisfied (Lynce §3.1)."""
    assert_keeps("steps.propagation-complete", run)


@rule("steps.implication-unit", hunts="a search for a watch that misses a literal")
@searched
def test_implications_have_unit_reasons(run):
    """An implied literal is the one free literal of a live unit clause (Lynce §2)."""
    assert_keeps("steps.implication-unit", run)


@rule("steps.conflict-unsatisfied", hunts="a value that outlives its level")
@searched
def test_conflicts_are_unsatisfied(run):
    """A conflict is a live clause whose literals are all false (Lynce §2)."""
    assert_keeps("steps.conflict-unsatisfied", run)


@rule("steps.learnt-follows", hunts="a literal lost in analysis or minimisation")
@searched
def test_learnt_clauses_follow(run):
    """Unit propagation over the live clauses derives each learnt clause. In version 2 it follows,
    or is RAT on its first literal (Lynce §3.3; Järvisalo, Heule and Biere, Learn)."""
    assert_keeps("steps.learnt-follows", run)


@rule("steps.backtrack-level", hunts="a level read from a free variable")
@searched
def test_backtracks_go_back(run):
    """A backtrack is to the current level or a lower one (Lynce §3.1)."""
    assert_keeps("steps.backtrack-level", run)


@rule("steps.forget-safe", hunts="deleting a locked clause")
@searched
def test_forgetting_is_safe(run):
    """A forgotten clause is live, is no reason above level 0, and is learnt or satisfied at
    level 0. In version 2 it may also follow from the other irredundant clauses (Lynce §3.3;
    Järvisalo, Heule and Biere, Forget)."""
    assert_keeps("steps.forget-safe", run)


@rule("steps.keep-live", hunts="a resolvent that is stored without a `learn` line")
@searched
def test_kept_clauses_are_live(run):
    """A clause that is kept is live (Järvisalo, Heule and Biere, Strengthen)."""
    assert_keeps("steps.keep-live", run)


@rule("steps.weaken-safe", hunts="a resolvent left out, or a clause taken for blocked")
@searched
def test_weakening_is_safe(run):
    """A weakened clause is live, is no reason above level 0, and is RAT on its first literal among
    the irredundant clauses (Järvisalo, Heule and Biere, Weaken)."""
    assert_keeps("steps.weaken-safe", run)


@rule("steps.model-rebuilt", hunts="a reconstruction stack walked in the wrong order")
@searched
def test_the_model_is_rebuilt(run):
    """Where the weakened clauses mend the trace's values into a model, the printed model is one too
    (Järvisalo, Heule and Biere, on solution reconstruction)."""
    assert_keeps("steps.model-rebuilt", run)


@rule("steps.reverse-refuted", hunts="flipping the wrong decision")
@searched
def test_reversals_follow_conflicts(run):
    """Only the decision that has just met a conflict is reversed (Andrews and Schultz)."""
    assert_keeps("steps.reverse-refuted", run)


@rule("steps.reaches-answer", hunts="a trace file that is not flushed")
@searched
def test_the_trace_reaches_the_answer(run):
    """A trace reaches a conflict at level 0, or satisfies the formula (Lynce §3.1)."""
    assert_keeps("steps.reaches-answer", run)


@rule("steps.answer-agrees", hunts="a model copied after the last backtrack")
@searched
def test_the_answer_is_the_traces(run):
    """The printed answer is the one that the trace reaches (docs/spec/traces.md)."""
    assert_keeps("steps.answer-agrees", run)

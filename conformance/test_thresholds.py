"""Level `answers`: formulas that are hard, deep, wide or long enough to cross a threshold."""

from refsat import Formula
from refsat.harness import strategies as formulas
from refsat.harness.engine.campaign import Turn
from refsat.harness.engine.rules import rule
from refsat.harness.levels.answers import assert_right_answer
from refsat.harness.levels.solving import each, given_large, sized
from refsat.harness.settings import ByEffort, Effort


def one_huge_clause(settings):
    """Some solvers keep a clause's size in 18 bits. A solver must print 300,000 values for this."""
    if settings.effort is Effort.THOROUGH:
        yield Formula([range(1, 300_001), [-1, -2]])


@rule("answers.large-variables", hunts="a narrow type, or a short output buffer")
@given_large(
    sized(formulas.formulas_with_sparse_variables, 400, 100_000, 1_500_000),
    formulas=ByEffort(3, 5, 10),
)
def test_large_variable_numbers(run):
    """A variable's number may be large, and the model as long (the DIMACS format)."""
    assert_right_answer(run)


@rule(
    "answers.long-clause",
    hunts="a buffer of fixed size for a line or a clause, or a narrow type for its size",
)
@given_large(sized(formulas.long_clauses, 300, 2500, 80_000), formulas=ByEffort(3, 8, 8))
@each(one_huge_clause, name="a huge clause", turn=Turn.LATE, patience=3)
def test_long_clauses(run):
    """A clause, and so a line, may be of any length (the DIMACS format)."""
    assert_right_answer(run)


@rule(
    "answers.deep-search",
    hunts="recursion, a narrow type for decision levels, or a file longer than a buffer",
)
@given_large(sized(formulas.deep_formulas, 300, 5000, 80_000), formulas=ByEffort(1, 2, 3))
def test_deep_decision_stacks(run):
    """There may be as many decision levels as variables (Lynce §3.1)."""
    assert_right_answer(run)


@rule("answers.deep-conflicts", hunts="decision levels kept in a narrow type or mask")
@given_large(sized(formulas.many_pieces, 2, 90, 300), formulas=ByEffort(2, 5, 20))
def test_conflicts_at_every_depth(run):
    """A conflict is analysed alike at any decision level (Lynce §3.3)."""
    assert_right_answer(run)


@rule(
    "answers.long-lemma",
    hunts="a buffer of fixed size, or a narrow type, for a learnt clause or a watch list",
)
@given_large(sized(formulas.long_lemmas, 80, 800, 5000), formulas=ByEffort(4, 24, 60))
def test_long_learnt_clauses(run):
    """A learnt clause may be of any length (Lynce §3.3)."""
    assert_right_answer(run)


@rule("answers.long-implications", hunts="a limit on depth in analysis or minimisation")
@given_large(sized(formulas.long_implications, 8, 120, 1500), formulas=ByEffort(2, 12, 30))
def test_long_paths_to_a_conflict(run):
    """Any number of implications may lie between a decision and a conflict (Lynce §3.3)."""
    assert_right_answer(run)


@rule("answers.many-conflicts", hunts="restarts, clause deletion or rescaling")
@given_large(sized(formulas.hard_formulas, 36, 165, 200), formulas=ByEffort(2, 8, 40))
def test_thousands_of_conflicts(run):
    """Restarts and clause deletion do not change the answer (Lynce §3.2 and §3.3)."""
    assert_right_answer(run)


@rule(
    "answers.long-chain",
    hunts="recursion, a queue of fixed size, or 16 bits for a literal or a clause's address",
)
@given_large(sized(formulas.long_chains, 1500, 80_000, 300_000), formulas=ByEffort(2, 2, 8))
def test_long_chains(run):
    """A chain of implications may be as long as the formula (Lynce §2)."""
    assert_right_answer(run)


@rule("answers.large-counts", hunts="16 bits for a level, or a clause's or list's size")
@given_large(sized(formulas.large_counts, 400, 80_000, 160_000), formulas=ByEffort(2, 2, 8))
def test_large_counts(run):
    """A decision level, a clause's size and a list's length have no bound (Lynce §3.1 and §4)."""
    assert_right_answer(run)

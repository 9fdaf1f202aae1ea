"""The level `structures`: a data structure reports what the definitions say, and keeps its shape.

A state machine assigns, backtracks, adds and deletes, and after each step the judges in
`refsat/checks/` look at the report, the snapshot and the claims. The rules share those runs: each
fails if it was the first to be broken in one of them. docs/spec/protocol.md states them in full.
"""

from refsat.harness.engine.rules import rule
from refsat.harness.levels.structures import assert_keeps, scripted


@rule("structures.protocol", hunts="an index out of range, or a missing line in a snapshot")
@scripted
def test_every_request_is_answered(run):
    """Every legal request gets a well-formed reply, in time (docs/spec/protocol.md)."""
    assert_keeps("structures.protocol", run)


@rule(
    "structures.report-complete",
    hunts="leaving a list early, skipping an entry of it, or both watches on one literal",
)
@scripted
def test_no_clause_is_missed(run):
    """Every clause that an assignment makes unit or unsatisfied is reported (Lynce §2)."""
    assert_keeps("structures.report-complete", run)


@rule(
    "structures.report-sound",
    hunts="a search for a new reference that stops short, or a true literal taken for another",
)
@scripted
def test_nothing_else_is_reported(run):
    """A reported clause was made unit, with that literal, or unsatisfied, by this assignment, and
    is reported once (Lynce §2)."""
    assert_keeps("structures.report-sound", run)


@rule("structures.deletion", hunts="a clause that is left on one of its lists, or among the hidden")
@scripted
def test_a_deleted_clause_is_gone(run):
    """A deleted clause is never again reported, listed or claimed (Lynce §3.3)."""
    assert_keeps("structures.deletion", run, needs="delete")


@rule("structures.literals-kept", hunts="a swap that overwrites one of its two literals")
@scripted
def test_no_literal_is_lost_or_gained(run):
    """The structure holds the clauses that it was given, each with the same literals (Lynce §4)."""
    assert_keeps("structures.literals-kept", run, needs="snapshot")


@rule(
    "structures.counters",
    hunts="a counter that is too narrow, is not set on adding, or is undone wrongly",
)
@scripted
def test_counters_equal_a_recount(run):
    """A clause's counters are the numbers of its true and its false literals (Lynce §4.1.2)."""
    assert_keeps("structures.counters", run, "snapshot", lambda design: design.counters)


@rule("structures.hidden-literals", hunts="literals that are restored in the wrong order")
@scripted
def test_assigned_literals_are_hidden(run):
    """A clause hides its true and its false literals, and no others (Lynce §4.1.1)."""
    assert_keeps(
        "structures.hidden-literals", run, "snapshot", lambda design: design.hides_literals
    )


@rule("structures.hidden-clauses", hunts="a clause that is kept by the wrong true literal")
@scripted
def test_satisfied_clauses_are_hidden(run):
    """A clause is hidden from its lists exactly while it is satisfied (Lynce §4.1.3)."""
    assert_keeps("structures.hidden-clauses", run, "snapshot", lambda design: design.hides_clauses)


@rule("structures.adjacency-lists", hunts="a clause that is put back on only some of its lists")
@scripted
def test_adjacency_lists_are_complete(run):
    """A clause that is not hidden is on the list of each of its literals, once (Lynce §4.1)."""
    assert_keeps(
        "structures.adjacency-lists",
        run,
        "snapshot",
        lambda design: design.adjacency or design.small_clauses,
    )


@rule("structures.head-tail-order", hunts="a head or tail that backtracking does not move back")
@scripted
def test_head_and_tail_enclose_the_rest(run):
    """The head is not past the tail, and every literal outside them is false (Lynce §4.2.1)."""
    assert_keeps("structures.head-tail-order", run, "snapshot", lambda design: design.head_tail)


@rule("structures.sifting-order", hunts="false literals that are moved out but not sorted by level")
@scripted
def test_sifted_literals_are_in_order(run):
    """Sifted literals are false, and their levels rise toward the middle (Lynce §4.2.3)."""
    assert_keeps("structures.sifting-order", run, "snapshot", lambda design: design.sifts)


@rule(
    "structures.watch-validity",
    hunts="a search for a new watch that stops short, or that takes a false literal",
)
@scripted
def test_a_false_reference_has_an_excuse(run):
    """A watch, head or tail is false only if, by its level, the clause was satisfied or had no
    other literal to offer (Lynce §4.2.2)."""
    assert_keeps(
        "structures.watch-validity",
        run,
        "snapshot",
        lambda design: design.watches or design.head_tail,
    )


@rule("structures.watch-lists", hunts="a reference that moves in the clause but not in the lists")
@scripted
def test_lists_agree_with_references(run):
    """A clause is on the lists of the literals that it refers to, and no others (Lynce §4.2)."""
    assert_keeps("structures.watch-lists", run, "snapshot", lambda design: design.lazy)


@rule("structures.reference-counts", hunts="an old reference that is left on its list")
@scripted
def test_references_are_bounded(run):
    """A clause has at most two references in WL, four with sifting, and otherwise one for each
    literal (Lynce, Table 1)."""
    assert_keeps("structures.reference-counts", run, needs="snapshot")


@rule(
    "structures.accuracy-sound",
    hunts="a span measured without its values, or a true literal overlooked",
)
@scripted
def test_claims_are_true(run):
    """A clause that is claimed to be satisfied, binary or ternary is so (Lynce §5.3)."""
    assert_keeps("structures.accuracy-sound", run, needs="accuracy")


@rule("structures.accuracy-exact", hunts="a clause's size taken for the number of free literals")
@scripted
def test_adjacency_lists_know_everything(run):
    """Adjacency lists claim every satisfied, binary and ternary clause (Lynce §5.3)."""
    assert_keeps("structures.accuracy-exact", run, "accuracy", lambda design: design.exact)


@rule("structures.accuracy-evident", hunts="looking at only one of the two references")
@scripted
def test_lazy_structures_know_what_their_references_show(run):
    """A lazy structure claims at least what the references in its snapshot show (Lynce §5.3)."""
    assert_keeps(
        "structures.accuracy-evident", run, "accuracy snapshot", lambda design: design.lazy
    )


@rule("structures.accuracy-unordered", hunts="scanning the clause to count its free literals")
@scripted
def test_watches_show_no_size(run):
    """Two watches in no order claim no clause to be binary or ternary (Lynce §5.3)."""
    assert_keeps(
        "structures.accuracy-unordered",
        run,
        "accuracy",
        lambda design: design.watches and not design.span,
    )

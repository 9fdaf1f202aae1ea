"""Level `proofs`: every proof, lemma by lemma. docs/spec/proofs.md gives the formats.

The rules share their formulas with those of `steps`. Each formula is solved and judged once.
"""

from refsat.harness.engine.rules import rule
from refsat.harness.levels.proofs import assert_accepted, assert_keeps, assert_written
from refsat.harness.levels.searches import searched


@rule("proofs.written", hunts="a fault that only proof logging reaches")
@searched
def test_a_proof_is_written(run):
    """A solver asked for a proof still answers rightly, and writes it (docs/spec/proofs.md)."""
    assert_written(run)


@rule("proofs.well-formed", hunts="a file that is not flushed, or holds other output")
@searched
def test_the_proof_can_be_read(run):
    """A proof is whole steps of DRAT, LRAT, FRAT or TraceCheck (docs/spec/proofs.md)."""
    assert_keeps("proofs.well-formed", run)


@rule("proofs.lemma-follows", hunts="a literal lost in analysis or minimisation")
@searched
def test_every_lemma_follows(run):
    """Every lemma follows from the clauses before it, by RUP or RAT (Wetzler, Heule and Hunt)."""
    assert_keeps("proofs.lemma-follows", run)


@rule("proofs.needed-clauses-kept", hunts="a deletion that is logged too early")
@searched
def test_no_clause_is_deleted_too_early(run):
    """A clause is deleted only after the last lemma that needs it (Wetzler, Heule and Hunt)."""
    assert_keeps("proofs.needed-clauses-kept", run)


@rule("proofs.refutes", hunts="a proof file that is not flushed")
@searched
def test_the_proof_reaches_a_conflict(run):
    """A proof reaches the empty clause, or in DRAT a conflict at level 0 (docs/spec/proofs.md)."""
    assert_keeps("proofs.refutes", run)


@rule(
    "proofs.deletes-live-clauses",
    hunts="a clause that is shortened without a lemma, or is logged after it is freed",
    advisory=True,
)
@searched
def test_deleted_clauses_are_there(run):
    """A deleted clause is in the formula or proof; drat-trim only warns (docs/spec/proofs.md)."""
    assert_keeps("proofs.deletes-live-clauses", run)


@rule(
    "proofs.reasons-kept",
    hunts="removing or shortening clauses without first logging the units of level 0",
    advisory=True,
)
@searched
def test_reasons_of_level_0_stay(run):
    """A value of level 0 keeps a reason; drat-trim forgives (docs/spec/proofs.md)."""
    assert_keeps("proofs.reasons-kept", run)


@rule(
    "proofs.strict-lrat", hunts="hints in the order of analysis, not of propagation", advisory=True
)
@searched
def test_strict_checkers_take_the_lrat(run):
    """An LRAT proof has its numbers rising and its hints in order (docs/spec/proofs.md)."""
    assert_keeps("proofs.strict-lrat", run)


@rule("proofs.checker-accepts", hunts="a step that is not logged, or is logged wrongly")
@searched
def test_your_own_checker_accepts_the_proof(run):
    """The command of `--proof-checker` accepts every refutation (docs/manual/conformance.md)."""
    assert_accepted(run)

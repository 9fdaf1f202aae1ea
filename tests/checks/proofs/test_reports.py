"""What the proof checkers find is data, so that nobody has to parse their messages."""

import io
import pickle

import pytest

from refsat import Formula
from refsat.api.deletions import deletes_clause
from refsat.api.proofs import examine_proof
from refsat.checks.proofs.outcomes import BadLemma, Unimplied

SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
CHAIN = [[1, 2], [-1, 3], [-2, 3, 4], [-3, -4]]


def as_bytes(proof):
    return proof if isinstance(proof, bytes) else proof.replace(";", "\n").encode()


def examine(formula, proof, **options):
    return examine_proof(Formula(formula), io.BytesIO(as_bytes(proof)), **options)


@pytest.mark.parametrize(
    ("proof", "clause", "other_pivot", "new_variable"),
    [
        ("c;-1 0", (-1,), None, None),
        ("c;-1 9 0", (-1, 9), 9, 9),
        ("9 -1 0;-9 -2 0", (-9, -2), None, None),
        ("9 -1 0;-2 9 0", (-2, 9), 9, None),
        ("4 d 0;5 -1 9 0 0", (-1, 9), 9, 9),
        ("4 d 0;5 -1 9 0 77 0", (-1, 9), None, 9),
        ("o 1 1 2 0;a 5 -1 9 0", (-1, 9), 9, 9),
        ("1 1 2 0 0;5 -1 0 1 0", (-1,), None, None),
    ],
)
def test_a_bad_lemma(proof, clause, other_pivot, new_variable):
    flaw = pickle.loads(pickle.dumps(examine(CHAIN, proof).flaw))
    assert type(flaw) is BadLemma
    assert (flaw.rule, flaw.place, flaw.clause) == ("proofs.lemma-follows", "line 2", clause)
    assert (flaw.other_pivot, flaw.new_variable) == (other_pivot, new_variable)
    assert flaw.message.count("would be RAT on 9") == bool(other_pivot)
    assert flaw.message.count("variable 9 is in no other clause") == bool(new_variable)


def test_a_lemma_that_may_rule_out_models_has_a_class_of_its_own():
    assert type(examine([[1, 2]], "1 0", lemmas=True).flaw) is Unimplied


@pytest.mark.parametrize(
    ("proof", "format", "lemmas", "not_strict"),
    [
        ("1 0; 0", "drat", 1, ""),
        ("5 1 0 1 2 0; 6 0 5 3 4 0", "lrat", 2, ""),
        ("9 1 0 1 2 0; 6 0 9 3 4 0", "lrat", 2, "its number is not above 9"),
        ("5 1 0 1 2 0; 6 0 5 5 3 4 0", "lrat", 2, "hint 5 gives 1, which is true already"),
        ("5 1 0 1 2 0; 5 d 1 0; 6 0 5 3 4 1 0", "lrat", 2, "unused hint 1 is no live clause"),
        ("5 1 2 2 0 1 0; 6 1 0 5 2 0; 7 0 6 3 4 0", "lrat", 3, "which it has twice"),
        ("5 1 0 2 1 0; 6 0 4 3 5 0", "tracecheck", 2, "only as TraceCheck"),
        ("1 1 2 0 0; 5 1 0 2 1 0; 6 0 4 3 5 0", "tracecheck", 2, ""),
    ],
)
def test_an_accepted_proof(proof, format, lemmas, not_strict):
    report = examine(SQUARE, proof)
    assert (report.flaw, report.format, report.lemmas) == (None, format, lemmas)
    assert not_strict in report.not_strict
    assert bool(report.not_strict) == bool(not_strict)


@pytest.mark.parametrize(
    ("proof", "deleted"),
    [
        ("d 2 1 0", True),
        ("d 2 1 0; 1 x", True),
        ("d -1 3 0", False),
        ("2 1 0; d 1 2 0", False),
        ("d 1 2 0; 1 2 0", False),
        (b"d\x04\x02\x00", True),
        ("4 d 2 1 0", True),
        ("4 d 2 0", False),
        ("5 2 1 0 1 0; 5 d 1 0", False),
        ("5 2 1 0 1 0; 5 d 1 5 0", True),
        ("o 7 1 2 0; d 7 1 2 0", True),
        ("o 7 1 2 0; f 7 1 2 0", False),
        ("5 * 1 2 0", False),
        ("pseudo-Boolean proof version 2.0", False),
        ("", False),
    ],
)
def test_whether_an_input_clause_is_deleted(proof, deleted):
    assert deletes_clause(Formula(CHAIN), as_bytes(proof), (1, 2)) == deleted

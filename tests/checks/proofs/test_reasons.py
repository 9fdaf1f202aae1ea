"""`proofs.reasons-kept` warns just when a deletion takes a value from level 0."""

from random import Random

import pytest

from refsat import check_proof

REST = [[3, 4], [3, -4], [-3, 4], [-3, -4]]


def warnings(formula, deleted):
    return check_proof(formula, [("d", *clause) for clause in deleted], lemmas=True).warnings


def test_a_reason_that_has_a_twin():
    verdict = check_proof([[1], [-1, 2], [-1, 2], *REST], ["d -1 2 0", "3 0", "0"])
    assert (bool(verdict), verdict.warnings) == (True, ())


@pytest.mark.parametrize(
    ("formula", "deleted", "lost"),
    [
        ([[1], [-1, 2], [-1, 2]], [[-1, 2], [-1, 2]], "line 2"),
        ([[1], [5], [-1, 2], [-5, 2]], [[-1, 2], [-5, 2]], "line 2"),
        ([[1], [-1, 2], [-2, 5], [-5, 2]], [[-1, 2]], "line 1"),  # Only a circle is left.
        ([[1], [-1, 2], [2], [-2, 1]], [[1], [2]], "line 2"),
    ],
)
def test_the_last_derivation(formula, deleted, lost):
    assert warnings(formula, deleted[:-1]) == ()
    (warning,) = warnings(formula, deleted)
    assert warning.startswith(f"proofs.reasons-kept: Proof {lost} deletes")


def propagated(clauses):
    true = set()
    for _ in clauses:
        for clause in clauses:
            if len(rest := [x for x in clause if -x not in true]) == 1:
                true.update(rest)
    return true


def test_against_propagating_afresh():
    random, spared = Random(0), 0
    for _ in range(300):
        clauses = []
        for _ in range(14):
            head, *body = random.sample(range(1, 6), random.choice((1, 2, 2, 2, 3)))
            clauses.append([head, *(-x for x in body)])
        values = propagated(clauses)
        losses = [n for n in range(1, 15) if propagated(clauses[n:]) != values]
        lines = [warning.split()[3] for warning in warnings(clauses, clauses)]
        assert lines == [str(n) for n in losses[:1]]
        spared += losses[0] - 1 if losses else 0
    assert spared > 500

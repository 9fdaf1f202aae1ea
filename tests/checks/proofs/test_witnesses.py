"""DPR and DSR: the short proofs of the pigeonhole principle, and a search for a hole."""

import io
from itertools import product
from random import Random

import pytest

from refsat import check_proof
from refsat.families.pigeonhole import pigeonhole
from refsat.families.uniform import uniform

HOLES = 5


def check(formula, steps, **options):
    text = "".join(" ".join(map(str, [*lemma, "0\n"])) for lemma in steps)
    return check_proof(formula, io.BytesIO(text.encode()), **options)


def x(pigeon, hole):
    return pigeon * HOLES + hole + 1


def by_propagation_redundancy():
    """Were an earlier pigeon in the last hole, it could change places with the last pigeon."""
    for last in range(HOLES, 1, -1):
        for pigeon in range(last):
            for hole in range(last - 1):
                clause = [-x(pigeon, last - 1), -x(last, hole)]
                yield [*clause, *clause, x(pigeon, hole), x(last, last - 1)]
            yield [-x(pigeon, last - 1)]


def by_substitution():
    for last in range(HOLES, 1, -1):
        for pigeon in range(last):
            pivot = -x(pigeon, last - 1)
            pairs = [(x(pigeon, hole), x(last, hole)) for hole in range(last - 1)]
            swaps = [literal for a, b in pairs for literal in (a, b, b, a)]
            yield [pivot, pivot, x(last, last - 1), pivot, *swaps]


@pytest.mark.parametrize(
    ("name", "proof"), [("DPR", by_propagation_redundancy), ("DSR", by_substitution)]
)
def test_pigeons(name, proof):
    formula, lemmas = pigeonhole(HOLES), list(proof())
    assert check(formula, lemmas).message.startswith(f"The {name} proof refutes")
    assert check(formula, lemmas, format=name.lower())
    assert not check(formula, lemmas, format="drat")
    assert not check(formula.clauses[1:], lemmas)
    lemmas[1][-1] += 1
    verdict = check(formula, lemmas)
    assert verdict.rule == "proofs.lemma-follows"
    assert "line 2" in verdict.message.splitlines()[0]
    assert "Nor does its witness hold" in verdict.message.splitlines()[0]


@pytest.mark.parametrize(
    ("lemma", "words"),
    [([1, 1, 2, -2], "two values"), ([1, 1, 2, 1, -2, 3], "two values"), ([1, 1, 1, 2], "pairs")],
)
def test_a_witness_that_is_none(lemma, words):
    assert words in check([[-1, 2], [-1, -2]], [lemma], format="dsr").message


def has_model(clauses):
    assignments = map(set, product(*((v, -v) for v in range(1, 6))))
    return any(all(true.intersection(clause) for clause in clauses) for true in assignments)


def test_no_accepted_lemma_takes_the_last_model():
    random, accepted = Random(0), 0

    def literals(count):
        return [random.choice((v, -v)) for v in random.choices(range(1, 6), k=count)]

    for seed in range(60):
        clauses = list(uniform(5, seed, clauses=random.randint(5, 9), width=2))
        for _ in range(15 if has_model(clauses) else 0):
            pivot, *rest = literals(7)
            rest = [literal for literal in rest if literal != pivot]
            clause = [pivot, *rest[: random.randint(0, 1)]]
            substitution = random.choice(([], [pivot, *rest[-2:]]))
            lemma = [*clause, pivot, *rest[1 : random.randint(1, 3)], *substitution]
            if check(clauses, [lemma], format="dsr").rule in (None, "proofs.refutes"):
                accepted += check(clauses, [clause], format="drat").rule != "proofs.refutes"
                clauses.append(clause)
                assert has_model(clauses)
    assert accepted > 5  # These needed their witness.


def test_a_substitution_may_move_the_pivot_if_the_lemma_holds_after_it():
    swap = [1, 1, 1, 2, 2, 1]
    either = [[1, 2], [-1, -2]]
    assert check(either, [[1, -2, *swap]], format="dsr").rule == "proofs.refutes"
    verdict = check([[-1, -2]], [[1, *swap]], format="dsr")
    assert "it turns (1) into (2)" in verdict.message


@pytest.mark.parametrize(
    ("proof", "is_implied"),
    [
        (b"1 1 0", False),
        (b"3 3 1 0", False),  # The pivot is new, but the witness changes 1 too.
        (b"3 3 3 1 2 2 1 0", False),
        (b"2 1 1 0 0", False),
        (b"3 3 4 0", True),
    ],
)
def test_without_a_refutation_a_witness_may_change_only_new_variables(proof, is_implied):
    format = "lsr" if proof.endswith(b"0 0") else "dsr"
    assert bool(check_proof([[1, 2]], proof, format=format, lemmas=True)) == is_implied
    assert not check_proof([[1, 2]], b"1 1 0", lemmas=True)


# The clauses say that 1 and 2 differ, 2 and 3, and 3 and 1.
TRIANGLE = [[1, 2], [-1, -2], [2, 3], [-2, -3], [3, 1], [-3, -1]]
ORIGINALS = "".join(f"o {n} {a} {b} 0\n" for n, (a, b) in enumerate(TRIANGLE, 1))


@pytest.mark.parametrize(
    ("name", "step", "spoilt"),
    [
        ("LPR", "9 4 4 -5 0 0", "9 4 4 5 0 0"),
        ("LSR", "9 4 4 4 5 4 0 -7 0", "9 4 4 4 5 -4 0 -7 0"),
        ("LSR", "9 4 4 4 4 5 5 4 0 -7 7 -8 8 -9 7 0", "9 4 4 4 4 5 5 4 0 -7 7 -8 8 0"),
    ],
)
def test_with_hints(name, step, spoilt):
    formula = [*TRIANGLE, [4, 5], [-4, -5]]
    rest = "\n10 -5 0 9 8 0\n11 1 0 1 4 5 0\n12 0 11 2 3 6 0\n"
    assert check_proof(formula, (step + rest).encode()).message.startswith(f"The {name} proof")
    assert check_proof(formula, (step + rest).encode(), format=name.lower())
    verdict = check_proof(formula, (spoilt + rest).encode(), format=name.lower())
    assert "line 1" in verdict.message
    assert "Nor does its witness hold" in verdict.message


def test_in_frat():
    formula = [*TRIANGLE, [4, 5], [-4, -5], [-4, 6], [5, 6]]
    steps = "a 20 4 4 -5 6 0\na 21 1 0\na 22 0\nf 20 4 0\nf 21 1 0\nf 22 0\n"
    proof = ORIGINALS + steps + ORIGINALS.replace("o", "f")
    assert "FRAT (with witnesses) proof refutes" in check_proof(formula, proof.encode()).message
    assert not check_proof(formula, proof.replace("-5 6", "-5").encode())

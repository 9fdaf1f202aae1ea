"""The proof checkers: what they accept, what they reject, and that dratify says the same."""

import io
import subprocess
from itertools import product
from random import Random
from types import SimpleNamespace

import dratify
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import refsat
from refsat.api.algorithms import ALGORITHMS
from refsat.api.checking import check_proof
from refsat.core.errors import UncheckedProof
from refsat.families.pigeonhole import pigeonhole
from refsat.families.uniform import uniform
from refsat.formats import rereading
from refsat.formats.dimacs import dimacs_text
from refsat.harness.places import FIXTURES

SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
CUBE = [[a, b, c] for a, b, c in product((1, -1), (2, -2), (3, -3))]
INPUTS = "1 1 2 0 0; 2 1 -2 0 0; 3 -1 2 0 0; 4 -1 -2 0 0; "
# The LRAT steps "5 1 0 1 2 0" and "6 0 5 3 4 0", in binary.
LEMMA_5, LEMMA_6 = b"a\x0a\x02\x00\x02\x04\x00", b"a\x0c\x00\x0a\x06\x08\x00"


def check(formula, proof, **options):
    data = proof if isinstance(proof, bytes) else proof.replace(";", "\n").encode()
    return check_proof(formula, io.BytesIO(data), **options)


def proof_of(formula, algorithm, format):
    stream = io.BytesIO()
    result = refsat.solve(formula, algorithm, proof=stream, proof_format=format)
    return result.satisfiable, stream.getvalue()


@pytest.mark.parametrize(
    ("format", "formula", "proof"),
    [
        ("DRAT", SQUARE, "1 0; 0"),
        ("DRAT", SQUARE, "1 0"),  # A conflict at the root stands for the empty clause.
        ("DRAT", SQUARE, "1 0 0"),
        ("DRAT", SQUARE, "1 0 2 0"),
        ("DRAT", SQUARE, "c a comment;1;0"),
        ("DRAT", SQUARE, "%RUPD32 2 4   ;1 0"),
        ("DRAT", SQUARE, "o proof DRUP;1 0"),
        ("DRAT", SQUARE, "1 1 0"),
        ("DRAT", [[1], [-1]], ""),
        ("DRAT", [*SQUARE, [2, 1]], "d 1 2 0; 1 0"),  # One copy stays.
        ("DRAT", SQUARE, "2000000000 0; -2000000000 1 0"),  # RAT on a new variable.
        ("DRAT", CUBE, "-4 1 0; -4 2 0; 4 -1 -2 0; -4 0; -1 0; 2 0"),
        ("binary DRAT", SQUARE, b"a\x02\x00a\x00"),
        ("binary DRAT", [*SQUARE, [16, 5]], b"d \n\x00a\x02\x00"),  # It starts like text.
        ("LRAT", SQUARE, "5 1 0 1 2 0; 5 d 1 2 0; 6 0 5 3 4 0"),
        ("LRAT", SQUARE, "4 d 0; 5 1 0 1 2 0; 6 0 5 3 4 0"),
        ("LRAT", SQUARE, "5 -3 1 0 0; 6 3 0 -5 1 2 0; 7 0 6 5 3 4 0"),  # RAT.
        ("binary LRAT", SQUARE, LEMMA_5 + b"d\x02\x04\x00" + LEMMA_6),
        ("binary LRAT", [*SQUARE, [3, 4]], b"d\x0a\x00" + LEMMA_5 + LEMMA_6),
        ("TraceCheck", SQUARE, INPUTS + "5 1 0 2 1 0; 6 0 4 3 5 0"),
        ("TraceCheck", SQUARE, "5 * 4 3 6 0; 6 * 1 2 0; " + INPUTS),
        ("LRAT", SQUARE, "5 1 0; 1 2 0; 6 0; 5 3 4 0"),
        ("DRAT", CUBE, "1 2 0 1 -2 0; 1 0 2 0"),  # Each line is like one of LRAT.
    ],
)
def test_accepted(format, formula, proof):
    assert check(formula, proof).message.startswith(f"The {format} proof refutes the formula.")


@pytest.mark.parametrize(
    ("rule", "formula", "proof", "words"),
    [
        ("refutes", SQUARE, "", "is empty"),
        ("refutes", CUBE, "1 2 0", "ends at line 1"),
        ("refutes", SQUARE, "0", "finds no conflict"),
        ("refutes", SQUARE, "5 1 0 1 2 0", "no empty clause"),
        ("refutes", SQUARE, INPUTS, "no empty clause"),
        ("lemma-follows", CUBE[1:], "-1 -2 0; 3 0; -3 0", "line 2: lemma (3)"),
        ("lemma-follows", SQUARE, "3 0; -3 4 0; -4 0", "RAT"),
        ("lemma-follows", [[1], [-1, 2]], "d 1 0; d -1 2 0; -2 0; 0", "lemma (-2)"),
        ("lemma-follows", CUBE[1:], b"a\x03\x05\x00a\x06\x00", "step 2 (byte 4)"),
        ("needed-clauses-kept", CUBE, "d 3 2 1 0; d -1 -2 -3 0; 2 1 0; 1 0; 0", "at line"),
        ("lemma-follows", SQUARE, "5 0 1 2 0", "hint 1, (1 2), is not unit"),
        ("lemma-follows", SQUARE, "4 d 1 0; 5 1 0 1 2 0", "hint 1 is deleted"),
        ("lemma-follows", SQUARE, LEMMA_5 + b"d\x06\x00" + LEMMA_6, "hint 3 is deleted"),
        ("lemma-follows", SQUARE, "5 1 0 1 0", "with clause 4"),
        ("lemma-follows", SQUARE, "4 1 0 1 2 0; 5 0 4 3 0", "its number"),
        ("lemma-follows", SQUARE, "5 -3 1 0 0; 6 3 0 0", "with clause 5"),
        ("lemma-follows", SQUARE, INPUTS + "5 0 0", "no clause of the formula"),
        ("lemma-follows", SQUARE, INPUTS + "5 0 1 2 0", "does not give it"),
        ("lemma-follows", SQUARE, INPUTS + "5 0 6 0; 6 0 5 0", "depends on itself"),
        ("lemma-follows", SQUARE, INPUTS + "5 0 5 0", "depends on itself"),
        ("lemma-follows", SQUARE, INPUTS + "5 0 9 0", "has no entry"),
        ("lemma-follows", SQUARE, INPUTS + "4 1 0 1 2 0", "same number"),
        ("well-formed", SQUARE, "1", "ends inside"),
        ("well-formed", SQUARE, "1 x 0", "'x' is not a literal"),
        ("well-formed", SQUARE, "1 -0", "'-0' is not a literal"),
        ("well-formed", SQUARE, "1 d 2 0; 1 0", "'d' is not at the start"),
        ("well-formed", SQUARE, "9" * 10_000 + " 0", "is not a literal"),
        ("well-formed", SQUARE, "5 1 0 1 2 0; 6 0 5 3", "ends inside"),
        ("well-formed", SQUARE, b"a\x02", "ends inside"),
        ("well-formed", SQUARE, LEMMA_5 + LEMMA_6[:3], "ends inside"),
        ("well-formed", SQUARE, LEMMA_5 + b"a\x0d\x00\x02\x00", "a clause's number"),
        ("well-formed", SQUARE, b"a\x01\x00", "variable 0"),
        ("well-formed", SQUARE, b"a" + b"\xff" * 10_000, "longer than"),
        ("well-formed", CUBE, b"a\x02\x04\x00\x07\x00\x07\x00", "neither"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_rejected(rule, formula, proof, words):
    verdict = check(formula, proof)
    assert not verdict
    assert verdict.rule == f"proofs.{rule}"
    assert words in verdict.message


@pytest.mark.parametrize(
    ("proof", "words"),
    [
        (b"i\x02\x04\x00", "binary IDRUP"),
        ("i 1 2 0", "IDRUP"),
        ("c by a solver; p lidrup", "LIDRUP"),
        ("o x 1 1 2 0", "XLRUP or FRAT-XOR"),
        ("o 1 1 2 0; i x 5 1 2 0 l 1 0", "FRAT-XOR"),
        ("5 1 0 1 2 0; o x 1 1 2 0", "XLRUP"),
        ("i +1 x1 +1 ~x2 >= 1", "PBIP"),
        (b"c by a solver\ni\x02\x04\x00", "binary IDRUP"),
        ("CL: 5 <= 1 2", "zChaff"),
        ("%RESA32 2 4", "RES"),
        ("unsat; (step t1 (cl) :rule resolution)", "Alethe"),
        ("pseudo-Boolean proof version 2.0", "VeriPB"),
    ],
)
def test_refused_by_name(proof, words):
    with pytest.raises(UncheckedProof, match=f"{words}.* does not check"):
        check(SQUARE, proof)


@pytest.mark.parametrize(
    ("formula", "proof", "why"),
    [
        (SQUARE, "6 0 5 3 4 0; 5 1 0 1 2 0", "hint 5 is deleted, or was never added"),
        (
            [[3, -3], *SQUARE],
            "6 3 -3 0 0; 7 1 0 2 3 0; 8 0 5 4 7 0",
            "hint 5, (-1 -2), is not unit",
        ),
    ],
)
def test_of_two_formats_the_verdict_says_which_holds(formula, proof, why):
    holds, fails = check(formula, proof).message.splitlines()
    assert holds == "The TraceCheck proof refutes the formula."
    assert fails.startswith("As LRAT it fails.")
    assert why in fails


def test_a_pipe_is_read_in_both_formats_while_its_bytes_are_kept(monkeypatch):
    def pipe(data):
        return SimpleNamespace(read=io.BytesIO(data).read)

    proof = b"6 0 5 3 4 0\n5 1 0 1 2 0\n" + b"c\n" * 50_000
    assert check_proof(SQUARE, pipe(proof))
    monkeypatch.setattr(rereading, "MAX_KEPT", 0)
    assert check_proof(SQUARE, pipe(proof)).rule == "proofs.lemma-follows"
    assert check_proof(SQUARE, pipe(b"1 0"))


@pytest.mark.parametrize(
    ("proof", "rule"),
    [
        ("1 2 0", None),
        ("4 1 0; -4 2 3 0", None),  # RAT on a new variable.
        ("3 1 2 0 1 2 0", None),
        ("-1 0", "proofs.lemma-follows"),
        ("1 0", "proofs.lemma-follows"),  # RAT, but it rules out models.
        ("3 1 0 0; 3 d 1 0", "proofs.lemma-follows"),
        ("o 1 1 2 3 0; a 3 1 0", "proofs.lemma-follows"),
        ("1 2", "proofs.well-formed"),
    ],
)
def test_lemmas_are_judged_alone(proof, rule):
    assert check([[1, 2, 3], [1, 2, -3]], proof, lemmas=True).rule == rule


def test_a_format_can_be_named():
    assert check(SQUARE, "5 1 0 2 1 0; 6 0 4 3 5 0", format="lrat").rule == "proofs.lemma-follows"
    assert check(SQUARE, "5 1 0 2 1 0; 6 0 4 3 5 0", format="tracecheck")
    with pytest.raises(refsat.InputError, match="choose from"):
        check(SQUARE, "", format="rup")


@pytest.mark.parametrize(
    ("proof", "warning"),
    [
        ("d 1 3 0; d 1 4 0; 1 0", "proofs.deletes-live-clauses: Proof line 1"),
        ("5 d 9 0; 5 1 0 1 2 0; 6 0 5 3 4 0", "proofs.deletes-live-clauses"),
        ("3 0; d 3 0; 1 0", "proofs.reasons-kept"),
        ("1 0; 0; d 1", "refuted before that"),
    ],
)
def test_warnings(proof, warning):
    verdict = check(SQUARE, proof)
    assert verdict
    assert [warning in given for given in verdict.warnings] == [True]


@pytest.mark.parametrize(
    ("name", "accepted"),
    [
        ("reason-deleted.drat", True),
        ("deleted-too-early.drat", False),
        ("empty-proof.drat", False),
        ("short-text.drat", True),
        ("line-feed-in-binary.drat", True),
        ("tautology-in-input.lrat", True),
    ],
)
def test_reported_faults(name, accepted):
    path = FIXTURES / "proofs" / name
    assert bool(check_proof(refsat.read_dimacs(path.with_suffix(".cnf")), path)) == accepted


def test_a_binary_proof_written_in_text_mode_is_diagnosed():
    formula = refsat.read_dimacs(FIXTURES / "proofs" / "line-feed-in-binary.cnf")
    verdict = check(formula, b"a\r\n\x00a\x00")
    assert not verdict
    assert "text mode" in verdict.warnings[0]


WRITERS = [
    *product(("jquest", "cquest", "modern"), ("drat", "binary-drat", "lrat")),
    *product(("dpll",), ("drat", "binary-drat")),
    *product(("ttsp",), ("drat", "binary-drat", "lrat", "tracecheck")),
]


def dratify_accepts(formula, text):
    return bool(dratify.check_proof(dratify.parse_dimacs(dimacs_text(formula)), text))


@pytest.mark.parametrize(("algorithm", "format"), WRITERS)
def test_the_reference_proves(algorithm, format):
    odd = [[[]], [[1], [-1]], [[2, -2], [1, 1], [-1, 3, 3], [-3, 4], [-3, -4]], pigeonhole(5)]
    for clauses in [*odd, *(uniform(6 + seed, seed) for seed in range(10))]:
        formula = refsat.Formula(clauses)
        satisfiable, proof = proof_of(formula, algorithm, format)
        verdict = check(formula, proof)
        assert bool(verdict) == (not satisfiable), verdict.message
        assert verdict.rule in (None, "proofs.refutes")
        assert not verdict.warnings
        if format == "drat" and not satisfiable:
            assert dratify_accepts(formula, proof.decode())


def strict_lrat(formula, text):
    """The published definition at its narrowest: clauses are lists, and every hint is needed."""
    live, last = dict(enumerate(formula, 1)), len(formula)
    for first, *words in map(str.split, text.splitlines()):
        if words[0] == "d":
            assert int(first) == last
            for number in words[1:-1]:
                del live[int(number)]
            continue
        numbers = list(map(int, words))
        clause, hints = numbers[: numbers.index(0)], numbers[numbers.index(0) + 1 : -1]
        assert int(first) > last
        assert len(set(map(abs, clause))) == len(clause)
        false = set(clause)
        for hint in hints[:-1]:
            (unit,) = [literal for literal in live[hint] if literal not in false]
            assert -unit not in false
            false.add(-unit)
        assert false.issuperset(live[hints[-1]])
        last = int(first)
        live[last] = clause
    assert live[last] == []


@pytest.mark.parametrize(
    "algorithm", [name for name, entry in ALGORITHMS.items() if "lrat" in entry.proof_formats]
)
def test_our_lrat_suits_a_checker_that_counts_literals(algorithm):
    formulas = [[[1, 1, 2], [1, -2], [-1, 2, 2], [-1, -2]], [[2, 2], [1, -1], [-2, -2]], [[1], []]]
    for seed in range(25):
        random, clauses = Random(seed), uniform(5 + seed // 2, seed, clauses=50 + 4 * seed)
        formulas.append([[*c, *random.choice(([], [], c[:1], c, [-c[0]]))] for c in clauses])
    refuted = 0
    for formula in formulas:
        satisfiable, proof = proof_of(formula, algorithm, "lrat")
        if not satisfiable:
            refuted += 1
            strict_lrat(formula, proof.decode())
    assert refuted > 20


@pytest.mark.parametrize("format", ["drat", "lrat"])
def test_a_proof_with_deletions(format):
    _, proof = proof_of(pigeonhole(6), "cquest", format)
    assert proof.count(b"d ") > 10
    assert check(pigeonhole(6), proof).warnings == ()
    assert check(pigeonhole(6), proof)


@pytest.mark.parametrize(
    "command",
    [
        "cadical {cnf} {proof}",
        "cadical --no-binary {cnf} {proof}",
        "picosat -R {proof} {cnf}",
        "cryptominisat5 {cnf} {proof}",
    ],
)
def test_real_solvers(command, need, tmp_path):
    need(command.split()[0])
    paths = {"cnf": tmp_path / "f.cnf", "proof": tmp_path / "proof"}
    refsat.write_dimacs(pigeonhole(6), paths["cnf"])
    subprocess.run([word.format(**paths) for word in command.split()], capture_output=True)
    assert check_proof(pigeonhole(6), paths["proof"])
    assert not check_proof(pigeonhole(6).clauses[1:], paths["proof"])


def has_model(formula):
    assignments = product(*((v, -v) for v in range(1, formula.variables + 1)))
    return any(all(not true.isdisjoint(c) for c in formula) for true in map(set, assignments))


def mutated(random, lines):
    """Lists of words, with a few dropped, repeated, swapped, negated or made deletions."""
    lines = [line.copy() for line in lines]
    for _ in range(random.randint(0, 3) if lines else 0):
        line, other = random.choice(lines), random.choice(lines)
        place = random.randrange(len(line) - 1) if len(line) > 1 else None
        match random.randrange(5):
            case 0:
                line[:], other[:] = other.copy(), line.copy()
            case 1:
                lines.insert(random.randrange(len(lines)), ["d", *(w for w in line if w != "d")])
            case 2 if len(lines) > 1:
                lines.remove(line)
            case 3 if place is not None and line[place] not in ("d", "0"):
                line[place] = str(random.choice((-1, 1)) * random.randint(1, 9))
            case 4 if place is not None:
                del line[place]
    return "".join(" ".join(line) + "\n" for line in lines)


@settings(max_examples=250)
@given(st.randoms(use_true_random=True), st.sampled_from(["drat", "drat", "lrat", "tracecheck"]))
def test_mutants_prove_nothing_false(random, format):
    formula = uniform(7, random.getrandbits(32), clauses=45)
    _, proof = proof_of(formula, "ttsp" if format == "tracecheck" else "jquest", format)
    text = mutated(random, [line.split() for line in proof.decode().splitlines()])
    clauses = [list(clause) for clause in formula]
    for _ in range(random.choice((0, 2, 6, 12))):  # Clause numbers stay as they are.
        random.choice(clauses)[0] *= -1
    formula = refsat.Formula(clauses)
    verdict = check(formula, text, format=format)
    assert not (verdict and has_model(formula))
    if format == "drat":
        assert bool(verdict) == dratify_verdict(formula, text, verdict)


def dratify_verdict(formula, text, ours):
    """dratify wants the empty clause spelled out. It obeys deletions that drat-trim ignores."""
    if any("reasons-kept" in warning for warning in ours.warnings):
        return bool(ours)
    return dratify_accepts(formula, text + "0\n")


@settings(max_examples=150)
@given(st.randoms(use_true_random=True))
def test_no_sequence_of_accepted_steps_refutes_a_satisfiable_formula(random):
    """A search for a hole: keep each random lemma or deletion that the checker lets pass."""
    formula = uniform(4, random.getrandbits(32), clauses=random.randint(3, 9), width=2)
    if not has_model(formula):
        return
    clauses, proof = list(formula), ""
    for _ in range(20):
        lemma = [random.choice((v, -v)) for v in random.sample(range(1, 6), random.randint(1, 2))]
        words = random.choice((lemma, ["d", *random.choice(clauses)]))
        step = " ".join(map(str, [*words, "0\n"]))
        verdict = check(formula, proof + step, format="drat")
        assert not verdict
        if verdict.rule == "proofs.refutes":
            proof += step
            clauses.append(lemma)

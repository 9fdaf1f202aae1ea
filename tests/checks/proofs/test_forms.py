"""The forms in which real tools, and Python programs, hand over a proof."""

import io

import pytest

import refsat
from refsat import InputError, check_proof

SQUARE = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
LEMMA_5, LEMMA_6 = b"\x0a\x02\x00\x02\x04\x00", b"\x0c\x00\x0a\x06\x08\x00"
ORIGINALS = b"o 1 1 2 0\no 2 1 -2 0\no 3 -1 2 0\no 4 -1 -2 0\n"
FINALS = b"f 2 1 -2 0\nf 3 -1 2 0\nf 4 -1 -2 0\nf 5 1 0\nf 6 0\n"
ANSWER = b"s UNSATISFIABLE\nc exit 20\n"


@pytest.mark.parametrize(
    ("format", "proof"),
    [
        ("LRAT", b"0 d 0\n5 1 0 1 2 0\n6 0 5 3 4 0\n"),
        ("LRAT", b"5 1 0 1 2 0\n0 d 1 2 0\n6 0 5 3 4 0\n"),
        ("LRAT", b"4 c from the elaborator\n5 1 0 1 2 0\n6 0 5 3 4 0\n"),
        ("LRAT", b"c hi\n5 1 0 1 2 0\nc more\n6 0 5 3 4 0\n" + ANSWER),
        ("DRAT", b"s UNSATISFIABLE\n1 0 c a unit\n0\n"),
        ("DRAT", b"1 2 3 0\nd1 2 3 0\n-3 1 2 0\nd-3 1 2 0\n1 0\n"),
        ("FRAT", ORIGINALS.replace(b"o ", b"o") + b"a5 1 0 l1 2 0\na6 0\nf1 1 2 0\n" + FINALS),
        ("binary DRAT", b"\x01\x02\x00\x01\x00"),
        ("binary DRAT", b"\x01\x02\x04\x00\x02\x02\x04\x00\x01\x02\x00"),
        ("binary DRAT", b"c hi\nc\na\x02\x04\x00c more\na\x02\x00" + ANSWER),
        ("binary DRAT", b"c hi\n" * 20_000 + b"a\x02\x00"),
        ("binary LRAT", b"c hi\na" + LEMMA_5 + b"a" + LEMMA_6),
        ("binary LRAT", b"c hi\na" + LEMMA_5 + b"c more\na" + LEMMA_6 + ANSWER),
        ("binary LRAT", b"\x03" + LEMMA_5 + b"\x04\x0a\x02\x04\x00\x03" + LEMMA_6),
    ],
    ids=lambda value: str(value)[:24],
)
def test_accepted_without_a_warning(format, proof):
    verdict = check_proof(SQUARE, proof)
    assert (verdict.message, verdict.warnings) == (f"The {format} proof refutes the formula.", ())
    assert not check_proof([*SQUARE[:3], [3, 4]], proof)


@pytest.mark.parametrize("start", [b"c hi\x00", b"c hi\n", b"t\x01\x00", b"c hi\n\x00"])
def test_binary_frat_may_start_with_a_note(start):
    proof = b"o\x01\x02\x00o\x02\x03\x00a\x03\x00f\x01\x02\x00f\x02\x03\x00f\x03\x00"
    assert check_proof([[1], [-1]], start + proof, format="binary-frat")
    assert not check_proof([[1], [2]], start + proof, format="binary-frat")
    if not start.endswith(b"\n\x00"):
        assert check_proof([[1], [-1]], start + proof)


@pytest.mark.parametrize(
    ("proof", "words"),
    [
        (b"5 1 0 1 2 0\n0 d 3 0\n6 0 5 3 4 0\n", "hint 3 is deleted"),
        (b"5 1 0 1 2 0\n6 2 0 5 3 0\n0 0 5 3 4 0\n", "a clause's number"),
        (b"\x03" + LEMMA_5 + b"\x04\x0a\x06\x00\x03" + LEMMA_6, "hint 3 is deleted"),
        (b"c hi\n\x01\x02\x04\x00c no end of line\x00a\x02\x00", "step 2 (byte 9)"),
        (b"dx 1 0\n1 0\n", "'dx' is not a literal"),
    ],
)
def test_the_nearest_faults_are_rejected(proof, words):
    assert words in check_proof(SQUARE, proof).message


def test_an_answer_alone_is_no_proof():
    with pytest.raises(InputError, match="a solver's output"):
        check_proof(SQUARE, b"c hi\n" + ANSWER)


def test_a_frat_step_after_a_final_clause_warns():
    (warning,) = check_proof(SQUARE, ORIGINALS + b"f 1 1 2 0\na 5 1 0\na 6 0\n" + FINALS).warnings
    assert "line 6 comes after the final clause at line 5" in warning


@pytest.mark.parametrize(
    "proof",
    [
        ["1 2 0", "d 1 2 0", "1 0", "0"],
        [b"1 0\r\n", b"0\n"],
        [[1, 2], ("d", 1, 2), {1}, []],
        bytearray(b"1 0"),
    ],
)
def test_python_values(proof):
    assert check_proof(SQUARE, proof)
    assert check_proof(SQUARE, proof if isinstance(proof, bytearray) else iter(proof))
    assert not check_proof(SQUARE[1:], proof)


@pytest.mark.parametrize(
    ("proof", "words"),
    [(None, "the proof is None"), ([1, 0], "step 1 of the proof is 1"), ([[1], [2, 0]], "step 2")],
)
def test_values_that_are_no_proof(proof, words):
    with pytest.raises(InputError, match=words):
        check_proof(SQUARE, proof)


def test_the_proof_of_pysat():
    solvers = pytest.importorskip("pysat.solvers")
    with solvers.Glucose4(bootstrap_with=SQUARE, with_proof=True) as solver:
        assert not solver.solve()
        assert check_proof(SQUARE, solver.get_proof())


def test_a_stream_that_was_just_written_must_be_rewound():
    proof, trace, dimacs = io.BytesIO(), io.BytesIO(), io.BytesIO()
    refsat.solve(SQUARE, proof=proof, trace=trace)
    refsat.write_dimacs(SQUARE, dimacs)
    for read, stream in [
        (lambda: check_proof(SQUARE, proof), proof),
        (lambda: refsat.check_trace(SQUARE, trace), trace),
        (lambda: refsat.read_dimacs(dimacs), dimacs),
    ]:
        with pytest.raises(InputError, match="rewind"):
            read()
        stream.seek(0)
        assert read()


def test_only_a_proof_that_text_mode_spoilt_is_told_so():
    formula = [[-6, 5, 1], [-6, 5, -1], [2, 3]]
    assert check_proof(formula, b"a\r\n\x00", lemmas=True).warnings == ()
    assert check_proof(formula, b"a\r\n\x00a\x05\x07\x00a\x00").warnings == ()

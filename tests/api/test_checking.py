"""The public judges, on files as people save them and on bytes that mean nothing."""

import gzip
import io
from contextlib import suppress
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import refsat
from refsat.api.checking import Verdict, check_model, check_proof, check_trace
from refsat.families.pigeonhole import pigeonhole

FORMULA = pigeonhole(3)
# The same but for one clause, with the numbers kept. It has a model.
SATISFIABLE = [[*FORMULA.clauses[0], 13], *FORMULA.clauses[1:]]
TEXT_KINDS = ("drat", "lrat", "frat", "dsr", "tracecheck", "trace")
KINDS = (*TEXT_KINDS, "binary-drat", "binary-lrat", "binary-frat", "binary-dsr")


def in_binary(line):
    """A line of LRAT whose numbers each fit a byte."""
    words = line.split()
    mark, numbers = (b"d", words[2:]) if words[1] == b"d" else (b"a", words)
    return mark + bytes(2 * abs(number) + (number < 0) for number in map(int, numbers))


def frat_lists():
    """The sample of LRAT as FRAT: each list's letter, its number if it has one, and the rest."""
    live = dict(enumerate(FORMULA, 1))
    yield from (("o", [number], clause) for number, clause in live.items())
    for line in sample("lrat").splitlines():
        number, *rest = map(int, line.split())
        live[number] = rest[: rest.index(0)]
        yield "a", [number], live[number]
        yield "l", [], rest[rest.index(0) + 1 : -1]
    yield from (("f", [number], clause) for number, clause in live.items())


def dsr_lists():
    """Pigeons 1 and 2 can change places, so the first need not be in hole 1."""
    yield "a", [], [-1, -1, 4, -1, 2, 5, 5, 2, 3, 6, 6, 3]
    for line in sample("drat").splitlines():
        yield "a", [], list(map(int, line.split()[:-1]))


def written(lists, binary):
    data = b""
    for letter, number, rest in lists:
        if binary:
            data += letter.encode() + bytes([*number, *(2 * abs(x) + (x < 0) for x in rest), 0])
        else:
            words = [letter] if number or letter == "l" else []
            data += " ".join(map(str, [*words, *number, *rest, "0\n"])).encode()
    return data


@cache
def sample(kind):
    if kind.endswith(("frat", "dsr")):
        return written(frat_lists() if "frat" in kind else dsr_lists(), "binary" in kind)
    if kind == "binary-lrat":
        return b"".join(map(in_binary, sample("lrat").splitlines()))
    stream = io.BytesIO()
    if kind == "trace":
        refsat.solve(FORMULA, "jquest", trace=stream)
    else:
        algorithm = "ttsp" if kind == "tracecheck" else "jquest"
        refsat.solve(FORMULA, algorithm, proof=stream, proof_format=kind)
    return stream.getvalue()


def judge(kind, formula, data):
    if kind == "trace":
        return check_trace(formula, io.BytesIO(data), satisfiable=False)
    return check_proof(formula, io.BytesIO(data))


def test_a_verdict_is_true_only_when_accepted():
    assert check_model([[1, 2]], [2]) == Verdict(None, "The model satisfies the formula.")
    assert check_model([[1, 2]], [2])
    for model, rule in ([-1], "satisfies"), ([1, -1], "consistent"), ([3], "range"):
        verdict = check_model([[1, 2]], model)
        assert not verdict
        assert verdict.rule == f"model.{rule}"


@pytest.mark.parametrize(
    "call",
    [
        lambda: check_model([[1]], None),
        lambda: check_model([[1]], [1, 0]),
        lambda: check_model([[1]], "1"),
        lambda: check_proof([[1]], None),
        lambda: check_proof([[1]], "no such file"),
        lambda: check_proof([[1]], io.StringIO("0\n")),
        lambda: check_trace([[1]], ["imply 1 0"]),
        lambda: check_trace([[1]], io.BytesIO(), satisfiable=False, model=[1]),
    ],
)
def test_misuse_is_an_input_error(call):
    with pytest.raises(refsat.InputError):
        call()


@pytest.mark.parametrize("kind", TEXT_KINDS)
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-le"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace(" ", " \t").replace("\n", " \n\n  ").encode(),
        lambda text: ("c caf\xe9\n" + text).encode("latin-1"),
        lambda text: text.rstrip().encode(),
        lambda text: gzip.compress(text.encode()),
    ],
)
def test_the_way_a_file_is_saved_changes_nothing(kind, save):
    assert judge(kind, FORMULA, save(sample(kind).decode())) == judge(kind, FORMULA, sample(kind))
    assert judge(kind, FORMULA, sample(kind))


@pytest.mark.parametrize("kind", KINDS)
def test_the_samples_are_accepted_before_they_are_damaged(kind):
    assert judge(kind, FORMULA, sample(kind))


_PIECES = st.binary(max_size=4) | st.sampled_from(
    [
        b" 0 ",
        b"\n",
        b"d ",
        b"* ",
        b"-",
        b"a",
        b"\0",
        b" 2000000000 ",
        b"9" * 10_000,
        b"learn ",
        b" l ",
        b"r",
        b" -1 ",
    ]
)


@settings(max_examples=500)
@given(
    st.sampled_from(KINDS),
    st.lists(st.tuples(st.integers(0, 1000), st.integers(0, 8) | st.just(10**6), _PIECES)),
)
def test_damaged_files_get_a_verdict_and_never_a_wrong_one(kind, edits):
    data = bytearray(sample(kind))
    for place, length, piece in edits:
        start = place * len(data) // 1000
        data[start : start + length] = piece
    with suppress(refsat.InputError):
        assert judge(kind, FORMULA, data).message
        assert not judge(kind, SATISFIABLE, data)


@settings(max_examples=200)
@given(st.sampled_from(["drat", "trace"]), st.binary() | st.lists(_PIECES).map(b"".join))
def test_arbitrary_bytes_refute_nothing(kind, data):
    with suppress(refsat.InputError):
        assert not judge(kind, SATISFIABLE, data)

r"""Which formats a proof may be in, by its first bytes. docs/spec/proofs.md lists the signs.

Each checker is sound, so trying one more format cannot accept a proof of something false.

>>> guess(b"5 1 0 1 2 0\n", Formula([[1, 2], [1, -2]]))
Guess(likely=['lrat', 'tracecheck'], possible=[])
>>> guess(b"a\n\x00", Formula([])).likely, guess(b"d 1 0\n", Formula([])).likely
(['binary-drat'], ['drat'])
"""

import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from refsat.core.definitions import Formula
from refsat.core.errors import InputError, UncheckedProof
from refsat.formats.files import encoding_of, lines_of
from refsat.formats.proofs.binary import SOLVERS_LINES

LINES_SEEN = 200

_NUMBER = re.compile(r"[1-9][0-9]{0,17}")
# Whole steps, and then perhaps one that the end of the bytes cuts off.
_BINARY_DRAT = re.compile(rb"(?:[ad][^\0]*+\0|[csv][^\0\n]*+\n)*+(?:[adcsv][^\0]*+)?")
_BINARY_LRAT = re.compile(
    rb"(?:a[^\0]++\0[^\0]*+\0|d[^\0]*+\0|[csv][^\0\n]*+\n)*+(?:[ad][^\0]*+\0?[^\0]*+|[csv][^\0]*+)?"
)
# The first byte settles these: FRAT's own letters, and dsr-trim's bytes for "a" and "d".
_BY_FIRST_BYTE = {
    **dict.fromkeys(b"otc", "binary-frat"),
    **dict.fromkeys(b"\1\2", "binary-drat"),
    **dict.fromkeys(b"\3\4", "binary-lrat"),
}
# By the first line that is no comment.
_OTHER_SYSTEMS = {
    "VeriPB": r"pseudo-Boolean\s",
    "PBIP": r"[ia]\s+[+-]?[0-9]+\s+~?x[0-9]",
    "IDRUP or LIDRUP": r"p\s+l?idrup|[iq]\s+-?[0-9]",
    "XLRUP or FRAT-XOR": r"[oi]\s+(?:x|b|cx)\b|x\s*-?[0-9]",
    "GRAT": "GRAT",
    "QRP": r"p\s+b?qrp",
    "RES or RPT": "%RES|%RPT",
    "zChaff's resolution trace": r"CL:|VAR:|CONF:",
    "VIPR": r"VER\s+[0-9]",
    "Alethe, LFSC or another SMT format": r"\(|unsat\s*$",
}
_XOR_STEP = re.compile(
    rb"^ *(?:o x|i x|i cx|x d) [0-9]", re.MULTILINE
)  # It may follow plain steps.
_NOT_A_PROOF = "not a DRAT, LRAT, FRAT or TraceCheck proof"


class Guess(NamedTuple):
    likely: list[str]  # The formats that the file looks like, the likeliest first.
    possible: list[str]  # Others, which are worth a word only if the file is a refutation in one.


def guess(head: bytes, formula: Formula, name: str = "") -> Guess:
    """Raises `UncheckedProof` with the name of a system that is not read."""
    steps = SOLVERS_LINES.sub(b"", head, count=1)
    if _is_binary(steps):
        return _guess_binary(steps)
    _refuse_other_systems(head)
    lines = [words for _, words in islice(statements(_stream(head), ""), LINES_SEEN)]
    if not lines:
        if any(text.split()[:1] == ["s"] for _, text in lines_of(_stream(head), "")):
            raise InputError(f"{name}: this is a solver's output, {_NOT_A_PROOF}")
        return Guess(["drat"], ["lrat", "frat", "tracecheck", "binary-drat", "binary-lrat"])
    if lines[0][0] == "p":
        raise InputError(f"{name}: this is a DIMACS formula, {_NOT_A_PROOF}")
    if re.fullmatch("[oat][0-9]*", lines[0][0]):
        return Guess(["frat"], [])
    if all(map(_is_numbered, lines[:2])):
        return _guess_numbered(list(filter(_is_numbered, lines)), formula)
    return Guess(["drat"], ["lrat", "tracecheck"])


def _stream(head: bytes) -> io.BufferedReader:
    return io.BufferedReader(io.BytesIO(head))


def _is_binary(head: bytes) -> bool:
    """Every binary step ends with a zero byte, which text holds only as UTF-16 or UTF-32."""
    if head[:1] == b"a" and head[1:2] != b" ":
        return True
    if b"\0" not in head or "16" in encoding_of(head):
        return False
    return head[0] in b"adi" or head[0] in _BY_FIRST_BYTE


def _guess_binary(head: bytes) -> Guess:
    if head[:1] == b"i":
        raise UncheckedProof("binary IDRUP or LIDRUP")
    if format := _BY_FIRST_BYTE.get(head[0]):
        return Guess([format], [])
    as_drat, as_lrat = _fitting(_BINARY_DRAT, head), _fitting(_BINARY_LRAT, head)
    if as_drat < len(head) == as_lrat or as_lrat > 2 * as_drat:
        return Guess(["binary-lrat"], [])
    return Guess(["binary-drat"], ["binary-lrat"])


def _fitting(steps: re.Pattern[bytes], head: bytes) -> int:
    """How many of the bytes are such steps."""
    match = steps.match(head)
    return match.end() if match else 0


def _refuse_other_systems(head: bytes) -> None:
    if _XOR_STEP.search(head):
        raise UncheckedProof("XLRUP or FRAT-XOR")
    for _, text in lines_of(_stream(head), ""):
        line = text.strip()
        for system, start in _OTHER_SYSTEMS.items():
            if re.match(start, line):
                raise UncheckedProof(system)
        if line and line[0] not in "cC*%;":
            return


def _is_numbered(words: list[str]) -> bool:
    """Whether a line is a clause's number, and then two lists, a `d` or a `*`."""
    if words[:2] == ["0", "d"]:
        return True
    if len(words) < 3 or not _NUMBER.fullmatch(words[0]):
        return False
    return words[1] in ("d", "*") or (words.count("0") == 2 and "d" not in words)


def _guess_numbered(lines: list[list[str]], formula: Formula) -> Guess:
    marks = {words[1] for words in lines}
    if "*" in marks:
        return Guess(["tracecheck"], [])
    if "d" in marks:
        return Guess(["lrat"], [])
    first = lines[0]
    starts_after_input = int(first[0]) > len(formula)
    if len(lines) == 1 and not (starts_after_input and first[-2] != "0"):
        return Guess(["drat"], ["lrat", "tracecheck"])  # Such as "1 0 2 0", which is two steps.
    if starts_after_input:
        return Guess(["lrat", "tracecheck"], [])
    unhinted = {frozenset(words[1:-2]) for words in lines if words[-2] == "0"}
    if unhinted and any(frozenset(map(str, clause)) in unhinted for clause in formula):
        return Guess(["tracecheck"], ["lrat"])
    all_are_literals = all(int(words[0]) <= formula.variables for words in lines)
    return Guess(["lrat", "tracecheck"], ["drat"] if all_are_literals else [])


def written_as_text(head: bytes) -> bool:
    """Whether a carriage return stands before every line feed, as Windows' text mode puts it."""
    return 0 < head.count(b"\r\n") == head.count(b"\n")


def statements(stream: io.BufferedReader, name: str) -> Iterator[tuple[int, list[str]]]:
    """Numbered lines as words, less comments, a solver's answer and its proof's header."""
    for number, text in lines_of(stream, name):
        words = text.strip("\ufeff\x1a").split()
        if "c" in text:
            words = _before_comment(words)
        if not words or words[0][0] == "C" or words[0] in ("s", "v"):
            continue
        if words != ["o", "proof", "DRUP"] and not words[0].startswith("%RUP"):
            yield number, words


def _before_comment(words: list[str]) -> list[str]:
    """A comment may follow a whole step. FRAT's elaborator gives one a number in LRAT."""
    if words[0][0] == "c" or (words[1:2] == ["c"] and _NUMBER.fullmatch(words[0])):
        return []
    for place, word in enumerate(words):
        if word[0] == "c" and words[place - 1] == "0":
            return words[:place]
    return words

r"""From the bytes of a binary proof to its steps. A flaw of form is a `Violation`.

A proof is a series of lists, each closed by a zero byte, and a step starts with a letter. A number
takes seven bits a byte, lowest first. If it has a sign, that is its lowest bit. Lines of a solver's
output may stand between the steps, and dsr-trim has bytes of its own for the letters.

>>> import io
>>> list(drat_steps(io.BytesIO(b"d\n\x81\x01\x00")))
[Deletion(clause=(5, -64), number=0, place='step 1 (byte 0)')]
"""

import re
from collections.abc import Iterator
from typing import IO

from refsat.core.definitions import Clause
from refsat.core.steps import Deletion, FratStep, Lemma, ProofStep
from refsat.formats.files import MAX_LINE
from refsat.formats.proofs.readers import (
    FRAT_LETTERS,
    Lettered,
    clause_number,
    cut_off,
    frat_steps_of,
    garbled,
)

SOLVERS_LINES = re.compile(rb"(?:[csv][^\0\n]*+(?:\n|\Z))*+")
_TEXT = re.compile(rb"c[^\0-\x08\x0b\x0c\x0e-\x1f]*\0")


def drat_steps(stream: IO[bytes]) -> Iterator[ProofStep]:
    for place, letter, data in _steps(_lists(stream), "ad", "\1\2"):
        clause = _signed(_numbers(data, place), place)
        yield Lemma(clause, 0, (), place) if letter in "a\1" else Deletion(clause, 0, place)


def lrat_steps(stream: IO[bytes]) -> Iterator[ProofStep]:
    """Clause numbers have signs, as literals do, and only dsr-trim numbers a deletion."""
    lists = _lists(stream)
    for place, letter, data in _steps(lists, "ad", "\3\4"):
        numbers = _signed(_numbers(data, place), place)
        if letter in "a\3":
            _, data = next(lists, (0, b""))
            hints = _signed(_numbers(data, place), place)
            yield Lemma(numbers[1:], clause_number(place, numbers), hints, place)
        else:
            deleted = numbers[1:] if letter == "\4" else numbers
            yield from (Deletion((), number, place) for number in deleted)


def frat_steps(stream: IO[bytes]) -> Iterator[FratStep]:
    """Only literals and hints have signs. A `c` starts a comment."""

    def lettered() -> Iterator[Lettered]:
        for place, letter, data in _steps(_lists(stream), FRAT_LETTERS + "c"):
            if letter == "c":
                continue
            numbers = _numbers(data, place)
            unsigned = {"l": 0, "r": len(numbers), "t": len(numbers)}.get(letter, 1)
            yield place, letter, (*numbers[:unsigned], *_signed(numbers[unsigned:], place))

    return frat_steps_of(lettered())


def _lists(stream: IO[bytes]) -> Iterator[tuple[int, bytes]]:
    """Each list's offset, and its bytes with the closing zero. The last may lack that."""
    offset, rest = 0, b""
    while chunk := stream.read(max(2**16, len(rest))):
        *closed, rest = (rest + chunk).split(b"\0")
        for data in closed:
            yield offset, data + b"\0"
            offset += len(data) + 1
        if len(rest) > MAX_LINE:
            raise garbled(f"byte {offset}", f"a list is longer than {MAX_LINE >> 20} MiB")
    if rest:
        yield offset, rest


def _steps(
    lists: Iterator[tuple[int, bytes]], letters: str, other_bytes: str = ""
) -> Iterator[tuple[str, str, bytes]]:
    """Each step's place, its letter, and the rest of its first list."""
    for count, (offset, data) in enumerate(lists, 1):
        if data[0] in b"csv" and not ("c" in letters and _TEXT.fullmatch(data)):
            step = SOLVERS_LINES.sub(b"", data, count=1)
            if not step:
                return
            offset, data = offset + len(data) - len(step), step
        place, letter = f"step {count} (byte {offset})", chr(data[0])
        if letter not in letters and letter not in other_bytes:
            expected = " nor ".join(map(repr, letters))
            raise garbled(place, f"it starts with {data[0]:#04x}, which is neither {expected}")
        yield place, letter, data[1:]


def _numbers(data: bytes, place: str) -> list[int]:
    numbers = []
    number = shift = 0
    for byte in data:
        if byte < 128:
            numbers.append(number | byte << shift)
            number = shift = 0
        else:
            number |= (byte - 128) << shift
            shift += 7
            if shift > 56:
                raise garbled(place, "a literal is longer than 9 bytes")
    if not data.endswith(b"\0"):
        raise cut_off(place)
    if numbers.pop():
        raise garbled(place, "a zero byte comes in the middle of a number")
    return numbers


def _signed(numbers: list[int], place: str) -> Clause:
    if 1 in numbers:
        raise garbled(place, "a literal has the variable 0")
    return tuple([-(number >> 1) if number & 1 else number >> 1 for number in numbers])

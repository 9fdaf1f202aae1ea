r"""From the lines or bytes of a proof to its steps. A flaw of form is a `Violation`.

>>> list(drat_steps([(1, ["d", "1", "-2", "0"])]))
[Deletion(clause=(1, -2), number=0, place='line 1')]
"""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import IO

from refsat.core.definitions import Clause
from refsat.core.errors import Violation, quoted
from refsat.core.steps import Chain, Deletion, Lemma, ProofStep
from refsat.formats.integers import Integers

# Each line's number and words, without blank lines and comments.
Lines = Iterable[tuple[int, list[str]]]

WELL_FORMED = "proofs.well-formed"

_CUT_OFF = "a proof file that is not flushed or closed before the solver exits"
_GARBLED = "other output in the proof file, a missing space or 0, or a buffer written twice"


def drat_steps(lines: Lines) -> Iterator[ProofStep]:
    """A step may span lines or share one, as in drat-trim."""
    for place, words, numbers in _lists(lines, "d"):
        if not words:
            yield Lemma(numbers, 0, (), place)
        elif words == ["d"]:
            yield Deletion(numbers, 0, place)
        else:
            raise _garbled(place, "'d' is not at the start of its step")


def lrat_steps(lines: Lines) -> Iterator[ProofStep]:
    lists = _lists(lines, "d")
    for place, words, numbers in lists:
        number = _clause_number(place, numbers)
        if words == ["", "d"]:
            yield from (Deletion((), deleted, place) for deleted in numbers[1:])
        elif words:
            raise _garbled(place, "'d' does not follow the step's number")
        else:
            yield Lemma(numbers[1:], number, _second_list(place, lists), place)


def tracecheck_entries(lines: Lines) -> Iterator[Chain]:
    lists = _lists(lines, "*")
    for place, words, numbers in lists:
        number = _clause_number(place, numbers)
        if words == ["", "*"]:
            yield Chain(None, number, numbers[1:], place)
        elif words:
            raise _garbled(place, "'*' does not follow the entry's number")
        else:
            yield Chain(numbers[1:], number, _second_list(place, lists), place)


def frat_steps(lines: Lines) -> Iterator[ProofStep]:
    """The DRAT proof inside a FRAT proof: its additions and deletions, less numbers and hints."""
    for place, words, numbers in _lists(lines, "oadflrt"):
        if len(words) != 1:
            raise _garbled(place, "a step starts with one of the letters o, a, d, f, l, r and t")
        if words == ["a"]:
            yield Lemma(numbers[1:], 0, (), place)
        elif words == ["d"]:
            yield Deletion(numbers[1:], 0, place)


def binary_drat_steps(stream: IO[bytes]) -> Iterator[ProofStep]:
    for place, adds, (clause,) in _binary_steps(stream, lists_to_add=1):
        yield Lemma(clause, 0, (), place) if adds else Deletion(clause, 0, place)


def binary_lrat_steps(stream: IO[bytes]) -> Iterator[ProofStep]:
    """Clause numbers are coded as literals are, and a deletion has no number of its own."""
    for place, adds, lists in _binary_steps(stream, lists_to_add=2):
        if adds:
            numbers, hints = lists
            yield Lemma(numbers[1:], _clause_number(place, numbers), hints, place)
        else:
            yield from (Deletion((), deleted, place) for deleted in lists[0])


def _binary_steps(stream: IO[bytes], lists_to_add: int) -> Iterator[tuple[str, bool, list[Clause]]]:
    """Each step's place, whether it adds, and its lists of numbers. A deletion has one list."""
    count = missing = code = shift = 0
    lists: list[Clause] = []
    numbers: list[int] = []
    chunks = iter(lambda: stream.read(2**16), b"")
    for offset, byte in enumerate(chain.from_iterable(chunks)):
        if not missing:
            count += 1
            adds, place = byte == ord("a"), f"step {count} (byte {offset})"
            if byte not in b"ad":
                raise _garbled(place, f"it starts with {byte:#04x}, which is neither 'a' nor 'd'")
            missing = lists_to_add if adds else 1
        elif byte > 127:
            code |= (byte & 127) << shift
            shift += 7
            if shift > 56:
                raise _garbled(place, "a literal is longer than 9 bytes")
        elif byte or shift:
            code |= byte << shift
            if code < 2:
                raise _garbled(place, "a literal has the variable 0")
            numbers.append(-(code >> 1) if code & 1 else code >> 1)
            code = shift = 0
        else:
            lists.append(tuple(numbers))
            missing, numbers = missing - 1, []
            if not missing:
                yield place, adds, lists
                lists = []
    if missing:
        raise _cut_off(place)


_Lists = Iterator[tuple[str, list[str], Clause]]


def _lists(lines: Lines, letters: str) -> _Lists:
    """Each run of words up to a 0: where it starts, its letters and its numbers.

    The letters have "" in front for each number that came before them, up to two.
    """
    integers = Integers()
    marks: list[str] = []
    numbers: list[int] = []
    for line, words in lines:
        if not (marks or numbers):
            place = f"line {line}"
            if words[0] == "d" and "d" in letters:  # Common enough to spare it the KeyError.
                marks, words = ["d"], words[1:]
        for word in words:
            try:
                number = integers[word]
            except KeyError:
                if len(word) > 1 or word not in letters:
                    raise _garbled(f"line {line}", f"{quoted(word)} is not a literal") from None
                marks += [""] * len(numbers[:2]) + [word]
                continue
            if number:
                numbers.append(number)
            else:
                yield place, marks, tuple(numbers)
                place, marks, numbers = f"line {line}", [], []
    if marks or numbers:
        raise _cut_off(place)


def _clause_number(place: str, numbers: Clause) -> int:
    if not numbers or numbers[0] < 0:
        raise _garbled(place, "it does not start with a clause's number")
    return numbers[0]


def _second_list(place: str, lists: _Lists) -> tuple[int, ...]:
    for _, words, numbers in lists:
        if words:
            raise _garbled(place, "its list of clause numbers does not end with 0")
        return numbers
    raise _cut_off(place)


def _garbled(place: str, flaw: str) -> Violation:
    return Violation(WELL_FORMED, f"Proof {place}: {flaw}.", _GARBLED)


def _cut_off(place: str) -> Violation:
    return Violation(WELL_FORMED, f"Proof {place}: the file ends inside this step.", _CUT_OFF)

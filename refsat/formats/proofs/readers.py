r"""From the lines of a proof to its steps. A flaw of form is a `Violation`.

>>> list(drat_steps([(1, ["d", "1", "-2", "0"])]))
[Deletion(clause=(1, -2), number=0, place='line 1')]
"""

import re
from collections.abc import Callable, Iterable, Iterator

from refsat.core.definitions import Clause
from refsat.core.errors import UncheckedProof, Violation, quoted
from refsat.core.steps import (
    Chain,
    Deletion,
    Final,
    FratStep,
    Lemma,
    Original,
    ProofStep,
    Relocation,
    Witness,
)
from refsat.formats.integers import Integers

# Each line's number and words, without blank lines and comments.
Lines = Iterable[tuple[int, list[str]]]
# The place, the letter and the numbers of one list of FRAT.
Lettered = tuple[str, str, Clause]

FRAT_LETTERS = "oadflrt"  # A `t` is a note for the solver's author.
_FRAT_CLAUSES: dict[str, Callable[[Clause, int, str], FratStep]] = {
    "o": Original,
    "d": Deletion,
    "f": Final,
}

WELL_FORMED = "proofs.well-formed"

_LETTER_AND_NUMBER = re.compile(r".(?:0|-?[1-9][0-9]{0,17})?")  # As in "d" or "d-1".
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
            raise garbled(place, "'d' is not at the start of its step")


def lrat_steps(lines: Lines) -> Iterator[ProofStep]:
    lists = _lists(lines, "d")
    for place, words, numbers in lists:
        if not (words or numbers):  # Only a deletion may have the number 0, which ends a list.
            _, words, deleted = next(lists, ("", [], ()))
            if words != ["d"]:
                raise garbled(place, "it does not start with a clause's number")
            yield from (Deletion((), number, place) for number in deleted)
            continue
        number = clause_number(place, numbers)
        if words == ["", "d"]:
            yield from (Deletion((), deleted, place) for deleted in numbers[1:])
        elif words:
            raise garbled(place, "'d' does not follow the step's number")
        else:
            yield Lemma(numbers[1:], number, _second_list(place, lists), place)


def tracecheck_entries(lines: Lines) -> Iterator[Chain]:
    lists = _lists(lines, "*")
    for place, words, numbers in lists:
        number = clause_number(place, numbers)
        if words == ["", "*"]:
            yield Chain(None, number, numbers[1:], place)
        elif words:
            raise garbled(place, "'*' does not follow the entry's number")
        else:
            yield Chain(numbers[1:], number, _second_list(place, lists), place)


def frat_steps(lines: Lines) -> Iterator[FratStep]:
    def lettered() -> Iterator[Lettered]:
        for place, words, numbers in _lists(lines, FRAT_LETTERS + "xib"):
            if words[:1] in (["x"], ["i"], ["b"]) or words[1:2] in (["x"], ["b"]):
                raise UncheckedProof("FRAT-XOR")
            if len(words) != 1:
                raise garbled(place, "a step starts with one of the letters o, a, d, f, l, r and t")
            yield place, words[0], numbers

    return frat_steps_of(lettered())


def frat_steps_of(lists: Iterable[Lettered]) -> Iterator[FratStep]:
    """For text and binary alike. A lemma is held back until it is known whether hints follow."""
    lemma: Lemma | None = None
    for place, letter, numbers in lists:
        if lemma:
            yield lemma._replace(hints=numbers) if letter == "l" else lemma
        elif letter == "l":
            raise garbled(place, "these hints follow no lemma")
        lemma = None
        if letter == "a":
            lemma = Lemma(numbers[1:], clause_number(place, numbers), (), place)
        elif letter in _FRAT_CLAUSES:
            yield _FRAT_CLAUSES[letter](numbers[1:], clause_number(place, numbers), place)
        elif letter == "r":
            if len(numbers) % 2 or min(numbers, default=1) < 0:
                raise garbled(place, "'r' takes pairs of clause numbers")
            yield Relocation(_pairs(numbers), place)
    if lemma:
        yield lemma


def with_witness(lemma: Lemma) -> Lemma:
    """A lemma that repeats its first literal, read as in DPR, DSR, LPR and LSR.

    Where that literal comes again, the true literals of the witness start. Where it comes a third
    time, pairs of literals follow. If a pair replaces it, it does not become true after all.

    >>> lemma = with_witness(Lemma((1, 2, 1, -3, 1, 4, 5, 5, 4)))
    >>> lemma.clause, lemma.witness
    ((1, 2), Witness(true=(1, -3), substituted=((4, 5), (5, 4))))
    """
    pivot = lemma.clause[0]
    start = lemma.clause.index(pivot, 1)
    clause, true = lemma.clause[:start], lemma.clause[start:]
    substitution: Clause = ()
    if pivot in true[1:]:
        end = true.index(pivot, 1)
        true, substitution = true[:end], true[end + 1 :]
    if len(substitution) % 2:
        raise garbled(lemma.place, "its substitution is not made of pairs")
    if abs(pivot) in map(abs, substitution[::2]):
        true = true[1:]
    return lemma._replace(clause=clause, witness=Witness(true, _pairs(substitution)))


def _pairs(numbers: Clause) -> tuple[tuple[int, int], ...]:
    return tuple(zip(numbers[::2], numbers[1::2], strict=True))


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
                if word[0] not in letters or not _LETTER_AND_NUMBER.fullmatch(word):
                    raise garbled(f"line {line}", f"{quoted(word)} is not a literal") from None
                marks += [""] * len(numbers[:2]) + [word[0]]
                if len(word) == 1:
                    continue
                number = int(word[1:])
            if number:
                numbers.append(number)
            else:
                yield place, marks, tuple(numbers)
                place, marks, numbers = f"line {line}", [], []
    if marks or numbers:
        raise cut_off(place)


def clause_number(place: str, numbers: Clause) -> int:
    if not numbers or numbers[0] < 0:
        raise garbled(place, "it does not start with a clause's number")
    return numbers[0]


def _second_list(place: str, lists: _Lists) -> tuple[int, ...]:
    for _, words, numbers in lists:
        if words:
            raise garbled(place, "its list of clause numbers does not end with 0")
        return numbers
    raise cut_off(place)


def garbled(place: str, flaw: str) -> Violation:
    return Violation(WELL_FORMED, f"Proof {place}: {flaw}.", _GARBLED)


def cut_off(place: str) -> Violation:
    return Violation(WELL_FORMED, f"Proof {place}: the file ends inside this step.", _CUT_OFF)

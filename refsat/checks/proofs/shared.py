"""What the proof checkers share: an index for RAT, and the use of hints."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Generic, TypeVar

from refsat.core.definitions import Clause, Literal

Key = TypeVar("Key")
Warn = Callable[[str], object]


class Occurrences(Generic[Key]):
    """Which live clauses hold a literal.

    Only RAT and witnesses ask, so the index is built at the first question. Nor is it told of
    deletions: a list loses its outdated keys when it is asked for.
    """

    def __init__(self, live: Mapping[Key, object], literals_of: Callable[[Key], Clause]) -> None:
        self.live, self.literals_of = live, literals_of
        self.index: defaultdict[Literal, list[Key]] | None = None

    def added(self, key: Key) -> None:
        if self.index is not None:
            for literal in self.literals_of(key):
                self.index[literal].append(key)

    def of(self, literal: Literal) -> list[Key]:
        if self.index is None:
            self.index = defaultdict(list)
            for key in self.live:
                self.added(key)
        # A key may have been deleted and added again, and in LRAT even for another clause.
        live = [key for key in dict.fromkeys(self.index[literal]) if key in self.live]
        self.index[literal] = [key for key in live if literal in self.literals_of(key)]
        return self.index[literal]

    def new_variable(self, clause: Clause, input_variables: int) -> int | None:
        """The clause's first variable that is beyond the formula's, and in no live clause."""
        for variable in map(abs, clause):
            if variable > input_variables and not self.of(variable) and not self.of(-variable):
                return variable
        return None


def hint_groups(hints: Iterable[int]) -> tuple[list[int], dict[int, list[int]]]:
    """The hints for RUP, and those for the resolvent with each clause that a negative hint names.

    >>> hint_groups([1, 2, -7, 3, 4, -8])
    ([1, 2], {7: [3, 4], 8: []})
    """
    for_rup: list[int] = []
    by_partner: dict[int, list[int]] = {}
    group = for_rup
    for hint in hints:
        if hint > 0:
            group.append(hint)
        else:
            group = by_partner[-hint] = []
    return for_rup, by_partner


def propagation_refutes(false: set[Literal], clauses: Sequence[Clause]) -> bool:
    """Does unit propagation over these clauses alone, in any order, find a conflict?

    `false` has the literals that are assumed false, and grows by the negation of each unit.

    >>> propagation_refutes({1}, [(-2, 3), (-3, 1), (1, 2)]), propagation_refutes({1}, [(1, 2)])
    (True, False)
    """
    if any(-literal in false for literal in false):
        return True
    holding: defaultdict[Literal, list[Clause]] = defaultdict(list)
    for clause in clauses:
        for literal in clause:
            holding[literal].append(clause)
    waiting = list(clauses)
    while waiting:
        not_false = set(waiting.pop()) - false
        if not not_false:
            return True
        if len(not_false) == 1:
            (unit,) = not_false
            false.add(-unit)
            waiting += holding.pop(-unit, ())
    return False

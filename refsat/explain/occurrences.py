"""The input clauses of each literal, with which a narrator finds a clause that no event names.

>>> Occurrences(Formula([[1, 2], [1, 3], [2]])).with_the_rest_false(1, {-3})
[2]
"""

from collections import defaultdict
from collections.abc import Container

from refsat.core.definitions import Formula, Literal


class Occurrences:
    def __init__(self, formula: Formula) -> None:
        self.clauses = dict(enumerate(formula, 1))
        self.numbers: dict[Literal, list[int]] = defaultdict(list)
        for number, clause in self.clauses.items():
            for literal in set(clause):
                self.numbers[literal].append(number)

    def with_the_rest_false(self, literal: Literal, true: Container[Literal]) -> list[int]:
        """The numbers of the clauses of this literal in which every other literal is false."""
        return [
            number
            for number in self.numbers[literal]
            if all(other == literal or -other in true for other in self.clauses[number])
        ]

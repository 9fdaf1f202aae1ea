"""Adjacency lists, AL (Andrews and Schultz, §III.B).

Invariant: each literal lists the clauses that contain its negation. Nothing can break it.

>>> structure = Adjacency(Assignment(2))
>>> structure.add(1, (1, 2)); structure.add(2, (-1, 2))
>>> structure.find_relevant_clauses(-2), structure.find_relevant_clauses(1)
([1, 2], [2])
"""

from collections import defaultdict
from collections.abc import Iterable

from refsat.core.definitions import Clause, Literal
from refsat.core.snapshots import Snapshot
from refsat.dpll.baseline import Baseline
from refsat.structures.assignment import Assignment


class Adjacency(Baseline):
    name = "AL"

    def __init__(self, assignment: Assignment) -> None:
        super().__init__(assignment)
        self.relevant: dict[Literal, list[int]] = defaultdict(list)

    def add(self, number: int, literals: Clause) -> None:
        super().add(number, literals)
        for literal in literals:
            self.relevant[-literal].append(number)

    def delete(self, number: int) -> None:
        for literal in self.clauses[number]:
            self.relevant[-literal].remove(number)
        super().delete(number)

    def find_relevant_clauses(self, assigned: Literal) -> Iterable[int]:
        return self.relevant[assigned]

    def snapshot(self) -> Snapshot:
        lists = [(-literal, number) for literal, row in self.relevant.items() for number in row]
        return Snapshot(super().snapshot().clauses, lists)

"""Counters with satisfied clause hiding, ALcbsr (Lynce and Marques-Silva, §4.1.3).

A clause that becomes satisfied leaves the lists of all its literals, and is kept by the literal
that satisfied it. It hears of no assignment until that literal is freed and puts it back.

Invariant: a clause is hidden exactly while it is satisfied. Its counters stand as they did when
it was hidden, which is right again by the time that it returns.

>>> assignment = Assignment(3)
>>> structure = ClauseHiding(assignment)
>>> structure.add(1, (1, 2, 3)); assignment.open_level(); assignment.assign(2)
>>> structure.assign(2), structure.snapshot().lists
([], [])
>>> structure.backtrack(assignment.backtrack(0)); structure.snapshot().lists
[(1, 1), (2, 1), (3, 1)]
"""

from collections import defaultdict

from refsat.core.definitions import Literal
from refsat.structures.adjacency import AdjacencyLists, AdjacentClause
from refsat.structures.assignment import Assignment
from refsat.structures.counters import CountingClause


class ClauseHiding(AdjacencyLists):
    name = "ALcbsr"
    new_clause: type[AdjacentClause] = CountingClause

    def __init__(self, assignment: Assignment) -> None:
        super().__init__(assignment)
        self.hidden: dict[Literal, dict[int, AdjacentClause]] = defaultdict(dict)

    def delete(self, number: int) -> None:
        if self.clauses[number].size() is not None:
            super().delete(number)
            return
        for literal in self.clauses.pop(number).literals:
            self.hidden[literal].pop(number, None)

    def satisfy(self, clause: AdjacentClause, literal: Literal) -> None:
        super().satisfy(clause, literal)
        self.unlink(clause)
        self.hidden[literal][clause.number] = clause

    def unassign(self, literal: Literal) -> None:
        for clause in self.hidden.pop(literal, {}).values():
            self.link(clause)
        super().unassign(literal)

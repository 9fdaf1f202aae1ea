"""Counter-based adjacency lists, ALcb (Lynce and Marques-Silva, §4.1.2).

Every clause counts its true and its false literals. When the counters show it to be unit, it is
traversed to find the free literal.

Invariant: both counters equal a recount under the current assignment. Assigning a literal breaks
it for the clauses on two lists, and so does freeing one. Walking those lists restores it.

Departures: the paper calls a clause satisfied when more than one literal is true. One is enough.
Table 1 has adjacency lists visit one literal of a unit clause; that holds only for literal hiding.

>>> from refsat.structures.assignment import Assignment
>>> assignment = Assignment(3)
>>> structure = Counters(assignment)
>>> structure.add(1, (1, 2, 3)); assignment.assign(2); structure.assign(2)
[]
>>> structure.clauses[1].state().counters, structure.claim(1).name
((1, 0), 'SATISFIED')
"""

from collections.abc import Sequence

from refsat.core.definitions import Clause, Literal
from refsat.core.snapshots import ClauseState
from refsat.structures.adjacency import AdjacencyLists, AdjacentClause


class CountingClause(AdjacentClause):
    def __init__(self, number: int, literals: Clause) -> None:
        super().__init__(number, literals)
        self.true = self.false = 0

    def assign(self, literal: Literal, value: bool) -> None:
        if value:
            self.true += 1
        else:
            self.false += 1

    def unassign(self, value: bool) -> None:
        if value:
            self.true -= 1
        else:
            self.false -= 1

    def size(self) -> int | None:
        return None if self.true else len(self.literals) - self.false

    def free_literal(self, values: Sequence[bool | None]) -> Literal:
        return next(literal for literal in self.literals if values[literal] is None)

    def state(self) -> ClauseState:
        return ClauseState(self.number, self.literals, counters=(self.true, self.false))


class Counters(AdjacencyLists):
    name = "ALcb"
    new_clause = CountingClause

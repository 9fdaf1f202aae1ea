"""Head/tail lists over adjacency lists, HT + AL (Andrews and Schultz, §III.C).

Unlike Lynce's HT, it visits every clause on the adjacency list, and asks whether the false literal
is the head or the tail. A clause keeps a history of triples: decision level, head and tail.

Invariant: every literal outside the pointers is false, and a pointer is on a false literal only
if the two coincide. A clause has at most one triple for each level, so backtracking removes one.

Departure: §III.C pushes a pointer on to the next unassigned variable. It must also stop at a true
literal, as §II says.

>>> assignment = Assignment(3)
>>> structure = HeadTailAdjacency(assignment)
>>> structure.add(1, (1, 2, 3)); assignment.open_level()
>>> for literal in (-1, -3):
...     assignment.assign(literal); report = structure.assign(literal)
>>> report, structure.triples[1]
([(1, 2)], [(0, 0, 2), (1, 1, 1)])
"""

from collections import defaultdict

from refsat.core.definitions import Clause, Literal
from refsat.core.snapshots import ClauseState
from refsat.dpll.adjacency import Adjacency
from refsat.structures.assignment import Assignment
from refsat.structures.head_tail import Values
from refsat.structures.interface import history


class HeadTailAdjacency(Adjacency):
    name = "HT+AL"

    def __init__(self, assignment: Assignment) -> None:
        super().__init__(assignment)
        self.triples: dict[int, list[tuple[int, int, int]]] = {}
        # The clauses that were given a new triple when this literal turned false.
        self.moved: dict[Literal, dict[int, None]] = defaultdict(dict)

    def add(self, number: int, literals: Clause) -> None:
        super().add(number, literals)
        self.triples[number] = [(0, 0, len(literals) - 1)]
        past: dict[Literal, bool | None] = dict.fromkeys(literals)
        for literal in history(self.assignment, literals):
            past[literal] = self.assignment.values[literal]
            if past[literal] is False:
                self._push_inward(number, literal, past)

    def delete(self, number: int) -> None:
        for literal in self.clauses[number]:
            self.moved[literal].pop(number, None)
        del self.triples[number]
        super().delete(number)

    def get_implied_literal(self, number: int, assigned: Literal) -> Literal | None:
        clause, (_, head, tail) = self.clauses[number], self.triples[number][-1]
        if -assigned != clause[head] and -assigned != clause[tail]:
            return None
        head, tail = self._push_inward(number, -assigned, self.assignment.values)
        return self.last_literal(clause[head]) if head == tail else None

    def _push_inward(self, number: int, false: Literal, values: Values) -> tuple[int, int]:
        clause, triples = self.clauses[number], self.triples[number]
        _, head, tail = triples[-1]
        while head < tail and values[clause[head]] is False:
            head += 1
        while head < tail and values[clause[tail]] is False:
            tail -= 1
        level = self.assignment.levels[abs(false)]
        if triples[-1][0] == level:
            triples[-1] = level, head, tail
        elif triples[-1][1:] != (head, tail):
            triples.append((level, head, tail))
            self.moved[false][number] = None
        return head, tail

    def backtrack(self, undone: list[Literal]) -> None:
        for literal in undone:
            for number in self.moved.pop(-literal, ()):
                self.triples[number].pop()

    def state(self, number: int) -> ClauseState:
        _, head, tail = self.triples[number][-1]
        return ClauseState(number, self.clauses[number], span=(head + 1, tail + 1))

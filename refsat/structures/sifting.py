"""Literal sifting, which htLS and wLS share (Lynce and Marques-Silva, §4.2.3 and §4.2.4).

A false literal that a search comes across is sifted out to one end of its clause. What remains in
the middle is the span. The references HS and TS stand on the sifted literals next to the span.

Invariant: the span has two literals or more. Those outside it are false, and their levels rise
from each end of the clause toward the span. So HS and TS are the first on their sides to be
freed, and `backtrack` need only visit the clauses that they refer to.

Departures: §4.2.3 orders the sifted literals by non-decreasing level and §4.2.4 by decreasing
level. We read them as one order, seen from its two ends. The paper sifts "assigned" literals, but a
true one ends the search and stays in the span. The paper does not say how a clause recorded in
mid-search is laid out: ours has its false literals at the head.
"""

from collections import defaultdict
from dataclasses import dataclass, field

from refsat.core.definitions import Clause, Literal
from refsat.core.snapshots import Claim, ClauseState, Snapshot
from refsat.structures.assignment import Assignment
from refsat.structures.interface import Structure, span_claim


@dataclass(slots=True, eq=False)
class End:
    """One end of a clause, which has two of its four references."""

    number: int
    literals: list[Literal]  # Shared by both ends. A 0 stands before the first and after the last.
    position: int  # Of the outermost literal of the span.
    inward: int  # 1 at the head, -1 at the tail.
    watch: Literal = 0  # The reference that is visited when its literal turns false.
    sifted: Literal = 0  # HS or TS, which is visited when its literal is freed.
    opposite: "End" = field(init=False, repr=False)


class Sifting(Structure):
    def __init__(self, assignment: Assignment) -> None:
        super().__init__(assignment)
        self.heads: dict[int, End] = {}
        # By literal. Each inner dictionary is a list with quick removal.
        self.watches: dict[Literal, dict[End, None]] = defaultdict(dict)
        self.sifted: dict[Literal, dict[End, None]] = defaultdict(dict)

    def add(self, number: int, literals: Clause) -> None:
        """Sift the false literals to the head, short of the last two places."""
        values, levels = self.assignment.values, self.assignment.levels
        false = [literal for literal in literals if values[literal] is False]
        false.sort(key=lambda literal: levels[abs(literal)])
        stored = [0, *false, *(literal for literal in literals if values[literal] is not False), 0]
        head = End(number, stored, min(len(false) + 1, len(literals) - 1), 1)
        tail = End(number, stored, len(literals), -1)
        self.heads[number], head.opposite, tail.opposite = head, tail, head
        for end in (head, tail):
            end.watch, end.sifted = stored[end.position], stored[end.position - end.inward]
            self.watches[end.watch][end] = self.sifted[end.sifted][end] = None

    def delete(self, number: int) -> None:
        head = self.heads.pop(number)
        for end in (head, head.opposite):
            del self.watches[end.watch][end], self.sifted[end.sifted][end]

    def sift(self, end: End) -> None:
        """Move the false literal at this end of the span outward, past those of higher levels."""
        literals, levels, position = end.literals, self.assignment.levels, end.position
        literal = literals[position]
        while levels[abs(literals[position - end.inward])] > levels[abs(literal)]:
            literals[position] = literals[position - end.inward]
            position -= end.inward
        literals[position] = literal

    def backtrack(self, undone: list[Literal]) -> None:
        for literal in undone:
            for end in list(self.sifted[-literal]):
                self.widen(end)

    def widen(self, end: End) -> None:
        """Take the sifted literals that are free again back into the span."""
        values = self.assignment.values
        while (outer := end.literals[end.position - end.inward]) and values[outer] is None:
            end.position -= end.inward
        self.move_sifted(end)

    def move_sifted(self, end: End) -> None:
        del self.sifted[end.sifted][end]
        end.sifted = end.literals[end.position - end.inward]
        self.sifted[end.sifted][end] = None

    def move_watch(self, end: End, literal: Literal) -> None:
        del self.watches[end.watch][end]
        end.watch = literal
        self.watches[literal][end] = None

    def state(self, head: End) -> ClauseState:
        span = head.position, head.opposite.position
        return ClauseState(head.number, tuple(head.literals[1:-1]), span=span)

    def snapshot(self) -> Snapshot:
        return Snapshot(
            [self.state(head) for head in self.heads.values()],
            [(literal, end.number) for literal, row in self.watches.items() for end in row],
            [(literal, end.number) for literal, row in self.sifted.items() for end in row],
        )

    def claim(self, number: int) -> Claim | None:
        values, head = self.assignment.values, self.heads[number]
        if values[head.watch] or values[head.opposite.watch]:
            return Claim.SATISFIED
        span = head.literals[head.position : head.opposite.position + 1]
        return span_claim(self.assignment, span)

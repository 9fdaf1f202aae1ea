"""Watched literals with literal sifting, wLS (Lynce and Marques-Silva, §4.2.4).

Two watches stand anywhere in the span and are managed as in WL, but the search for a new one
covers only the span, and sifts the false literals that it meets. Backtracking widens the span
and leaves the watches alone.

Invariant: those of `sifting` and of `watched`; and both watches are in the span.

Departure: the paper does not say to which end a literal is sifted. Each watch has an end of its
own, from which it searches and to which it sifts.

>>> from refsat.structures.assignment import Assignment
>>> assignment = Assignment(4)
>>> structure = WatchedSifting(assignment)
>>> structure.add(1, (1, 2, 3, 4))
>>> for literal in (-2, -1):
...     assignment.open_level(); assignment.assign(literal); _ = structure.assign(literal)
>>> structure.backtrack(assignment.backtrack(1))
>>> clause = structure.snapshot().clauses[0]
>>> clause.literals, clause.span, clause.watches
((2, 1, 3, 4), (2, 4), (3, 4))
"""

from dataclasses import replace

from refsat.core.definitions import Literal
from refsat.core.snapshots import ClauseState
from refsat.structures.interface import Report
from refsat.structures.sifting import End, Sifting


class WatchedSifting(Sifting):
    name = "wLS"

    def assign(self, literal: Literal) -> Report:
        values = self.assignment.values
        report: Report = []
        for end in list(self.watches[-literal]):
            other = end.opposite.watch
            if values[other]:
                continue
            if found := self._search(end):
                span_start = min(end.position, end.opposite.position)
                self._remove(end, end.literals.index(end.watch, span_start))
                self.move_watch(end, found)
            else:
                report.append((end.number, other if values[other] is None else 0))
            self.move_sifted(end)
        return report

    def _search(self, end: End) -> Literal:
        """Give the first unwatched literal that is not false, or 0. Sift those before it."""
        for position in range(end.position, end.opposite.position + end.inward, end.inward):
            candidate = end.literals[position]
            if candidate not in (end.watch, end.opposite.watch):
                if self.assignment.values[candidate] is not False:
                    return candidate
                self._remove(end, position)
        return 0

    def _remove(self, end: End, position: int) -> None:
        """Swap a false literal to this end of the span, and sift it out."""
        literals = end.literals
        literals[position], literals[end.position] = literals[end.position], literals[position]
        self.sift(end)
        end.position += end.inward

    def state(self, head: End) -> ClauseState:
        return replace(super().state(head), watches=(head.watch, head.opposite.watch))

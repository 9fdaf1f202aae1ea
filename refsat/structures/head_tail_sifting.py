"""Head/tail lists with literal sifting, htLS (Lynce and Marques-Silva, §4.2.3).

The head and the tail are the two ends of the span. Each moves inward as in HT, and sifts the
false literals that it meets. Backtracking moves it outward over the freed ones, with no history.

Invariant: that of `sifting`; and the head or tail is false only if it is next to the other, and
no literal sifted on its side has a higher level.

Departure: the paper says that a reference never crosses an assigned literal, but not what one does
that stands on a true literal when the span widens. Ours takes that literal along, and so still
knows the clause to be satisfied.

>>> from refsat.structures.assignment import Assignment
>>> assignment = Assignment(4)
>>> structure = HeadTailSifting(assignment)
>>> structure.add(1, (1, 2, 3, 4))
>>> for literal in (-2, -1):
...     assignment.open_level(); assignment.assign(literal); _ = structure.assign(literal)
>>> structure.backtrack(assignment.backtrack(1))
>>> clause = structure.snapshot().clauses[0]
>>> clause.literals, clause.span, structure.claim(1).name
((2, 1, 3, 4), (2, 4), 'TERNARY')
"""

from refsat.core.definitions import Literal
from refsat.structures.interface import Report
from refsat.structures.sifting import End, Sifting


class HeadTailSifting(Sifting):
    name = "htLS"

    def assign(self, literal: Literal) -> Report:
        values = self.assignment.values
        report: Report = []
        for end in list(self.watches[-literal]):
            if not self._advance(end):
                other = end.opposite.watch
                if not values[other]:
                    report.append((end.number, other if values[other] is None else 0))
        return report

    def _advance(self, end: End) -> bool:
        """Sift inward to a literal that is not false, or stop next to the other reference."""
        values, last = self.assignment.values, end.opposite.position - end.inward
        found = False
        while not found and end.position != last:
            end.position += end.inward
            found = values[end.literals[end.position]] is not False
            if not found:
                self.sift(end)
        self.move_watch(end, end.literals[end.position])
        self.move_sifted(end)
        return found

    def widen(self, end: End) -> None:
        literals, old = end.literals, end.position
        super().widen(end)
        if self.assignment.values[end.watch]:
            literals[old], literals[end.position] = literals[end.position], literals[old]
        else:
            self.move_watch(end, literals[end.position])

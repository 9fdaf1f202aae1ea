"""Satisfied clause and assigned literal hiding, ALlsr (Lynce and Marques-Silva, §4.1.4).

The two techniques together, as in Scherzo: false literals leave their clauses, as in §4.1.1, and
satisfied clauses leave their lists, as in §4.1.3.

Invariant: a clause is hidden exactly while it is satisfied. Any other shows just its free literals.

>>> from refsat.structures.assignment import Assignment
>>> assignment = Assignment(3)
>>> structure = BothHiding(assignment)
>>> assignment.assign(-1); assignment.assign(2); structure.add(1, (1, 2, 3))
>>> structure.clauses[1].false, structure.snapshot().lists
([1], [])
"""

from refsat.structures.clause_hiding import ClauseHiding
from refsat.structures.literal_hiding import HidingClause


class BothHiding(ClauseHiding):
    name = "ALlsr"
    new_clause = HidingClause

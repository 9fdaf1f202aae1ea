"""Conflict analysis that stops at the first UIP (Lynce and Marques-Silva, §3.3 and §5.2).

Invariant: the clause so far is a resolvent of the conflict and of reasons, and all of it is
false. `pending` of its literals belong to the current level; each step resolves away the latest.

Departure: literals of level 0 are left out, as they are false for good.
"""

from refsat.core.definitions import Clause, Literal
from refsat.structures.bcp import Engine


def first_uip(engine: Engine, conflict: int) -> Clause:
    """The clause to record: the asserting literal, then the others in the order they were met."""
    assignment = engine.assignment
    latest_first = reversed(assignment.trail)
    seen: set[int] = set()
    earlier: list[Literal] = []
    pending = 0
    clause = engine.clauses[conflict]
    while True:
        for literal in clause:
            variable = abs(literal)
            if variable not in seen:
                seen.add(variable)
                if assignment.levels[variable] == assignment.level:
                    pending += 1
                elif assignment.levels[variable] > 0:
                    earlier.append(literal)
        latest = next(literal for literal in latest_first if abs(literal) in seen)
        pending -= 1
        if not pending:
            return (-latest, *earlier)
        clause = engine.clauses[engine.reasons[abs(latest)]]

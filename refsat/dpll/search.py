"""DPLL: decide, propagate and backtrack (Andrews and Schultz, §III and §III.A).

Invariant: if the formula has a model, one of them agrees with the assignment, or with the
assignment up to some decision and that decision's negation.

Departures: the pseudocode indents the search for relevant clauses under a conflict, but it follows
a successful assignment. A conflict is seen when a clause becomes unsatisfied, without waiting for
its literal to leave the queue. `decide()` is undefined once every clause is satisfied: the search
ends there, and the variables still free are false.

>>> from refsat.dpll.variants import variant_named
>>> formula = Formula([[1, 2], [-1, 3], [-1, -3]])
>>> result = dpll(formula, Deadline(), None, structure=variant_named("AL"))
>>> result.model, result.counts["decisions"], result.counts["conflicts"]
([-1, 2, -3], 1, 1)
"""

import math
from collections.abc import Sequence

from refsat.core.definitions import Clause, Formula, Literal
from refsat.core.events import Listener, Reverse
from refsat.core.results import Deadline, Result
from refsat.structures.bcp import NO_REASON, Engine
from refsat.structures.interface import StructureFactory


def dpll(
    formula: Formula,
    deadline: Deadline,
    listener: Listener | None,
    *,
    structure: StructureFactory,
    conflict_limit: int | None = None,
) -> Result:
    engine = Engine(formula, structure, listener, trimmed=True)
    assignment, clauses = engine.assignment, list(engine.clauses.values())
    satisfied = 0  # So many clauses, from the first on, are known to be satisfied.
    decision_points: list[tuple[Literal, int]] = []  # A decision, and `satisfied` before it.
    limit = math.inf if conflict_limit is None else conflict_limit
    while engine.conflicts < limit and not deadline.passed():
        if engine.propagate(deadline) is not None:
            if not decision_points:
                return Result(False, None, engine.counts())
            decision, satisfied = decision_points.pop()
            engine.backtrack(assignment.level - 1)
            engine.queue.append((NO_REASON, -decision))
            if listener:
                listener(Reverse(-decision))
        elif engine.queue:  # The deadline cut the propagation short.
            break
        else:
            satisfied = first_open_clause(clauses, satisfied, assignment.values)
            if satisfied == len(clauses):
                return Result(True, engine.model(), engine.counts())
            decision = next(x for x in clauses[satisfied] if assignment.values[x] is None)
            decision_points.append((decision, satisfied))
            engine.decide(decision)
    return Result(None, None, engine.counts())


def first_open_clause(clauses: list[Clause], start: int, values: Sequence[bool | None]) -> int:
    """The index of the first clause from `start` on that has no true literal, or else the end."""
    for index in range(start, len(clauses)):
        for literal in clauses[index]:
            if values[literal]:
                break
        else:
            return index
    return len(clauses)

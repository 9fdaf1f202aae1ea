"""Backtrack search with clause recording (Lynce and Marques-Silva, §3.1).

The three stages take turns: deduction, then diagnosis after a conflict or else a decision.

Invariant: every recorded clause follows from the formula, and no decision is made while a
clause is unit or unsatisfied.
"""

from refsat.cdcl.analysis import first_uip
from refsat.cdcl.vsids import Vsids
from refsat.core.events import Learn
from refsat.core.results import Deadline, Result
from refsat.structures.bcp import Engine


def search(engine: Engine, branching: Vsids, deadline: Deadline) -> Result:
    assignment = engine.assignment
    while not deadline.passed():
        if (conflict := engine.propagate()) is not None:
            if assignment.level == 0:
                return Result(False, None, engine.counts())
            clause = first_uip(engine, conflict)
            if engine.listener:
                engine.listener(Learn(engine.last_number + 1, clause))
            branching.recorded(clause)
            level = max((assignment.levels[abs(literal)] for literal in clause[1:]), default=0)
            branching.freed(engine.backtrack(level))
            engine.record(clause)
        elif literal := branching.pick():
            engine.decide(literal)
        else:
            return Result(True, assignment.model(), engine.counts())
    return Result(None, None, engine.counts())

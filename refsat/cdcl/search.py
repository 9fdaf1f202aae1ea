"""Backtrack search with clause recording (Lynce and Marques-Silva, §3.1).

The three stages take turns: deduction, then diagnosis after a conflict or else a decision. How
each choice is made is left to a `Strategy`.

Invariant: every recorded clause follows from the formula. Nothing is decided, restarted or
deleted while a clause is unit or unsatisfied. So each recorded clause is new: had it been there,
it would have been unit before the last decision.

>>> from refsat.cdcl.vsids import Vsids
>>> from refsat.core.definitions import Formula
>>> from refsat.structures.watched import WatchedLiterals
>>> engine = Engine(Formula([[1, 2], [1, -2], [-1, 2]]), WatchedLiterals)
>>> search(engine, Strategy(Vsids(engine)), Deadline()).model
[1, 2]
"""

import math
from collections.abc import Callable
from typing import NamedTuple, Protocol

from refsat.cdcl.analysis import Diagnosis, first_uip
from refsat.cdcl.backtracking import to_asserting_level
from refsat.cdcl.deletion import Deletion
from refsat.cdcl.restarts import Restarts
from refsat.core.definitions import Literal
from refsat.core.events import Learn
from refsat.core.results import Deadline, Result
from refsat.structures.bcp import Engine


class Branching(Protocol):
    def pick(self) -> Literal | None:
        """The next decision, or None if every variable that occurs in a clause has a value."""

    def recorded(self, diagnosis: Diagnosis) -> None:
        """A conflict was analysed. Its variables still have their values."""

    def freed(self, literals: list[Literal]) -> None:
        """These literals were true, and are free again."""


class Strategy(NamedTuple):
    branching: Branching
    restarts: Restarts = Restarts()
    deletion: Deletion = Deletion()
    backtracking: Callable[[Diagnosis], int] = to_asserting_level
    analysis: Callable[[Engine, int], Diagnosis] = first_uip


def search(
    engine: Engine, strategy: Strategy, deadline: Deadline, conflict_limit: int | None = None
) -> Result:
    branching, restarts, deletion, backtracking, analysis = strategy
    limit = math.inf if conflict_limit is None else conflict_limit
    satisfiable: bool | None = None
    restarted = forgotten = 0
    while satisfiable is None and engine.conflicts < limit and not deadline.passed():
        conflict = engine.propagate(deadline)
        if conflict and engine.assignment.level == 0:
            satisfiable = False
        elif conflict:
            diagnosis = analysis(engine, conflict)
            if engine.listener:
                engine.listener(Learn(engine.last_number + 1, diagnosis.clause))
            branching.recorded(diagnosis)
            restarts.recorded(diagnosis)
            branching.freed(engine.backtrack(backtracking(diagnosis)))
            deletion.recorded(engine.record(diagnosis.clause), diagnosis)
        elif engine.queue:  # The deadline cut the propagation short.
            break
        elif engine.assignment.level > 0 and restarts.due():
            branching.freed(engine.backtrack(0))
            restarted += 1
        elif deletion.due():
            forgotten += deletion.sweep(engine)
        elif literal := branching.pick():
            engine.decide(literal)
        else:
            satisfiable = True
    model = engine.model() if satisfiable else None
    counts = engine.counts() | {"restarts": restarted, "forgotten": forgotten}
    return Result(satisfiable, model, counts)

"""One search that goes on over many calls, with new clauses between them. Beyond the papers.

Recorded clauses, scores, phases and the counts towards restarts and reductions all live on (Eén
and Sörensson, "Temporal Induction by Incremental SAT Solving").

Invariant: between calls the level is 0, and every unit clause has its literal in the queue.

>>> from refsat.cdcl.presets import modern_strategy
>>> from refsat.core.definitions import Formula
>>> from refsat.structures.watched import WatchedLiterals
>>> engine = GrowingEngine(Formula([[1, 2]]), WatchedLiterals)
>>> search = IncrementalSearch(engine, modern_strategy(engine))
>>> search.solve([(-1, 3)], [1], Deadline()).model
[1, 2, 3]
"""

from collections.abc import Sequence
from itertools import chain

from refsat.cdcl.assumptions import search_under
from refsat.cdcl.growing import GrowingEngine
from refsat.cdcl.search import Strategy, back_to_level_0
from refsat.cdcl.vsids import Vsids
from refsat.core.definitions import MAX_VARIABLES, Clause, Literal, loaded
from refsat.core.results import Deadline, Result


class IncrementalSearch:
    def __init__(self, engine: GrowingEngine, strategy: Strategy) -> None:
        self.engine, self.strategy = engine, strategy

    def solve(
        self,
        new_clauses: Sequence[Clause],
        assumptions: Sequence[Literal],
        deadline: Deadline,
        conflict_limit: int | None = None,
    ) -> Result:
        """The counts, and the limit on conflicts, are those of this call alone."""
        engine = self.engine
        engine.decisions = engine.propagations = engine.conflicts = 0
        self._admit(set(map(abs, chain(assumptions, *new_clauses))))
        for clause in new_clauses:
            engine.add_input(loaded(clause))
        result = search_under(assumptions, engine, self.strategy, deadline, conflict_limit)
        back_to_level_0(engine, self.strategy)
        fixed = engine.sweep(work=engine.decisions + engine.propagations + len(new_clauses))
        if isinstance(self.strategy.branching, Vsids):
            self.strategy.branching.dismiss(fixed)
        return result

    def _admit(self, variables: set[int]) -> None:
        engine, highest = self.engine, max(variables, default=0)
        engine.variables = max(engine.variables, highest)
        room = engine.assignment.variables
        if highest > room:
            undone = engine.assignment.trail
            engine.reload(min(max(highest, 2 * room), MAX_VARIABLES))  # Doubling makes it rare.
            self.strategy.branching.freed(undone)
        self.strategy.branching.admit(variables)

"""Branching on fading activity, with saved phases. Beyond the papers.

Activity is MiniSat's (Eén and Sörensson): every variable of a conflict gains a bump, and the bump
grows, so that old conflicts fade. As in MapleSAT (Liang and others), so do the variables of the
reasons behind the recorded clause. A variable gets the value that it had last (Pipatsrisawat and
Darwiche). First scores and values favour the literals of short clauses (Jeroslow and Wang).

Invariant: every free variable that occurs in a clause is on the heap under its present key.
Older entries may linger there. Scores only grow between rebuilds, so those come out later.

Departure: scores are integers, and stay below 2**63.

>>> from refsat.core.definitions import Formula
>>> from refsat.structures.watched import WatchedLiterals
>>> branching = Activity(Engine(Formula([[1, 2], [1, 3]]), WatchedLiterals))
>>> branching.recorded(Diagnosis((-3,), [], [], {3})); branching.freed([3])
>>> branching.pick(), branching.pick()
(3, 1)
"""

from heapq import heapify, heappop, heappush
from itertools import chain

from refsat.cdcl.analysis import Diagnosis
from refsat.core.definitions import MAX_VARIABLES, Literal
from refsat.structures.bcp import Engine

HEAVIEST = 32  # A clause's weight is this, halved for each literal.
FIRST_BUMP = 2**16
FADING = 24  # Each conflict adds this fraction, 1/24, to the bump.
HIGHEST_BUMP = 2**56  # Then the bump and all scores are divided by RESCALING.
RESCALING = 2**24

# A key is one integer, variable - score * POINT. So the least key has the highest score and, of
# those, the lowest variable. A heap of integers is much faster than a heap of pairs.
POINT = MAX_VARIABLES + 1


class Activity:
    def __init__(self, engine: Engine) -> None:
        self.engine, self.values = engine, engine.assignment.values
        weights = [0] * len(self.values)  # By literal.
        for clause in engine.clauses.values():
            weight = HEAVIEST >> len(clause) or 1
            for literal in clause:
                weights[literal] += weight
        size = engine.assignment.variables + 1
        self.variables = [v for v in range(1, size) if weights[v] or weights[-v]]
        self.keys, self.phases = [0] * size, [0] * size  # By variable.
        for variable in self.variables:
            positive, negative = weights[variable], weights[-variable]
            self.keys[variable] = variable - (positive + negative) * POINT
            self.phases[variable] = variable if positive > negative else -variable
        self.bump = FIRST_BUMP
        self._rebuild()

    def _rebuild(self) -> None:
        self.heap = [self.keys[variable] for variable in self.variables]
        heapify(self.heap)
        self.on_heap = [True] * len(self.keys)

    def pick(self) -> Literal | None:
        if len(self.engine.assignment.trail) == len(self.variables):
            return None
        while True:
            variable = heappop(self.heap) % POINT
            self.on_heap[variable] = False
            if self.values[variable] is None:
                return self.phases[variable]

    def recorded(self, diagnosis: Diagnosis) -> None:
        keys, on_heap, step = self.keys, self.on_heap, self.bump * POINT
        clauses, reasons = self.engine.clauses, self.engine.reasons
        behind = [clauses.get(reasons[abs(literal)], ()) for literal in diagnosis.clause[1:]]
        for variable in diagnosis.variables.union(map(abs, chain.from_iterable(behind))):
            keys[variable] -= step
            on_heap[variable] = False  # It has a value now. `freed` will put its new key there.
        self.bump += self.bump // FADING
        if self.bump >= HIGHEST_BUMP:
            self.bump //= RESCALING
            for variable in self.variables:
                score = (variable - keys[variable]) // POINT
                keys[variable] = variable - score // RESCALING * POINT
            self._rebuild()

    def freed(self, literals: list[Literal]) -> None:
        phases, on_heap = self.phases, self.on_heap
        for literal in literals:
            variable = abs(literal)
            phases[variable] = literal
            if not on_heap[variable]:
                on_heap[variable] = True
                heappush(self.heap, self.keys[variable])

"""Chaff's VSIDS (Lynce and Marques-Silva, §5.2).

Every literal has a counter, which starts at its number of clauses and grows by one for each
recorded clause that holds it. The free literal with the highest counter is made true. Ties go to
the lower variable, and then to the negative literal.

Invariant: every free variable that occurs in a clause is on the heap under its present key.
"""

from collections import Counter
from heapq import heapify, heappop, heappush
from itertools import chain

from refsat.core.definitions import Clause, Literal
from refsat.structures.bcp import Engine

HALVING_INTERVAL = 256  # In recorded clauses.


class Vsids:
    def __init__(self, engine: Engine) -> None:
        self.values = engine.assignment.values
        self.counters = Counter(chain.from_iterable(engine.clauses.values()))
        self.variables = sorted({abs(literal) for literal in self.counters})
        self.clauses_recorded = 0
        self._rebuild()

    def _key(self, variable: int) -> tuple[int, int]:
        return -max(self.counters[variable], self.counters[-variable]), variable

    def _rebuild(self) -> None:
        self.heap = [self._key(variable) for variable in self.variables]
        heapify(self.heap)
        self.on_heap = set(self.variables)

    def pick(self) -> Literal | None:
        while self.heap:
            _, variable = heappop(self.heap)
            self.on_heap.discard(variable)
            if self.values[variable] is None:
                return variable if self.counters[variable] > self.counters[-variable] else -variable
        return None

    def recorded(self, clause: Clause) -> None:
        for literal in clause:
            self.counters[literal] += 1
            self.on_heap.discard(abs(literal))
        self.clauses_recorded += 1
        if self.clauses_recorded % HALVING_INTERVAL == 0:
            for literal in self.counters:
                self.counters[literal] //= 2
            self._rebuild()

    def freed(self, literals: list[Literal]) -> None:
        for variable in map(abs, literals):
            if variable not in self.on_heap:
                self.on_heap.add(variable)
                heappush(self.heap, self._key(variable))

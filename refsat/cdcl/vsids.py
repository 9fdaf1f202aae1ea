"""Chaff's VSIDS (Lynce and Marques-Silva, §5.2), and its randomised form (§3.2).

Every literal has a counter, which starts at its number of clauses and grows by one for each
recorded clause that holds it. The free literal with the highest counter is made true.

Invariant: every free variable that occurs in a clause is on the heap under its present key.
Older entries may linger there. Counters only grow between rebuilds, so those come out later.

Departure: Chaff breaks ties at random. Ours go to the lower variable, and then to the negative
literal.

>>> from refsat.core.definitions import Formula
>>> from refsat.structures.watched import WatchedLiterals
>>> Vsids(Engine(Formula([[1, -2, 3], [-1, -2, 3]]), WatchedLiterals)).pick()
-2
"""

from collections import Counter
from collections.abc import Iterable
from heapq import heapify, heappop, heappush
from itertools import chain

from refsat.cdcl.analysis import Diagnosis
from refsat.core.definitions import Literal
from refsat.core.random import SplitMix64
from refsat.structures.bcp import Engine


class Vsids:
    halving_interval = 256  # In recorded clauses.

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.counters = Counter(chain.from_iterable(engine.clauses.values()))
        self.variables = {abs(literal) for literal in self.counters}
        self.clauses_recorded = 0
        self._rebuild()

    def _key(self, variable: int) -> tuple[int, int]:
        """The heap gives its least key first: the highest counter, then the lowest variable."""
        return -max(self.counters[variable], self.counters[-variable]), variable

    def _rebuild(self) -> None:
        self.heap = [self._key(variable) for variable in self.variables]
        heapify(self.heap)
        self.on_heap = set(self.variables)

    def pick(self) -> Literal | None:
        values = self.engine.assignment.values
        while self.heap:
            _, variable = heappop(self.heap)
            self.on_heap.discard(variable)
            if values[variable] is None:
                return variable if self.counters[variable] > self.counters[-variable] else -variable
        return None

    def count(self, literals: Iterable[Literal]) -> None:
        """Add one to the counters of assigned literals. `freed` will give them their new keys."""
        for literal in literals:
            self.counters[literal] += 1
            self.on_heap.discard(abs(literal))

    def recorded(self, diagnosis: Diagnosis) -> None:
        self.count(diagnosis.clause)
        self.clauses_recorded += 1
        if self.clauses_recorded % self.halving_interval == 0:
            for literal in self.counters:
                self.counters[literal] //= 2
            self._rebuild()

    def freed(self, literals: list[Literal]) -> None:
        for variable in map(abs, literals):
            if variable not in self.on_heap:
                self.on_heap.add(variable)
                heappush(self.heap, self._key(variable))

    def admit(self, variables: set[int]) -> None:
        self.freed(list(variables - self.variables))
        self.variables |= variables

    def dismiss(self, fixed: list[Literal]) -> None:
        """Incremental use only: these are true for good, so each halving may pass them over."""
        for literal in fixed:
            self.variables.discard(abs(literal))
            del self.counters[literal], self.counters[-literal]


class RandomVsids(Vsids):
    """Takes one of the `choices` best free variables at random, with the sign VSIDS gives it."""

    def __init__(self, engine: Engine, choices: int, random: SplitMix64) -> None:
        super().__init__(engine)
        self.choices, self.random = choices, random

    def pick(self) -> Literal | None:
        found: dict[Literal, None] = {}  # An ordered set: old heap entries can repeat a literal.
        while len(found) < self.choices and (literal := super().pick()):
            found[literal] = None
        best = list(found)
        self.freed(best)  # Picking took them off the heap, but they are still free.
        return self.random.choice(best) if best else None

"""An engine for many calls, in which what level 0 has settled costs nothing. Beyond the papers.

A program that retires clauses by a unit leaves ever more satisfied clauses and fixed variables
behind. As in MiniSat (Eén and Sörensson, "An Extensible SAT-solver"), those clauses are taken out
of the structure, whenever the work since the last sweep is as much as a sweep takes.

Invariant: a clause of two or more literals is in the structure, or else is satisfied at level 0.

Departure: a swept clause keeps its place among the recorded ones until a reduction deletes it. It
could never be unit or unsatisfied, so sweeping changes no step of the search.

>>> from refsat.structures.watched import WatchedLiterals
>>> engine = GrowingEngine(Formula([[-1, 2], [2, 3], [-1]]), WatchedLiterals)
>>> engine.propagate(), engine.sweep(work=0), engine.swept, engine.model()
(None, [-1], {1}, [-1, -2, -3])
"""

import math

from refsat.core.definitions import Clause, Formula, Literal
from refsat.core.events import Forget
from refsat.structures.bcp import Engine
from refsat.structures.interface import StructureFactory


class GrowingEngine(Engine):
    def __init__(self, formula: Formula, structure: StructureFactory) -> None:
        self._start()
        super().__init__(formula, structure, trimmed=True)

    def _start(self) -> None:
        self.held: dict[int, Clause] = {}  # The clauses in the structure, by number.
        self.swept: set[int] = set()
        self.work = math.inf  # Since the last sweep. After loading, one is due at once.
        self.swept_to = 0  # The length of the trail at that sweep.
        self.root_model: list[Literal] = []  # The values of level 0, and all others false.
        self.modelled_to = 0  # How much of the trail that has.

    def _add(self, number: int, clause: Clause) -> None:
        super()._add(number, clause)
        if len(clause) >= 2:
            self.held[number] = clause

    def reload(self, room: int) -> None:
        self._start()
        super().reload(room)

    def forget(self, number: int) -> None:
        if number in self.held:
            del self.held[number]
            super().forget(number)
            return
        self.swept.remove(number)
        clause = self.clauses.pop(number)
        if self.listener:
            self.listener(Forget(number, clause))

    def sweep(self, work: int) -> list[Literal]:
        """At level 0, count this work and sweep if it is time. Give the values that it went by."""
        self.work += work
        trail = self.assignment.trail
        if self.work < len(self.held) or self.swept_to == len(trail) or self.refutation:
            return []
        fixed = trail[self.swept_to :]
        self.work, self.swept_to = 0, len(trail)
        if hasattr(self.structure, "delete"):  # A user's structure need not have it.
            true = set(fixed)
            for number in [n for n, clause in self.held.items() if not true.isdisjoint(clause)]:
                self.structure.delete(number)
                self.swept.add(number)
                del self.held[number]
        return fixed

    def model(self) -> list[Literal]:
        """The same as any engine's. But the part of level 0 is copied, which is far quicker."""
        trail, starts = self.assignment.trail, self.assignment.level_starts
        end_of_root = starts[0] if starts else len(trail)
        self.root_model += range(-len(self.root_model) - 1, -self.variables - 1, -1)
        for literal in trail[self.modelled_to : end_of_root]:
            self.root_model[abs(literal) - 1] = literal
        self.modelled_to = end_of_root
        model = self.root_model.copy()
        for literal in trail[end_of_root:]:
            model[abs(literal) - 1] = literal
        return model

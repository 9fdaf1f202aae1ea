"""Where a data structure's references stand on each clause, as a run goes on.

A snapshot costs as much as the formula is long, which is too much for every step. But what a
structure does to a clause depends on that clause alone. So each clause gets a structure of its own,
of the run's design, which hears only of that clause's variables.
"""

from collections import defaultdict
from collections.abc import Container

from refsat.core.definitions import Clause, Formula, Literal, highest_variable, loaded
from refsat.core.elimination_events import Simplify, Weaken
from refsat.core.events import Backtrack, Decide, Event, Forget, Imply, Learn, Resolve, Reverse
from refsat.core.snapshots import Snapshot
from refsat.dpll.variants import variant_named
from refsat.structures.assignment import Assignment
from refsat.structures.interface import Structure
from refsat.structures.linked import Linked


class References:
    def __init__(self, formula: Formula, design: str, numbers: Container[int]) -> None:
        """Only the clauses of these `numbers` are followed."""
        # Linked has room for every variable, and the same references as the design that it names.
        self.factory = variant_named(Linked.name if design.lower() == "linked" else design)
        self.assignment = Assignment(highest_variable(formula))
        self.numbers = numbers
        self.clauses: dict[int, Clause] = {}  # As each was added.
        self.structures: dict[int, Structure] = {}
        self.by_variable: dict[int, dict[int, Structure]] = defaultdict(dict)
        self.recorded: Learn | None = None  # It is added after the backtrack that follows.
        for number, clause in enumerate(formula, 1):
            if number in numbers:
                self._add(number, loaded(clause) or ())

    def snapshot(self, number: int) -> Snapshot | None:
        """None if no structure holds the clause."""
        return self.structures[number].snapshot() if number in self.structures else None

    def follow(self, event: Event | None) -> None:
        match event:
            case Decide(true):
                self.assignment.open_level()
                self._assign(true)
            case Imply(true) | Reverse(true):
                self._assign(true)
            case Learn(number) if number in self.numbers:
                self.recorded = event
            case Resolve(number, clause) if number in self.numbers:
                self._add(number, clause)
            case Simplify():  # The clauses are loaded anew, with nothing assigned.
                self.assignment = Assignment(self.assignment.variables)
                for number in self.structures:
                    self._add(number, self.clauses[number])
            case Backtrack(level):
                self._backtrack(level)
            case Forget(number, clause) | Weaken(number, clause) if self.structures.pop(
                number, None
            ):
                for literal in clause:
                    del self.by_variable[abs(literal)][number]

    def _add(self, number: int, clause: Clause) -> None:
        if len(clause) >= 2:
            structure = self.structures[number] = self.factory(self.assignment)
            structure.add(number, clause)
            self.clauses[number] = clause
            for literal in clause:
                self.by_variable[abs(literal)][number] = structure

    def _assign(self, true: Literal) -> None:
        self.assignment.assign(true)
        for structure in self.by_variable[abs(true)].values():
            structure.assign(true)

    def _backtrack(self, level: int) -> None:
        undone = defaultdict(list)
        for true in self.assignment.backtrack(level):
            for structure in self.by_variable[abs(true)].values():
                undone[structure].append(true)
        for structure, literals in undone.items():
            structure.backtrack(literals)
        if self.recorded:
            self._add(self.recorded.number, self.recorded.clause)
            self.recorded = None

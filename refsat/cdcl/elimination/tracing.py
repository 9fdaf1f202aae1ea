"""From the events of `fast` to the lines of a trace of version 2. docs/spec/fast.md lists them.

A trace tells what becomes of the clauses and not why, in the terms of Järvisalo, Heule and Biere,
"Inprocessing Rules". The database's clauses are the irredundant ones.

Invariant: the values of level 0 in the trace are `facts`. The second search starts with nothing
assigned and finds them again, but a trace cannot take them back, so they are not told twice.

>>> heard = []
>>> listener = as_trace_events(heard.append)
>>> listener(Eliminate(2, [1], [], 0)); listener(Forget(1, (1, -2)))
>>> heard
[Weaken(number=1, clause=(-2, 1))]
"""

from collections.abc import Iterator

from refsat.core.definitions import Literal
from refsat.core.elimination_events import Eliminate, Keep, Simplify, Weaken
from refsat.core.events import (
    Backtrack,
    Conflict,
    Decide,
    Event,
    Forget,
    Imply,
    Learn,
    Listener,
    Resolve,
)


def as_trace_events(listener: Listener) -> Listener:
    translation = _Translation()

    def hear(event: Event) -> None:
        if not translation.refuted:
            for line in translation.lines(event):
                listener(line)

    return hear


class _Translation:
    def __init__(self) -> None:
        self.level = 0
        self.facts: set[Literal] = set()
        self.refuted = False
        self.recorded_units: list[Learn] = []
        self.elimination = Eliminate(0, [], [], 0)  # The latest.

    def lines(self, event: Event) -> Iterator[Event]:
        match event:
            case Imply() if self.level == 0:
                yield from self._fact(event)
            case Imply() | Conflict():
                yield event
            case Decide():
                self.level += 1
                yield event
            case Backtrack(level):
                self.level = level
                yield event
            case Learn(_, clause):
                if len(clause) == 1:
                    self.recorded_units.append(event)
                yield event
            case Simplify():  # The database takes the recorded units.
                yield from (Keep(unit.number, unit.clause) for unit in self.recorded_units)
            case Resolve(number, clause):
                yield Learn(number, clause)
                yield Keep(number, clause)
            case Eliminate():
                self.elimination = event
            case Forget(number, clause) if number in self.elimination.clauses:
                variable = self.elimination.variable
                yield Weaken(number, tuple(sorted(clause, key=lambda x: abs(x) != variable)))
            case Forget():
                yield event

    def _fact(self, event: Imply) -> Iterator[Event]:
        if -event.literal in self.facts:  # The search is about to meet that fact again.
            self.refuted = True
            yield Conflict(event.number, event.clause)
        elif event.literal not in self.facts:
            self.facts.add(event.literal)
            yield event

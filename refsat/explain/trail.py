"""The trail of a run, rebuilt from its events, with every earlier state of it kept.

An entry points at the one below it, so one number, `top`, stands for a whole trail. The events may
be those of a faulty solver: nothing here asks whether a step is legal.

>>> trail = Trail()
>>> for event in (Decide(1), Imply(2, 7, (-1, 2)), Backtrack(0), Reverse(-1)):
...     trail.follow(event)
>>> [(entry.true, entry.level, entry.why) for entry in trail.entries], list(trail.true)
([(1, 1, 'decision'), (2, 1, 'ω7'), (-1, 0, 'reversed')], [-1])
"""

from collections.abc import Iterable
from typing import NamedTuple

from refsat.core import tree_events as tts
from refsat.core.definitions import Clause, Literal
from refsat.core.elimination_events import Extend, Simplify
from refsat.core.events import Backtrack, Decide, Event, Imply, Reverse
from refsat.explain.notation import name

EMPTY = -1  # The top of a trail with no entry.


class Entry(NamedTuple):
    true: Literal
    level: int
    why: str
    reason: Clause  # Empty unless a clause implied it.
    below: int


class Trail:
    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.top, self.level = EMPTY, 0
        self.true: dict[Literal, Entry] = {}  # The present trail, oldest first.
        self.changed: list[Literal] = []  # What the last event assigned or freed.

    def follow(self, event: Event | None) -> None:
        self.changed = []
        match event:
            case Imply(true, number, clause):
                self.assign(true, name(number), clause)
            case Decide(true):
                self.level += 1
                self.assign(true, "decision")
            case Reverse(true):
                self.assign(true, "reversed")
            case Backtrack(level) | tts.Record(level):
                self.backtrack(level)
            case Simplify():  # Even level 0 is undone.
                self.backtrack(-1)
                self.level = 0
            case Extend(true):
                self.assign(true, "extension")
            case tts.Unit(true, number):
                self.assign(true, name(number))
            case tts.Pure(true):
                self.assign(true, "pure")
            case tts.Enter(level, true):
                self.backtrack(level - 1)
                self.level = level
                self.assign(true, "decision")
            case tts.Part():  # The values of the last sub-problem are there for good.
                for true in reversed(self.backtrack(0)):
                    self.assign(true, "earlier sub-problem")

    def assign(self, true: Literal, why: str, reason: Clause = ()) -> None:
        """A variable that has a value already gets the new one."""
        self.true.pop(-true, None)
        self.entries.append(Entry(true, self.level, why, reason, self.top))
        self.true[true], self.top = self.entries[-1], len(self.entries) - 1
        self.changed.append(true)

    def backtrack(self, level: int) -> list[Literal]:
        """Give the literals that this frees, latest first."""
        self.level, freed = level, []
        while self.top != EMPTY and (entry := self.entries[self.top]).level > level:
            self.true.pop(entry.true, None)
            freed.append(entry.true)
            self.top = entry.below
        self.changed += freed
        return freed

    def entries_under(self, tops: Iterable[int]) -> dict[int, tuple[Literal, int, str, int]]:
        """Those of these trails, as plain data: the literal, its level, why, and the one below."""
        entries = {}
        for top in tops:
            while top != EMPTY and top not in entries:
                true, level, why, _, below = self.entries[top]
                entries[top], top = (true, level, why, below), below
        return entries

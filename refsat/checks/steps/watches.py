"""Is any live clause unit or unsatisfied? The judge has watched literals of its own to tell.

They move only when a decision asks, so a level that ends in a conflict costs nothing. They never
assign: that is the solver's job.

Invariant: unless it is listed as unit or unsatisfied, a live clause is in one of three states.
- It has two watches. If one was false at the last update, the other is true at no higher level.
- It is `satisfied` by its one literal that is not false, and waits for that to be undone.
- It is `unwatched`, and the next update looks at all of it.

>>> from refsat.checks.steps.live import LiveClauses
>>> from refsat.core.definitions import Formula
>>> trail = Trail()
>>> watches = Watches(trail, LiveClauses(Formula([[1, 2], [1, 2, 3]])))
>>> trail.assign(-1, None, line=1); watches.update()
>>> [clause.literals for clause in watches.unit_or_unsatisfied]
[(1, 2)]
"""

from collections import defaultdict
from collections.abc import Iterable

from refsat.checks.steps.live import LiveClause
from refsat.checks.steps.trail import Trail
from refsat.core.definitions import Literal


class Watches:
    def __init__(self, trail: Trail, clauses: Iterable[LiveClause]) -> None:
        self.trail = trail
        self.updated = 0  # How many of the trail's literals the watches allow for.
        self.watching: defaultdict[Literal, list[LiveClause]] = defaultdict(list)
        self.satisfied: defaultdict[int, list[LiveClause]] = defaultdict(list)  # By level.
        self.unwatched = list(clauses)
        self.unit_or_unsatisfied: list[LiveClause] = []  # Once there is one, the judging ends.

    def add(self, clause: LiveClause) -> None:
        self.unwatched.append(clause)

    def before_backtrack(self, level: int) -> None:
        for undone_level in range(level + 1, self.trail.level + 1):
            self.unwatched += self.satisfied.pop(undone_level, ())
        self.updated = self.trail.decision_places[level]

    def update(self) -> None:
        """Restore the invariant for the trail as it stands."""
        for literal in self.trail.literals[self.updated :]:
            if -literal in self.watching:
                self._move_off(-literal)
        self.updated = len(self.trail.literals)
        for clause in self.unwatched:
            if clause.copies:
                self._watch(clause)
        self.unwatched.clear()

    def _move_off(self, literal: Literal) -> None:
        """Move every watch off this false literal, but where the other watch is true."""
        false, watching = self.trail.false, self.watching
        for clause in watching.pop(literal):
            if not clause.copies:
                continue
            other = clause.first if clause.second == literal else clause.second
            if -other in false:
                watching[literal].append(clause)
                continue
            for candidate in clause.literals:
                if candidate not in false and candidate != other:
                    clause.first, clause.second = other, candidate
                    watching[candidate].append(clause)
                    break
            else:
                self.unit_or_unsatisfied.append(clause)

    def _watch(self, clause: LiveClause) -> None:
        trail = self.trail
        match [literal for literal in clause.literals if literal not in trail.false]:
            case [first, second, *_]:
                clause.first, clause.second = first, second
                self.watching[first].append(clause)
                self.watching[second].append(clause)
            case [only] if trail.is_true(only):
                self.satisfied[trail.levels[only]].append(clause)
            case _:
                self.unit_or_unsatisfied.append(clause)

"""The assignment that a trace describes. A *fact* is a literal that is true at level 0.

Its tables grow with the trace, and not with the formula's header.

>>> trail = Trail()
>>> trail.assign(4, None, line=1); trail.open_level(line=2); trail.assign(-7, None, line=2)
>>> trail.levels, trail.backtrack(0, line=3), trail.is_fact(4), trail.freed_at
({4: 0, -7: 1}, [-7], True, {-7: 3})
"""

from operator import neg

from refsat.checks.steps.live import LiveClause
from refsat.core.definitions import Literal


class Trail:
    def __init__(self) -> None:
        self.literals: list[Literal] = []  # The true ones, in order.
        self.false: set[Literal] = set()  # Their negations, which is what clauses are tested for.
        self.level = 0
        self.decision_places: list[int] = []  # In `literals`.
        self.first_decided_at = 0  # The line of the trace's first decision.
        # These four are by true literal, and keep their entries after a backtrack.
        self.levels: dict[Literal, int] = {}
        self.reasons: dict[Literal, LiveClause | None] = {}
        self.given_at: dict[Literal, int] = {}  # The line that last made it true.
        self.freed_at: dict[Literal, int] = {}  # The line that last undid it.

    def is_true(self, literal: Literal) -> bool:
        return -literal in self.false

    def is_fact(self, literal: Literal) -> bool:
        return self.is_true(literal) and self.levels[literal] == 0

    def facts(self) -> int:
        """How many there are. They come first in `literals`."""
        return self.decision_places[0] if self.level else len(self.literals)

    def last_freed(self, literal: Literal) -> int:
        """The line of the last backtrack that freed its variable, or 0."""
        return max(self.freed_at.get(literal, 0), self.freed_at.get(-literal, 0))

    def open_level(self, line: int) -> None:
        self.first_decided_at = self.first_decided_at or line
        self.level += 1
        self.decision_places.append(len(self.literals))

    def assign(self, literal: Literal, reason: LiveClause | None, line: int) -> None:
        self.literals.append(literal)
        self.false.add(-literal)
        self.levels[literal] = self.level
        self.reasons[literal] = reason
        self.given_at[literal] = line

    def backtrack(self, level: int, line: int) -> list[Literal]:
        """Return to a lower level, and give the literals that are undone, oldest first."""
        start = self.decision_places[level]
        undone = self.literals[start:]
        del self.literals[start:], self.decision_places[level:]
        self.level = level
        self.false.difference_update(map(neg, undone))
        self.freed_at.update(dict.fromkeys(undone, line))
        return undone

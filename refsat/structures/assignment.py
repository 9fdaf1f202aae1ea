"""A partial assignment with decision levels (Lynce and Marques-Silva, §2).

Invariant: the true literals are exactly those on the trail, in the order they were assigned.

>>> assignment = Assignment(3)
>>> assignment.assign(2); assignment.open_level(); assignment.assign(-1)
>>> assignment.values[1], assignment.values[-1], assignment.values[3], assignment.levels[1]
(False, True, None, 1)
>>> assignment.backtrack(0), assignment.trail
([-1], [2])
"""

from refsat.core.definitions import Literal


class Assignment:
    def __init__(self, variables: int) -> None:
        self.variables = variables
        # By literal, with None for a free one. A negative index counts from the end of a list,
        # so both signs of every variable have a place.
        self.values: list[bool | None] = [None] * (2 * variables + 1)
        self.levels = [0] * (variables + 1)  # By variable; stale while it is free.
        self.trail: list[Literal] = []
        self.level = 0
        self.level_starts: list[int] = []  # Where on the trail each decision stands.

    def open_level(self) -> None:
        self.level += 1
        self.level_starts.append(len(self.trail))

    def assign(self, literal: Literal) -> None:
        self.values[literal] = True
        self.values[-literal] = False
        self.levels[abs(literal)] = self.level
        self.trail.append(literal)

    def backtrack(self, level: int) -> list[Literal]:
        """Free everything above a lower `level`, and return those literals, oldest first."""
        start = self.level_starts[level]
        undone = self.trail[start:]
        del self.trail[start:], self.level_starts[level:]
        self.level = level
        values = self.values
        for literal in undone:
            values[literal] = values[-literal] = None
        return undone

    def model(self) -> list[Literal]:
        """One literal a variable. A variable that is still free is taken as false."""
        return [v if self.values[v] else -v for v in range(1, self.variables + 1)]

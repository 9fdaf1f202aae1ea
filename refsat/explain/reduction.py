"""UnitWalk's assignment A and reduced formula G, rebuilt from its events (Li et al., Figure 1).

No event says that a variable is substituted. That follows a `Keep`, or a `Pick` with its `Clash`
or `Flip`, so it is carried out when the next step begins.

Invariant: G is as the latest step found it. A unit clause that the step picks is still in it.

>>> g = Reduction(Formula([[1, 2], [-1, 3]]))
>>> for event in (Start((1, 2, -3)), Period(1, (1, 2, 3)), Keep(1), Pick(3), Flip(3)):
...     g.follow(event)
>>> list(g.substituted), g.variable, g.source
([1], 3, 2)
"""

from refsat.core.definitions import Formula, Literal
from refsat.core.events import Event
from refsat.core.walk_events import Clash, Flip, Keep, Period, Pick, Start, Stint
from refsat.explain.notation import UNKNOWN_CLAUSE
from refsat.explain.occurrences import Occurrences


class Reduction:
    def __init__(self, formula: Formula) -> None:
        self.occurrences = Occurrences(formula)
        self.a: dict[int, Literal] = {}  # Each variable's true literal.
        self.in_period = False  # WalkSAT has no G.
        self.substituted: dict[Literal, int] = {}  # The true literals, each with its turn.
        self.emptied: list[int] = []  # The numbers of the clauses that have lost every literal.
        self.variable = 0  # The one that is about to be substituted, if any.
        self.source: int | None = None  # The clause that made it a unit. None if it is no unit.

    def follow(self, event: Event | None) -> None:
        """None stands for the end of the run."""
        if self.variable and not isinstance(event, Clash | Flip):
            self._substitute()
        match event:
            case Start(literals):
                self.a = {abs(true): true for true in literals}
            case Period() | Stint():
                self.in_period = isinstance(event, Period)
                self.substituted, self.emptied = {}, []
            case Pick(unit) if abs(unit) in self.a:
                self.variable, self.source = abs(unit), self.source_of(unit)
            case Clash(variable) if variable in self.a:  # The unit that agrees with A wins.
                self.source = self.source_of(self.a[variable])
            case Keep(true) if abs(true) in self.a:
                self.variable, self.source = abs(true), None
            case Flip(true):
                self.a[abs(true)] = true

    def source_of(self, unit: Literal) -> int:
        """The clause that was first reduced to this unit. A faulty trace may have none."""

        def turn_reduced(number: int) -> int:
            lost = (x for x in self.occurrences.clauses[number] if x != unit)
            return max((self.substituted[-x] for x in lost), default=-1)

        sources = self.occurrences.with_the_rest_false(unit, self.substituted)
        return min(sources, key=turn_reduced, default=UNKNOWN_CLAUSE)

    def _substitute(self) -> None:
        true = self.a.get(self.variable, self.variable)
        self.emptied += self.occurrences.with_the_rest_false(-true, self.substituted)
        self.substituted[true] = len(self.substituted)
        self.variable, self.source = 0, None

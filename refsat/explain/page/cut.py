"""Is a recorded clause a cut of the implication graph (Lynce and Marques-Silva, §3.3)?

The clause *blames* the values that falsify it. It is a cut if every path from a decision to the
conflict κ meets a blamed value. The trail may be a faulty solver's, so this is tested, not assumed.

>>> from refsat.core.events import Decide, Imply
>>> trail = Trail()
>>> for event in (Decide(1), Imply(2, 1, (-1, 2)), Imply(3, 2, (-1, 3))):
...     trail.follow(event)
>>> graph = ImplicationGraph(trail, (-2, -3))
>>> graph.cut((-1,)).uip, graph.cut((-2,)).way_round
(1, [1, 3, 0])
"""

from typing import NamedTuple

from refsat.core.definitions import Clause, Literal
from refsat.explain.implication_graph import KAPPA
from refsat.explain.trail import Trail


class Cut(NamedTuple):
    blamed: set[Literal]
    side: set[Literal]  # κ, and what lies between the blamed values and κ. Empty if it is no cut.
    uip: Literal | None
    way_round: list[Literal]  # If it is no cut, a shortest path to κ that meets no blamed value.


NO_CUT = Cut(set(), set(), None, [])


class ImplicationGraph:
    def __init__(self, trail: Trail, unsatisfied: Clause) -> None:
        self.true, self.level, self.unsatisfied = trail.true, trail.level, unsatisfied

    def causes(self, node: Literal) -> list[Literal]:
        """A faulty trace may name one that was not yet true, and that one is left out."""
        true = self.true
        if node == KAPPA:
            return [-x for x in dict.fromkeys(self.unsatisfied) if -x in true]
        reason = dict.fromkeys(true[node].reason)
        return [-x for x in reason if -x in true and true[-x].below < true[node].below]

    def cut(self, recorded: Clause) -> Cut:
        """Walk back from κ, breadth first, as far as the blamed values and level 0."""
        blamed = {-x for x in recorded if -x in self.true}
        met = set()  # The blamed values at which a path ends.
        successor = {KAPPA: KAPPA}
        side = [KAPPA]  # The loop goes on to those that it appends.
        for node in side:
            if node != KAPPA and not self.true[node].reason:
                return Cut(blamed, set(), None, _path_from(node, successor))
            for cause in self.causes(node):
                if cause in blamed:
                    met.add(cause)
                elif cause not in successor and self.true[cause].level > 0:
                    successor[cause] = node
                    side.append(cause)
        of_this_level = [x for x in blamed if self.true[x].level == self.level]
        has_uip = len(of_this_level) == 1 and of_this_level[0] in met
        return Cut(blamed, set(side), of_this_level[0] if has_uip else None, [])


def _path_from(start: Literal, successor: dict[Literal, Literal]) -> list[Literal]:
    path = [start]
    while path[-1] != KAPPA:
        path.append(successor[path[-1]])
    return path

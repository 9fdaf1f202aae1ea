"""The implication graph of one conflict, with its first UIP cut (Lynce and Marques-Silva, §3.3).

Invariant: the graph has just the assignments that lead to the conflict κ. Its conflict side is κ
and what lies between the first UIP and κ. The edges into that side from above level 0 are the cut,
and their tails, negated, are the first UIP clause.

>>> from refsat.core.definitions import Formula
>>> implication_graph(Scene(Formula([[1, 2], [1, -2], [-1, 2], [-1, -2]]), "jquest"), 2).title
'Conflict 2, at level 0, refutes the formula'
"""

from collections.abc import Container

from refsat.api.algorithms import algorithm_named
from refsat.core.definitions import Literal
from refsat.core.errors import InputError
from refsat.core.events import Backtrack, Conflict, Decide, Event, Imply, Learn, Reverse
from refsat.core.results import Result
from refsat.explain.graphs import Edge, Graph, Node
from refsat.explain.notation import assigned, counted, name, numbered
from refsat.explain.watching import Enough, Scene, why_it_ended

KAPPA = 0  # The conflict stands among the true literals as this one.


class _Trail:
    """Follows a search up to one conflict, and the clause that it records."""

    def __init__(self, wanted: int) -> None:
        self.wanted, self.conflicts, self.level = wanted, 0, 0
        self.levels: dict[Literal, int] = {}  # By true literal, oldest first.
        self.reasons: dict[Literal, Imply | Conflict | None] = {}
        self.recorded: Learn | None = None

    def __call__(self, event: Event) -> None:
        if self.conflicts == self.wanted:
            self.recorded = event if isinstance(event, Learn) else None
            raise Enough
        if isinstance(event, Decide):
            self.level += 1
        if isinstance(event, Decide | Reverse | Imply):
            self.levels[event.literal] = self.level
            self.reasons[event.literal] = event if isinstance(event, Imply) else None
        elif isinstance(event, Conflict):
            self.conflicts += 1
            self.levels[KAPPA], self.reasons[KAPPA] = self.level, event
        elif isinstance(event, Backtrack):
            self.level = event.level
            while self.levels and next(reversed(self.levels.values())) > event.level:
                self.levels.popitem()

    def causes(self, true: Literal) -> list[Literal]:
        reason = self.reasons[true]
        return [-x for x in reason.clause if x != true] if reason else []

    def leading_to_conflict(self, through: Container[Literal]) -> set[Literal]:
        found, waiting = {KAPPA}, [KAPPA]
        while waiting:
            new = {x for x in self.causes(waiting.pop()) if x in through} - found
            found |= new
            waiting += new
        return found


def implication_graph(scene: Scene, conflict: int) -> Graph:
    if not algorithm_named(scene.algorithm).structure:
        raise InputError(f"{scene.algorithm} has no implication graph; a backtrack search has")
    trail = _Trail(conflict)
    result = scene.watch(trail)
    if result is not None and trail.conflicts < conflict:
        raise no_such_conflict(conflict, trail.conflicts, result)
    shown = trail.leading_to_conflict(trail.levels)
    if len(shown) > scene.steps:
        raise InputError(f"the graph has {len(shown):,} nodes; raise --steps to draw it")
    uip, side = None, set()
    if trail.recorded:
        uip = -trail.recorded.clause[0]
        current = {x for x, level in trail.levels.items() if level == trail.level}
        side = trail.leading_to_conflict(current - {uip})
    graph = Graph(_title(trail), "LR")
    for true in (x for x in trail.levels if x in shown):
        label = "κ" if true == KAPPA else assigned(true, trail.levels[true])
        if true == uip:
            label += ", first UIP"
        reason, group = trail.reasons[true], "Conflict side" if true in side else ""
        graph.nodes.append(Node(_key(true), label, "oval" if reason else "box", true == uip, group))
        for cause in trail.causes(true):
            assert reason
            cut = true in side and cause not in side and trail.levels[cause] > 0
            edge = Edge(_key(cause), _key(true), name(reason.number), "cut" if cut else "plain")
            graph.edges.append(edge)
    return graph


def no_such_conflict(wanted: int, conflicts: int, result: Result) -> InputError:
    met = counted(conflicts, "conflict")
    return InputError(f"there is no conflict {wanted}: {why_it_ended(result)} after {met}")


def _key(true: Literal) -> str:
    return "conflict" if true == KAPPA else f"v{abs(true)}"


def _title(trail: _Trail) -> str:
    title = f"Conflict {trail.wanted}, at level {trail.level}"
    if trail.recorded:
        return f"{title}, records {numbered(trail.recorded.number, trail.recorded.clause)}"
    return title if trail.level else f"{title}, refutes the formula"

"""The implication graph of a conflict, laid out (Lynce and Marques-Silva, §3.3).

It has the assignments of the conflict's level that lead to the conflict κ, and those of earlier
levels that they directly rest on. It goes further into earlier levels where the recorded clause
does, as a minimised one may.

Invariant: a cut and a UIP are drawn only if the recorded clause really is that cut. If it is none,
a path that goes round it is drawn in their place.
"""

from itertools import pairwise
from typing import NamedTuple

from refsat.core.definitions import Literal
from refsat.core.events import Backtrack, Conflict, Learn
from refsat.explain.implication_graph import KAPPA
from refsat.explain.layout import Point, layout
from refsat.explain.notation import assigned, listed, name, numbered
from refsat.explain.page.cut import NO_CUT, Cut, ImplicationGraph
from refsat.explain.trail import Trail

MOST_NODES = 40


class Node(NamedTuple):
    place: Point
    label: str
    why: str
    kinds: str  # Some of: conflict, decision, earlier, uip, side, blamed, round.


class Edge(NamedTuple):
    points: list[Point]
    kind: str  # One of: cut, round, or nothing.


class Drawing(NamedTuple):
    caption: str
    nodes: list[Node]
    edges: list[Edge]


def conflict_drawing(
    trail: Trail, conflict: Conflict, recorded: Learn | None, backtrack: Backtrack | None
) -> Drawing:
    """`trail` is as it stands at the conflict."""
    graph = ImplicationGraph(trail, conflict.clause)
    cut = graph.cut(recorded.clause) if recorded and trail.level else NO_CUT
    causes = _causes_to_draw(graph, cut)
    order = sorted(causes.keys() - {KAPPA}, key=lambda x: trail.true[x].below)
    pairs = [(y, x) for x in (*order, KAPPA) for y in causes[x] if y in causes]
    places = layout([*order, KAPPA], pairs)
    nodes = [Node(places.nodes[KAPPA], "κ", name(conflict.number), "conflict")]
    nodes += [_node(x, places.nodes[x], trail, cut) for x in order]
    edges = [
        Edge(points, _edge_kind(tail, head, trail, cut))
        for (tail, head), points in zip(pairs, places.edges, strict=True)
    ]
    caption = _caption(trail, recorded, cut, backtrack)
    if len(pairs) < sum(map(len, causes.values())):
        caption += f" Only {MOST_NODES} nodes near the conflict are drawn."
    return Drawing(caption, nodes, sorted(edges, key=lambda edge: edge.kind))


def _causes_to_draw(graph: ImplicationGraph, cut: Cut) -> dict[Literal, list[Literal]]:
    """By node. While there is room: the way round, the conflict's level, and then earlier ones."""
    causes = {KAPPA: graph.causes(KAPPA)}
    for cause, node in reversed([*pairwise(cut.way_round)][1 - MOST_NODES :]):
        causes[node], causes[cause] = graph.causes(node), []
    for deeper in (set(), cut.side):
        waiting, seen = list(causes[KAPPA]), set()
        for x in waiting:
            if x not in seen and (x in causes or len(causes) < MOST_NODES):
                seen.add(x)
                is_opened = graph.true[x].level == graph.level or x in deeper or causes.get(x)
                causes[x] = graph.causes(x) if is_opened else []
                waiting += causes[x]
    return causes


def _node(true: Literal, place: Point, trail: Trail, cut: Cut) -> Node:
    entry = trail.true[true]
    kinds = {
        "decision": not entry.reason,
        "earlier": entry.level < trail.level,
        "uip": true == cut.uip,
        "side": true in cut.side,
        "blamed": bool(cut.way_round) and true in cut.blamed,
        "round": true in cut.way_round,
    }
    why = f"{entry.why}, UIP" if kinds["uip"] else entry.why
    words = " ".join(kind for kind, holds in kinds.items() if holds)
    return Node(place, assigned(true, entry.level), why, words)


def _edge_kind(tail: Literal, head: Literal, trail: Trail, cut: Cut) -> str:
    if head in cut.side and tail not in cut.side and trail.true[tail].level > 0:
        return "cut"
    return "round" if (tail, head) in pairwise(cut.way_round) else ""


def _caption(trail: Trail, recorded: Learn | None, cut: Cut, backtrack: Backtrack | None) -> str:
    if not trail.level:
        return "A conflict at level 0 rests on no decision."
    clause = numbered(recorded.number, recorded.clause) if recorded else "no clause"
    sentences = [f"The conflict at level {trail.level} records {clause}."]
    jump = None
    if cut.way_round:
        path = listed(cut.way_round[:-1], assigned, " → ")
        sentences.append(f"That is no cut: the path {path} → κ goes round the values it blames,")
        sentences.append("so this graph does not show that it follows.")
    elif cut.uip:
        others = [trail.true[x].level for x in cut.blamed - {cut.uip}]
        jump = max(others, default=0)
        sentences.append(f"The level to jump back to is {jump}.")
    if backtrack and backtrack.level != jump:
        sentences.append(f"The search goes back to level {backtrack.level}.")
    return " ".join(sentences)

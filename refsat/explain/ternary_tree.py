"""A sub-problem's ternary tree, before and after minimisation (Spence, Figures 3 and 5).

>>> from refsat.core.definitions import Formula
>>> graph = ternary_tree(Scene(Formula([[1, 2], [-1, 2], [-1, -2], [1, -2]]), "tts"), 1)
>>> [len(nodes) for nodes in graph.groups().values()]
[7, 3]
"""

from refsat.core import tree_events
from refsat.core.errors import InputError
from refsat.core.events import Event
from refsat.explain.graphs import Edge, Graph, Node
from refsat.explain.notation import listed, literal, name
from refsat.explain.watching import Enough, Scene, why_it_ended
from refsat.tts.tree import T, Tree, minimise


def ternary_tree(scene: Scene, part: int) -> Graph:
    tree = _tree_of(scene, part)
    small = minimise(tree)
    kept = {x for nodes in small.levels for number in nodes for x in (number, *nodes[number])}
    graph = Graph(f"Sub-problem {part}, in the order {listed(tree.order, literal)}", "TB")
    _draw(graph, tree, "b", "Before minimisation", kept)
    _draw(graph, small, "a", "After minimisation", kept)
    return graph


def _tree_of(scene: Scene, part: int) -> Tree:
    if scene.algorithm.lower() not in ("tts", "ttsp", "tts2", "ttsp2"):
        raise InputError(f"{scene.algorithm} has no ternary tree; tts and its variants have")
    trees: list[Tree] = []

    def listen(event: Event) -> None:
        if len(trees) < part:
            if isinstance(event, tree_events.Order):
                trees.append(Tree(event.variables, [{} for _ in event.variables]))
        elif not isinstance(event, tree_events.Node):
            raise Enough
        elif event.number >= scene.steps:
            raise InputError(f"the tree has over {scene.steps:,} nodes; raise --steps to draw it")
        else:
            trees[-1].levels[event.level][event.number] = event.left, event.middle, event.right

    if (result := scene.watch(listen)) is not None:
        if not trees and result.satisfiable is not None:
            raise InputError("there is no tree: the preliminary stages decide this formula")
        raise InputError(f"there is no tree of a sub-problem {part}: {why_it_ended(result)} first")
    return trees[-1]


def _draw(graph: Graph, tree: Tree, prefix: str, group: str, kept: set[int]) -> None:
    """A child that is T is left out, and a node that minimisation removes is marked."""

    def key(node: int) -> str:
        return f"{prefix}{node}".replace("-", "f")

    leaves = {}
    for u, nodes in zip(tree.order, tree.levels, strict=True):
        for number, children in nodes.items():
            graph.nodes.append(Node(key(number), str(number), "oval", number not in kept, group))
            labels = literal(u), f"no {literal(u)}", literal(-u)
            for side, (child, label) in enumerate(zip(children, labels, strict=True)):
                if child != T:
                    edge = Edge(key(number), key(child), label, "dashed" if side == 1 else "plain")
                    graph.edges.append(edge)
                if child < 0:
                    leaves[child] = f"F {name(-child)}" if prefix == "b" else "F"
    graph.nodes += [Node(key(x), text, "box", x not in kept, group) for x, text in leaves.items()]

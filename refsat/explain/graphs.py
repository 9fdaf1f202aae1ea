"""A graph as plain data, and its text in Graphviz DOT or in Mermaid.

>>> graph = Graph("Two", "LR", [Node("a", "x1"), Node("b", "x2", "box")], [Edge("a", "b", "ω1")])
>>> mermaid(graph)[3:7]
['flowchart LR', '  a(["x1"])', '  b["x2"]', '  a -->|"ω1"| b']
"""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

RED, YELLOW = "#c62828", "#ffe082"


class Node(NamedTuple):
    key: str
    label: str
    shape: Literal["oval", "box"] = "oval"
    marked: bool = False
    group: str = ""  # The label of a frame around it.


class Edge(NamedTuple):
    tail: str
    head: str
    label: str
    style: Literal["plain", "dashed", "cut"] = "plain"


@dataclass
class Graph:
    """Its labels are refsat's own, and hold no quotation mark."""

    title: str
    direction: Literal["LR", "TB"]
    nodes: list[Node] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)

    def groups(self) -> dict[str, list[Node]]:
        groups: dict[str, list[Node]] = {}
        for node in self.nodes:
            groups.setdefault(node.group, []).append(node)
        return groups


def dot(graph: Graph) -> list[str]:
    fills = {False: "", True: f', style=filled, fillcolor="{YELLOW}"'}
    styles = {"plain": "", "dashed": ", style=dashed", "cut": f', color="{RED}", penwidth=2'}
    ordering = ", ordering=out" if graph.direction == "TB" else ""  # Children keep their order.
    lines = [
        "digraph {",
        f'  graph [label="{graph.title}", labelloc=t, rankdir={graph.direction}{ordering}]',
    ]
    for index, (group, nodes) in enumerate(graph.groups().items()):
        inner = [f'{n.key} [label="{n.label}", shape={n.shape}{fills[n.marked]}]' for n in nodes]
        if group:
            frame = f'graph [label="{group}", style=dashed, margin=20]'
            inner = [f"subgraph cluster_{index} {{", *(f"  {x}" for x in (frame, *inner)), "}"]
        lines += [f"  {line}" for line in inner]
    lines += [f'  {e.tail} -> {e.head} [label=" {e.label}"{styles[e.style]}]' for e in graph.edges]
    return [*lines, "}"]


def mermaid(graph: Graph) -> list[str]:
    shapes = {"oval": '{}(["{}"])', "box": '{}["{}"]'}
    arrows = {"plain": "-->", "dashed": "-.->", "cut": "==>"}
    lines = ["---", f'title: "{graph.title}"', "---", f"flowchart {graph.direction}"]
    for index, (group, nodes) in enumerate(graph.groups().items()):
        inner = [shapes[node.shape].format(node.key, node.label) for node in nodes]
        if group:
            inside = (f"direction {graph.direction}", *inner)
            inner = [f'subgraph group{index} ["{group}"]', *(f"  {x}" for x in inside), "end"]
        lines += [f"  {line}" for line in inner]
    lines += [f'  {e.tail} {arrows[e.style]}|"{e.label}"| {e.head}' for e in graph.edges]
    lines += [f"  style {n.key} fill:{YELLOW},color:#000" for n in graph.nodes if n.marked]
    cut = [str(index) for index, edge in enumerate(graph.edges) if edge.style == "cut"]
    if cut:
        lines.append(f"  linkStyle {','.join(cut)} stroke:{RED}")
    return lines


FORMATS = {"dot": dot, "mermaid": mermaid}

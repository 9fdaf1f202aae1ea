"""The drawings say what the algorithms did."""

import re
import subprocess

import pytest

from refsat import Formula
from refsat.core.events import Learn
from refsat.explain.graphs import dot, mermaid
from refsat.explain.implication_graph import implication_graph
from refsat.explain.ternary_tree import ternary_tree
from refsat.explain.watching import Scene
from refsat.families import FAMILIES

FIGURE_2 = Formula([(1, 2, 3), (1, 2, -3), (-1, 3), (-2, 3), (-2, -3)])
HOLES = FAMILIES["pigeonhole"](4)


def test_the_cut_is_the_recorded_clause():
    scene, events = Scene(HOLES, "jquest"), []
    scene.watch(events.append)
    clauses = [event.clause for event in events if isinstance(event, Learn)]
    assert len(clauses) > 10
    for conflict, clause in enumerate(clauses, 1):
        graph = implication_graph(scene, conflict)
        nodes = {node.key: node for node in graph.nodes}
        tails = {nodes[edge.tail].label for edge in graph.edges if edge.style == "cut"}
        found = (re.match(r"x(\d+) = (\d)", label).groups() for label in tails)
        assert {int(x) * (-1 if value == "1" else 1) for x, value in found} == set(clause)
        assert [key for key in nodes if nodes[key].marked] == [f"v{abs(clause[0])}"]
        assert {edge.tail for edge in graph.edges} == nodes.keys() - {"conflict"}


def test_there_is_no_cut_where_nothing_is_recorded():
    empty = implication_graph(Scene(Formula([[]]), "jquest"), 1)
    for graph in (implication_graph(Scene(HOLES, "dpll"), 5), empty):
        assert graph.nodes and not any(node.group or node.marked for node in graph.nodes)


@pytest.mark.parametrize("algorithm", ["tts", "ttsp"])
def test_figures_3_and_5(algorithm):
    graph = ternary_tree(Scene(FIGURE_2, algorithm, {"order": [1, 2, 3]}), 1)
    before, after = ([node.label for node in nodes] for nodes in graph.groups().values())
    assert before == [*"0123456", "F ω1", "F ω2", "F ω4", "F ω5", "F ω3"]
    assert after == [*"012346", "F"]
    assert {("b2", "b5", "¬x2"), ("a2", "a4", "¬x2"), ("a0", "a2", "no x1")} <= {
        edge[:3] for edge in graph.edges
    }


def test_a_later_sub_problem():
    scene = Scene(Formula([[1, 2], [-1, -2], [3, 4], [-3, -4]]), "tts")
    assert ternary_tree(scene, 2).title == "Sub-problem 2, in the order x3, x4"


def test_both_formats_hold_the_whole_graph(need):
    graphs = implication_graph(Scene(HOLES, "modern"), 3), ternary_tree(Scene(FIGURE_2, "tts"), 1)
    for graph in graphs:
        text = "\n".join(dot(graph)).encode()
        drawn = subprocess.run([need("dot"), "-Tplain"], input=text, capture_output=True)
        kinds = [line.split()[0] for line in drawn.stdout.decode().splitlines()]
        assert (drawn.returncode, drawn.stderr) == (0, b"")
        assert (kinds.count("node"), kinds.count("edge")) == (len(graph.nodes), len(graph.edges))
        links = re.findall(r'(\w+) \S+>\|"(.*)"\| (\w+)', "\n".join(mermaid(graph)))
        assert links == [(edge.tail, edge.label, edge.head) for edge in graph.edges]

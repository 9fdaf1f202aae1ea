"""A cut, a UIP and a way round are drawn only where the drawing itself bears them out."""

import re

import pytest

from refsat import Formula
from refsat.explain.layout import NODE_ROOM
from refsat.explain.page import conflict, trace_page
from refsat.families import FAMILIES
from tests.explain.pages import data_of, run_data, trace_of

HOLES = FAMILIES["pigeonhole"](4)
KAPPA = 0


def literals(text):
    return {-int(x) if no else int(x) for no, x in re.findall(r"(¬?)x(\d+)", text)}


def read(graph):
    """The recorded clause's blamed values, each node's kinds, and the edges with their kinds."""
    caption, nodes, edges = graph
    at, kinds = {}, {}
    for place, label, _, words in nodes:
        found = re.match(r"x(\d+) = (\d)", label)
        true = KAPPA if not found else int(found[1]) if found[2] == "1" else -int(found[1])
        at[tuple(place)], kinds[true] = true, words.split()
    arrows = [(at[tuple(points[0])], at[tuple(points[-1])], kind) for points, kind in edges]
    return {-x for x in literals(re.search(r"\(.*?\)", caption)[0])}, kinds, arrows


def reaching_the_conflict(arrows, avoided):
    reached = {KAPPA}
    while new := {tail for tail, head, _ in arrows if head in reached} - reached - avoided:
        reached |= new
    return reached


def graphs_of(data):
    return [step["graph"] for step in data["steps"] if "ω" in step.get("graph", [""])[0]]


@pytest.mark.parametrize("algorithm", ["jquest", "modern"])
def test_the_cut_is_the_recorded_clause_even_if_it_is_minimised(algorithm):
    data = run_data(FAMILIES["pigeonhole"](5), algorithm, 700)
    goes_into_earlier_levels = False
    for graph in graphs_of(data):
        blamed, kinds, arrows = read(graph)
        if "Only 40 nodes" not in graph[0]:
            assert {tail for tail, _, kind in arrows if kind == "cut"} == blamed
        (uip,) = (x for x in kinds if "uip" in kinds[x])
        reached = reaching_the_conflict(arrows, {uip})
        assert not any(kinds[x] == ["decision"] for x in reached)
        goes_into_earlier_levels |= any({"side", "earlier"} <= set(x) for x in kinds.values())
    assert goes_into_earlier_levels == (algorithm == "modern")


def test_no_edge_crosses_a_node():
    for _, nodes, edges in graphs_of(run_data(HOLES)):
        places = {tuple(place) for place, *_ in nodes}
        assert len(places) == len(nodes)
        for column, y in {*places, *(tuple(point) for points, _ in edges for point in points)}:
            assert all(c != column or h == y or abs(h - y) > NODE_ROOM / 2 for c, h in places)


@pytest.mark.parametrize("algorithm", ["dpll", "jquest", "modern"])
def test_the_caption_gives_the_level_that_the_search_goes_back_to(algorithm):
    steps, told = run_data(HOLES, algorithm)["steps"], 0
    for position, step in enumerate(steps):
        if "graph" in step and not step["text"].startswith("conflict @0"):
            after = " ".join(later["text"] for later in steps[position : position + 3])
            levels = re.findall(r"back to (?:is|level) (\d+)", step["graph"][0])
            assert levels == re.findall(r"backtrack to @(\d+)", after)
            told += 1
    assert told > 10


def test_a_clause_that_has_lost_a_literal_is_drawn_with_the_path_that_goes_round():
    lines, rounds = trace_of(HOLES).decode().splitlines(), 0
    for place in [i for i, line in enumerate(lines) if line.startswith("learn")][:6]:
        words = lines[place].split()
        for lost in range(1, len(words) - 1):
            trace = "\n".join([*lines[:place], " ".join(words[:lost] + words[lost + 1 :])])
            data = data_of(trace_page(HOLES, trace.encode(), ""))
            graph = graphs_of(data)[-1]
            blamed, kinds, arrows = read(graph)
            if "no cut" not in graph[0]:  # The other literals imply the lost one.
                assert "learnt-follows" not in data["fault"][0]
                continue
            assert not any("uip" in x or "side" in x for x in kinds.values())
            assert {x for x in kinds if "blamed" in kinds[x]} == blamed & kinds.keys()
            assert {kind for *_, kind in arrows} <= {"", "round"}
            path = reaching_the_conflict([x for x in arrows if x[2] == "round"], blamed)
            assert path == {KAPPA, *(x for x in kinds if "round" in kinds[x])}
            assert any("decision" in kinds[x] for x in path)
            rounds += 1
    assert rounds > 10


def test_a_long_way_round_is_drawn_from_the_conflict_back(monkeypatch):
    monkeypatch.setattr(conflict, "MOST_NODES", 5)
    formula = Formula([*([-x, x + 1] for x in range(1, 10)), [-10, -11], [-1, 11]])
    steps = "".join(f"imply {x + 1} {-x} 0\n" for x in range(1, 10))
    trace = f"decide 1\n{steps}imply 11 -1 0\nconflict -10 -11 0\nlearn -11 0\n"
    (graph,) = graphs_of(data_of(trace_page(formula, trace.encode(), "")))
    assert read(graph)[1].keys() == {KAPPA, 10, 9, 8, 7} and "Only 5 nodes" in graph[0]

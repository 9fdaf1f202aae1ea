"""At every step of tts, the page's words and tree agree with the formula and the values shown."""

import re

import pytest

from refsat import Formula, solve
from refsat.explain.narration import narrate
from refsat.explain.page import trace_page, tree
from refsat.explain.watching import Scene
from refsat.families import FAMILIES
from tests.explain.pages import data_of, run_data, trace_of, true_at, views_at

HOLES = FAMILIES["pigeonhole"](4)
# A unit shortens two clauses, and a satisfiable sub-problem comes before an unsatisfiable one.
PARTS = Formula(
    [[20], [21, 22, -20], [-21, -22], *FAMILIES["pigeonhole"](3).clauses[:-1], [10, -20, 11, 12]]
)
RUNS = [(HOLES, "tts"), (PARTS, "tts2"), (PARTS, "ttsp"), (FAMILIES["planted"](8), "tts")]


def held(data, place, nodes):
    texts = (x for node in nodes for x in data["trees"][str(place["part"])]["held"][str(node)])
    return {
        frozenset(-int(x) if no else int(x) for no, x in re.findall(r"(¬?)x(\d+)", text))
        for text in texts
    }


@pytest.mark.parametrize(("formula", "algorithm"), RUNS)
def test_a_failure_at_a_leaf_names_a_clause_that_is_shown_as_unsatisfied(formula, algorithm):
    data = run_data(formula, algorithm)
    failures = [(at, step) for at, step in enumerate(data["steps"]) if "holds F" in step["text"]]
    for position, step in failures:
        (number,) = step["clauses"]
        assert {-x for x in formula.clauses[number - 1]} <= true_at(data, position)
        assert views_at(data, position)[number][-1] == "unsatisfied"
        node, unit = re.match(r"Node (\d+) held the clause (\S+),", step["because"][0]).groups()
        assert int(node) in step["tree"]["above"]
        assert unit in data["trees"][str(step["tree"]["part"])]["held"][node]
    told = [x.strip() for x in narrate(Scene(formula, algorithm, steps=5000)) if "holds F" in x]
    assert told == [step["text"] for _, step in failures] != []
    assert not any("ω" in step["text"] for step in data["steps"] if "leads to" in step["text"])


@pytest.mark.parametrize(("formula", "algorithm"), RUNS)
def test_the_present_set_holds_what_the_values_leave_of_the_formula(
    formula, algorithm, monkeypatch
):
    monkeypatch.setattr(tree, "MOST_HELD", 1000)
    data, compared = run_data(formula, algorithm), 0
    for position, step in enumerate(data["steps"]):
        place = step.get("tree")
        if not place or not place["walking"] or min(place["nodes"], default=0) < 0:
            continue
        true, order = true_at(data, position), data["trees"][str(place["part"])]["order"]
        unsatisfied = (clause for clause in formula if true.isdisjoint(clause))
        left = {frozenset(x for x in clause if -x not in true) for clause in unsatisfied}
        left = {clause for clause in left if abs(min(clause)) in order}
        shown = held(data, place, place["nodes"])
        assert shown <= left and all(any(x <= clause for x in shown) for clause in left)
        compared += 1
    assert compared > 5


@pytest.mark.parametrize("algorithm", ["tts", "tts2"])
def test_a_stored_set_is_unsatisfiable_and_links_to_its_causes(algorithm, monkeypatch):
    monkeypatch.setattr(tree, "MOST_HELD", 1000)
    data, recalls = run_data(HOLES, algorithm), 0
    for step in data["steps"]:
        if not (place := step.get("tree")) or not place["stored"]:
            continue
        assert set(place["stored"]) <= set(place["nodes"])
        linked = [data["steps"][part] for part in step["because"] if isinstance(part, int)]
        if step["text"].startswith("fail"):
            assert [x["tree"]["stored"] for x in linked] == [place["stored"]]
            assert "record" in linked[0]["text"]
            recalls += 1
        else:
            assert solve(held(data, place, place["stored"]), "dpll").satisfiable is False
            assert [x["tree"]["level"] for x in linked] == [place["level"] + 1] * 2
            assert all("fail" in x["text"] and x["tree"]["above"] == place["nodes"] for x in linked)
            values = re.findall(r"x(\d+) = (\d)", step["because"][0] + step["because"][2])
            for (x, value), at in zip(values, step["because"][1:4:2], strict=True):
                assert (int(x) if value == "1" else -int(x)) in true_at(data, at)
    assert recalls == solve(HOLES, algorithm).counts["recalls"] > 10


def test_a_trace_that_fails_without_cause_is_not_borne_out():
    formula = FAMILIES["pigeonhole"](3)
    lines = trace_of(formula, "tts").decode().splitlines()
    start = "\n".join(lines[: next(i for i, x in enumerate(lines) if x.startswith("enter")) + 1])
    leaf, recall = data_of(trace_page(formula, f"{start}\nleaf 1 -1\nrecall 1 1 0".encode(), ""))[
        "steps"
    ][-3:-1]
    assert leaf["text"] == "fail: the set holds F" and "clauses" not in leaf
    assert "no recorded subset" in recall["because"][0]

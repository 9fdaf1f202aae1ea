"""The page shows which clauses are kept and weakened, in a run of `fast` and in a trace."""

import pytest

import refsat
from refsat import Formula
from refsat.explain.page import trace_page
from refsat.families import FAMILIES
from tests.explain.pages import data_of, run_data, trace_of, true_at, views_at


def with_role(data, position, role):
    return {n: view[0] for n, view in views_at(data, position).items() if view[-2] == role}


@pytest.mark.parametrize("formula", [FAMILIES["flat"](6), FAMILIES["planted"](12)])
def test_fast_keeps_its_resolvents_and_weakens_the_clauses_of_eliminated_variables(formula):
    data, eliminated = run_data(formula, "fast", patience=0), None
    for position, step in enumerate(data["steps"]):
        word, *rest = step["text"].replace(",", "").replace(":", "").split()
        if word == "eliminate":
            eliminated = int(rest[0].removeprefix("x"))
        elif word == "add":
            assert step["clauses"][0] in with_role(data, position, "kept")
        elif word == "weaken":
            (number,) = step["clauses"]
            literals, _, _, remark, role, _ = views_at(data, position)[number]
            assert role == "weakened"
            assert remark == f"can be mended by x{eliminated} = {int(eliminated in literals)}"
        elif word == "extend" and "clauses" in step:
            needy = with_role(data, position, "weakened")[step["clauses"][0]]
            assert {-x for x in needy} - true_at(data, position) == {-int(rest[2][1:])}
    weakened = with_role(data, len(data["steps"]) - 1, "weakened")
    assert len(weakened) == sum(step["text"].startswith("weaken") for step in data["steps"]) > 0
    assert refsat.check_model(weakened.values(), true_at(data, -1))


@pytest.mark.parametrize("formula", [FAMILIES["pigeonhole"](3), FAMILIES["planted"](12)])
def test_the_trace_of_fast_keeps_and_weakens_what_its_run_does(formula):
    run = run_data(formula, "fast", patience=0)
    read = data_of(trace_page(formula, trace_of(formula, "fast", patience=0), ""))
    assert read["fault"] is None and read["steps"][1]["comments"] == ["c refsat trace 2"]
    for role in ("kept", "weakened"):
        ours, theirs = (with_role(x, len(x["steps"]) - 1, role) for x in (run, read))
        assert {n: set(x) for n, x in ours.items()} == {n: set(x) for n, x in theirs.items()}
    for position, step in enumerate(read["steps"]):
        word = step["text"].split()[0]
        if role := {"record": "learnt", "keep": "kept", "weaken": "weakened"}.get(word):
            assert step["clauses"][0] in with_role(read, position, role)


def page_of(formula, lines):
    trace = "c refsat trace 2\n" + lines.replace("; ", "\n")
    return data_of(trace_page(Formula(formula), trace.encode(), ""))


def test_each_line_takes_the_copy_that_the_judge_does_and_a_variable_may_be_new():
    lines = "learn 1 2 0; learn 1 2 0; keep 1 2 0; forget 1 2 0; weaken 2 1 0; learn 9 1 0"
    data = page_of([[1, 2]], f"{lines}; decide -1; imply 2 1 0; imply 9 1 0")
    assert data["fault"] is None
    named = [step["clauses"] for step in data["steps"] if "clauses" in step]
    assert named == [[2], [3], [3], [2], [1], [4], [3], [4]]
    roles = {number: view[-2] for number, view in views_at(data, 9).items()}
    assert roles == {1: "weakened", 3: "kept", 4: "learnt"} and true_at(data, 9) == {-1, 2, 9}


@pytest.mark.parametrize(
    ("lines", "rule", "role"),
    [
        ("weaken 2 1 0", "weaken-safe", ""),
        ("forget 1 2 0", "forget-safe", ""),
        ("weaken 1 2 0; decide -1; imply 2 1 0", "implication-unit", "weakened"),
    ],
)
def test_an_illegal_step_marks_its_clause_as_the_step_found_it(lines, rule, role):
    data = page_of([[1, 2], [-2, 3]], lines)
    assert data["fault"][0] == f"Illegal: steps.{rule}"
    assert data["steps"][data["opening"]]["clauses"] == [1]
    assert 1 in with_role(data, data["opening"], role)

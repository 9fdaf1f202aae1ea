"""The page shows which clauses are kept and weakened, in a run of `fast` and in a trace."""

import pytest

import refsat
from refsat.families import FAMILIES
from tests.explain.pages import run_data, true_at, views_at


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

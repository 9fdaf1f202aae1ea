"""At every step of a local search, the page shows the real G and A, and the real cause."""

import re

import pytest

from refsat import Formula
from refsat.api.solving import observe
from refsat.explain.page import trace_page
from refsat.families import FAMILIES
from refsat.unitwalk.reduced import Reduced
from tests.explain.pages import data_of, run_data, true_at, true_under, views_at

IRREGULAR = Formula([[1, 1], [2, -2], [-1, 3, 3], [-3, 2], [-3, -2], [4, 2, -1]])
FORMULAS = [FAMILIES["planted"](12), FAMILIES["pigeonhole"](3), IRREGULAR]


def units_named(text):
    found = re.findall(r"\((¬?)x(\d+)\) from ω(\d+)", text)
    return [(-int(x) if no else int(x), int(number)) for no, x, number in found]


@pytest.mark.parametrize("formula", FORMULAS)
@pytest.mark.parametrize("algorithm", ["qingting", "uw2"])
def test_g_and_a_are_the_solver_s_own(formula, algorithm, monkeypatch):
    data, restore = run_data(formula, algorithm, period_limit=6), Reduced.restore
    restored, seen = [], [None]
    monkeypatch.setattr(Reduced, "restore", lambda g: (restore(g), restored.append(g)))

    def listen(event):
        if type(event).__name__ in ("Start", "Period"):
            seen.append(None)
        else:
            g = restored[-1]
            a = set(g.state.assignment[1:])
            seen.append((a, {x for x in a if g.values[x]}))

    observe(formula, algorithm, listen, period_limit=6)
    assert len(seen) == len(data["steps"]) - 1 > 20
    for position, real in enumerate(seen):
        walk, text = data["steps"][position]["walk"], data["steps"][position]["text"]
        if real and "as drawn" not in text:
            a, substituted = real
            assert true_under(walk["a"], data["a"]) == a
            assert true_at(data, position) == (substituted if "period" in walk else a)


@pytest.mark.parametrize("formula", FORMULAS)
def test_each_unit_is_what_is_left_of_the_clause_that_is_named(formula):
    data, units = run_data(formula, "uw2", period_limit=6), 0
    for position, step in enumerate(data["steps"]):
        text, true, views = step["text"], true_at(data, position), views_at(data, position)
        for unit, number in units_named(text):
            assert {x for x in formula.clauses[number - 1] if -x not in true} == {unit}
            assert views[number][-1] == "unit"
            units += 1
        if text.startswith("pick"):
            assert units_named(text)
        elif text.startswith("no clause is unit"):
            assert "unit" not in {view[-1] for view in views.values()}
        elif "has emptied" in text:
            assert set(step["clauses"]) == {n for n in views if views[n][-1] == "unsatisfied"}
        elif text.startswith("flip"):
            assert step["because"] and re.search("to satisfy|as drawn", text)
    assert units > 5
    for true, _, why, _ in data["entries"].values():
        assert not why.startswith("ω") or true in formula.clauses[int(why[1:]) - 1]


def test_a_unit_that_no_clause_gives_is_said_to_be_so():
    trace = b"start 1 2 0\nperiod 1 1 2 0\npick -1\nflip -1\n"
    pick = data_of(trace_page(Formula([[-1, 2]]), trace, ""))["steps"][3]
    assert "(¬x1) from no clause" in pick["text"] and "because" not in pick

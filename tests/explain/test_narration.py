"""Every algorithm is narrated, truthfully and within bounds."""

import io
import re
import sys

import pytest

from refsat import Formula, write_dimacs
from refsat.api.algorithms import ALGORITHMS
from refsat.cli import main
from refsat.core import elimination_events, events, tree_events, walk_events
from refsat.explain.narration import narrate
from refsat.explain.watching import Scene
from refsat.families import FAMILIES

# Between them: a tautology, a unit, a pure literal, and conflicts at every depth.
PREPARED = Formula([[1, -1], [2], [3, 4], [5, 6], [-5, -6]])
FORMULAS = [PREPARED, Formula([[1], [-1]]), FAMILIES["pigeonhole"](4), FAMILIES["planted"](12)]


def test_every_kind_of_event_has_its_line():
    told = set()
    runs = [(name, {}) for name in ALGORITHMS] + [("jquest", {"relevance": 1})]
    runs.append(("fast", {"patience": 0}))
    for algorithm, options in runs:
        for formula in FORMULAS:
            limit = {} if ALGORITHMS[algorithm].complete else {"flip_limit": 30}
            scene, seen = Scene(formula, algorithm, options | limit, steps=10**5), []
            scene.watch(seen.append)
            told |= set(map(type, seen))
            assert len("\n".join(narrate(scene)).split("\n\n")[1].splitlines()) == len(seen)
    modules = events, elimination_events, tree_events, walk_events
    names = (x for module in modules for x in vars(module).values())
    kinds = {x for x in names if isinstance(x, type) and issubclass(x, events.Event)}
    # Those two are events of a trace, and test_page_of_simplifying.py tells them.
    assert told == kinds - {events.Event, elimination_events.Keep, elimination_events.Weaken}


@pytest.mark.parametrize("algorithm", ["dpll", "jquest", "modern"])
def test_a_reader_can_follow_the_levels(algorithm):
    values, level = {}, 0
    for line in narrate(Scene(FAMILIES["pigeonhole"](4), algorithm, steps=10**4)):
        if found := re.match(r" *(x\d+) = (\d) @(\d+), (.*)", line):
            level += found[4] == "a decision"
            assert found[1] not in values and int(found[3]) == level
            values[found[1]] = found[2], level
        elif found := re.match(r" *(?:backtrack to|restart from) @(\d+), freeing (.*)", line):
            level = int(found[1])
            assert [x for x in values if values[x][1] > level] == found[2].split(", ")
            values = {x: values[x] for x in values if values[x][1] <= level}
        elif "is unsatisfied" in line:
            assert all(values[x][0] == "01"[bool(no)] for no, x in re.findall(r"(¬?)(x\d+)", line))
    assert level == 0 and values


def test_a_restart_is_told_from_a_backtrack():
    def restarts(**options):
        lines = narrate(Scene(FAMILIES["pigeonhole"](4), "jquest", options, steps=10**4))
        return sum("restart from" in line for line in lines), lines[-1]

    told, counts = restarts(restart_interval=2)
    assert told > 0 == restarts()[0] and f"restarts {told}," in counts


@pytest.mark.parametrize("algorithm", [x for x in ALGORITHMS if not ALGORITHMS[x].complete])
def test_a_local_search_ends_on_an_unsatisfiable_formula(algorithm):
    lines = narrate(Scene(FAMILIES["pigeonhole"](2), algorithm, steps=25))
    assert len(lines) < 45 and "stopped after 25 steps" in lines[-2] and "never shows" in lines[-1]
    assert "Unknown: a clause is empty." in narrate(Scene(Formula([[1], []]), algorithm))


def test_a_large_formula_gives_little_text():
    wide = Formula([range(1, 5000), *FAMILIES["chain"](5000)])
    for algorithm in ("jquest", "qingting"):
        assert len("\n".join(narrate(Scene(wide, algorithm)))) < 20_000


def test_one_of_a_thing_is_singular():
    lines = narrate(Scene(Formula([[1]]), "walksat", steps=1))
    assert lines[0] == "walksat on 1 variable and 1 clause:" and "after 1 step." in lines[-2]


def test_a_terminal_without_unicode_gets_ascii(tmp_path, monkeypatch):
    write_dimacs([[1, -2]], tmp_path / "f.cnf")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "ascii"))
    assert main(["explain", str(tmp_path / "f.cnf"), "--algorithm", "uw2"]) == 0
    assert b"w1 = (x1 v ~x2)" in sys.stdout.buffer.getvalue()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--steps 0", "1 or more"),
        ("--algorithm chaff", "no algorithm"),
        ("--structure HT,WL", "need --clause"),
        ("--format dot", "needs --graph"),
        ("--moves 1", "needs --clause"),
        ("--clause 1", "tautology"),
        ("--clause 2", "fewer than two"),
        ("--clause 9", "no clause 9"),
        ("--clause 9 --moves 1", "no clause 9"),
        ("--clause 3 --structure XY", "no structure"),
        ("--clause 3 --algorithm tts", "does not run on"),
        ("--clause 3 --moves 9", "not on a free variable"),
        ("--clause 3 --moves 3,-3", "not on a free variable"),
        ("--clause 3 --moves @0", "does not go back"),
        ("--clause 3 --moves x3", "a move is a literal"),
        ("--graph implication", "no conflict 1"),
        ("--graph implication --algorithm uw2", "no implication graph"),
        ("--graph tree --algorithm dpll", "no ternary tree"),
        ("--graph tree --part 2", "sub-problem 2"),
        ("--graph tree --steps 1", "raise --steps"),
        ("--option time_limit=soon", "time limit"),
    ],
)
def test_a_request_that_cannot_be_met_says_why(refsat_command, tmp_path, arguments, message):
    write_dimacs(PREPARED, tmp_path / "f.cnf")
    status, output, errors = refsat_command("explain", tmp_path / "f.cnf", *arguments.split())
    assert (status, output) == (2, "") and message in errors

"""`Solver` and `models`, against pycosat asked afresh for every query."""

import io
import itertools
import random

import pycosat
import pytest

import refsat
from refsat import Formula, InputError, Result, Solver, check_core, check_model, models, solve
from refsat.api.incremental import attach
from refsat.api.solving import observe
from refsat.cdcl.growing import GrowingEngine
from refsat.core.events import Forget, Learn
from refsat.families.pigeonhole import pigeonhole
from refsat.families.queens import queens
from refsat.families.uniform import uniform
from refsat.structures import TEN
from refsat.structures.bcp import Engine

PRESETS = ["jquest", "cquest", "modern"]
HARSH = {"random_branching": 3, "restart_interval": 1, "random_backtracking": 2, "relevance": 1}


def satisfiable(clauses, assumptions=()):
    return pycosat.solve([*clauses, *([literal] for literal in assumptions)]) != "UNSAT"


def assert_right(result, clauses, assumptions):
    assert result.satisfiable == satisfiable(clauses, assumptions)
    if result.satisfiable:
        assert result.core is None and set(assumptions) <= set(result.model)
        assert list(map(abs, result.model)) == list(range(1, len(result.model) + 1))
        assert all(set(clause) & set(result.model) for clause in clauses)
    else:
        assert result.core == [a for a in dict.fromkeys(assumptions) if a in result.core]
        assert not satisfiable(clauses, result.core)


def session(seed, algorithm, **options):
    """Variables come late, clauses are odd, and some calls are stopped or meet an exception."""
    draw, solver, clauses, cores = random.Random(seed), Solver([], algorithm, **options), [], 0

    def literals(count):
        return [draw.choice((1, -1)) * draw.randint(1, highest) for _ in range(count)]

    for highest in range(4, 29):  # noqa: B007
        for _ in range(draw.randrange(8)):
            clauses.append(literals(draw.choices((1, 2, 3, 4, 5), (1, 3, 20, 10, 5))[0]))
            solver.add_clause(clauses[-1])
        if draw.random() < 0.3:
            interrupt(solver, literals(2), draw.randrange(8), raising=draw.random() < 0.3)
        assumptions = literals(draw.randrange(6))
        result = solver.solve(assumptions)
        assert_right(result, clauses, assumptions)
        cores += bool(result.core)
    return cores


def interrupt(solver, assumptions, after, raising):
    steps = itertools.count()

    def listener(event):
        if next(steps) >= after:
            raise KeyboardInterrupt

    if raising:
        attach(solver, listener)
    else:
        attach(solver, stop=lambda: next(steps) >= after)
    try:
        solver.solve(assumptions)
    except KeyboardInterrupt:
        assert raising
    attach(solver)


@pytest.mark.parametrize("structure", [*TEN, "WL23", "linked"])
def test_sessions_on_every_structure(structure):
    cores = session(0, "jquest", structure=structure, check_invariants=True)
    cores += session(1, "jquest", structure=structure, **HARSH)
    cores += sum(session(seed, PRESETS[seed % 3], structure=structure) for seed in range(2, 11))
    assert cores > 20


@pytest.mark.parametrize("algorithm", PRESETS)
def test_without_assumptions_the_first_call_takes_the_steps_of_solve(algorithm):
    formula, expected, events = pigeonhole(4), [], []
    solver = Solver(formula.clauses[:3], algorithm)
    for clause in formula.clauses[3:]:
        solver.add_clause(clause)
    attach(solver, events.append)
    assert solver.solve() == observe(formula, algorithm, expected.append)
    assert events == expected


@pytest.mark.parametrize("algorithm", PRESETS)
def test_learnt_clauses_outlive_the_call_and_new_variables(algorithm):
    solver = Solver([(*clause, -50) for clause in pigeonhole(5)], algorithm)
    first = solver.solve([50])
    solver.add_clause([-50, 5000])
    second = solver.solve([7000, 50])
    assert first.core == second.core == [50]
    assert first.counts["conflicts"] > 50 and second.counts["conflicts"] == 0
    assert len(solver.solve().model) == 7000


def test_learnt_clauses_owe_nothing_to_the_assumptions():
    formula, events = uniform(40, 1, clauses=150), []
    solver = Solver(formula)
    attach(solver, events.append)
    for variable in range(1, 20):
        solver.solve([variable, -variable - 1, variable + 2])
    learnt = [event.clause for event in events if isinstance(event, Learn)]
    assert len(learnt) > 20
    assert not any(satisfiable(formula, [-literal for literal in clause]) for clause in learnt)


@pytest.mark.parametrize("algorithm", PRESETS)
def test_a_call_may_be_stopped_at_any_step(algorithm):
    for after in range(8):
        solver = Solver([[-1, -2], [3, 4]], algorithm)
        interrupt(solver, [], after, raising=False)
        assert_right(solver.solve(), [[-1, -2], [3, 4]], [])


def test_limits_hold_for_each_call_and_leave_the_solver_usable():
    clauses = [(*clause, -200) for clause in pigeonhole(11)]
    solver = Solver(clauses)
    assert solver.solve([200], time_limit=0.01).satisfiable is None
    assert check_model(clauses, solver.solve().model)
    solver = Solver(pigeonhole(4), conflict_limit=5)
    results = [solver.solve() for _ in range(30)]
    assert [result.counts["conflicts"] for result in results[:2]] == [5, 5]
    assert (results[0].core, results[-1].core) == (None, [])


@pytest.mark.parametrize(
    ("clauses", "assumptions", "core"),
    [
        ([], [1, 2, -1], [1, -1]),
        ([[-2]], [1, 2, 2], [2]),
        ([[1], [-1, -2, -3]], [4, 3, 1, 2], [3, 2]),
        ([[]], [1], []),
    ],
)
def test_cores(clauses, assumptions, core):
    assert Solver(clauses).solve(assumptions).core == core


def test_a_result_without_assumptions_is_as_released():
    result = solve([[]])
    assert result == Result(False, None, result.counts) and result.core == []
    assert "core" not in repr(result) and "core=[1]" in repr(Solver([[-1]]).solve([1]))


@pytest.mark.parametrize(
    "bad", [[1, 0], [True], [1.0], "1", b"1", 1, None, {1: False}, [[1]], [10**7 + 1]], ids=repr
)
def test_bad_literals_are_refused_and_change_nothing(bad):
    solver = Solver([[-1]])
    for call in solver.add_clause, solver.solve:
        with pytest.raises(InputError):
            call(bad)
    assert solver.solve().model == [-1]


def test_bad_choices_are_refused_at_once():
    for call, message in [
        (lambda: Solver([], "dpll"), "dpll cannot solve incrementally"),
        (lambda: Solver([], seed=1), "does not take the option 'seed'"),
        (lambda: Solver().solve(time_limit=-1), "time limit"),
        (lambda: models([[1]], over=[-1]), "takes variables"),
        (lambda: models([1, 2]), "clause"),
    ]:
        with pytest.raises(InputError, match=message):
            call()


@pytest.mark.parametrize("seed", range(5))
def test_models_and_projections_come_once_each(seed):
    formula = Formula(uniform(7, seed, clauses=15), variables=8)
    expected = list(pycosat.itersolve(formula.clauses, vars=8))
    assert sorted(models(formula)) == sorted(expected)
    projected = {(model[7], model[1], model[4]) for model in expected}
    assert sorted(map(tuple, models(formula, over=iter([8, 2, 5, 2])))) == sorted(projected)


def test_models_at_the_edges():
    assert list(models([])) == list(models([[1]], over=[])) == [[]]
    assert list(models([[]])) == []
    assert sorted(models([[1]], over=[3])) == [[-3], [3]]
    assert len(next(models(Formula([], variables=500)))) == 500
    assert len(list(models(queens(6)))) == 4


@pytest.mark.parametrize("seed", range(3))
def test_models_where_the_search_learns_and_restarts(seed):
    formula, over = uniform(45, seed, clauses=176), range(40, 28, -1)
    expected = list(pycosat.itersolve(formula.clauses, vars=45))
    assert expected
    assert sorted(models(formula)) == sorted(expected)
    projected = {tuple(model[variable - 1] for variable in over) for model in expected}
    assert sorted(map(tuple, models(formula, over))) == sorted(projected)


def test_models_never_end_in_silence_at_the_time_limit():
    for formula in pigeonhole(11), [range(1, 60)], [[1, 2]] * 20_000:
        with pytest.raises(TimeoutError):
            list(models(formula, time_limit=0.001))
    assert len(list(models([[1, 2]], time_limit=600))) == 3


def retiring(algorithm, **options):
    """The events and results of rounds under activation literals, and the solver after them."""
    draw, record = random.Random(0), []
    solver = Solver(uniform(30, 1, clauses=70), algorithm, **options)
    attach(solver, record.append)
    for activation in range(31, 66):
        for clause in uniform(30, draw.getrandbits(32), clauses=60):
            solver.add_clause([-activation, *clause])
        record.append(solver.solve([activation]))
        solver.add_clause([-activation])
    return record, solver._search.engine


@pytest.mark.parametrize(
    ("algorithm", "options"), [("jquest", HARSH), ("cquest", {}), ("modern", {})]
)
def test_sweeping_retired_clauses_changes_no_step(algorithm, options, monkeypatch):
    record, engine = retiring(algorithm, **options)
    assert len(engine.structure.snapshot().clauses) < len(engine.clauses) / 4
    assert any(isinstance(event, Forget) for event in record)
    monkeypatch.setattr(GrowingEngine, "sweep", lambda self, work: [])
    monkeypatch.setattr(GrowingEngine, "model", Engine.model)
    assert retiring(algorithm, **options)[0] == record


def test_solve_takes_assumptions():
    formula = [[1, 2], [-1, 3]]
    assert solve(formula, assumptions=iter([2, 1, -3])).core == [1, -3]
    assert solve(formula, "jquest", assumptions=[-2, 4], structure="HT").model == [1, -2, 3, 4]
    assert solve(formula, "dpll", assumptions=[]).satisfiable
    assert solve(pigeonhole(11), assumptions=[1], time_limit=0).satisfiable is None
    for options, words in [
        ({"algorithm": "dpll"}, "dpll cannot solve"),
        ({"proof": io.BytesIO()}, "no proof"),
        ({"seed": 1}, "does not take"),
    ]:
        with pytest.raises(InputError, match=words):
            solve(formula, assumptions=[1], **options)


def test_a_core_is_checked():
    formula = [[1, 2], [-1, 3]]
    assert check_core(formula, [1, -3]) and check_core(formula, [2, 1, -3], [1, 2, -3, 4])
    assert check_core(formula, [9, -9]) and check_core(pigeonhole(3), [])
    assert check_core(formula, [1]).rule == check_core(formula, []).rule == "incremental.core"
    assert check_core(formula, [1, -3], [1]).rule == "incremental.core-assumed"
    assert "negations" in check_core(formula, [-1, 3], [1, -3]).cause
    with pytest.raises(InputError, match="the core is None"):
        check_core(formula, None)
    with pytest.raises(TimeoutError):
        check_core(pigeonhole(11), [1], time_limit=0)


def test_a_notebook_is_offered_every_public_name():
    assert set(refsat.__all__) <= set(dir(refsat))
    assert all(getattr(refsat, name).__name__ == name for name in refsat.__all__)

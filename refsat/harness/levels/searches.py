"""The campaigns whose runs are judged step by step and lemma by lemma, as well as by the answer."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from hypothesis import strategies as st

from refsat.core.definitions import Formula
from refsat.formats.dimacs import read_dimacs
from refsat.harness.engine import cache
from refsat.harness.engine.campaign import Body, Item, Items, Turn, drawn
from refsat.harness.engine.case import Case, Limits
from refsat.harness.errors import Unchecked
from refsat.harness.levels.solving import on_solver, run_with_logs, sized, with_both_verdicts
from refsat.harness.places import FIXTURES
from refsat.harness.settings import ByEffort, Effort, Settings
from refsat.harness.strategies import ladder, searches
from refsat.harness.strategies.building import Formulas
from refsat.harness.strategies.corpus import corpus_files, corpus_formula
from refsat.harness.strategies.simplifiable import simplifiable_formulas
from refsat.harness.subjects.solver import Solver
from refsat.harness.subjects.solver_run import SolverRun

# On the ladder, a longer proof or trace is not judged. Each MB takes the judges some seconds.
LADDER_BYTES = ByEffort(50_000, 300_000, 10_000_000)
# Odd options can make a long proof of each of the many formulas that are there to be simplified.
SIMPLIFIABLE_BYTES = ByEffort(30_000, 50_000, 1_000_000)
RUNGS = ByEffort(8, len(ladder.SIZES), len(ladder.SIZES))


def _mixture(effort: Effort) -> Formulas:
    paths = sorted((FIXTURES / "proofs").glob("*.cnf"))
    return st.deferred(
        lambda: searches.mixture(effort, st.sampled_from([*map(read_dimacs, paths)]))
    )


def _and_long_searches(settings: Settings, items: list[Item]) -> list[Item]:
    long = searches.long_searches(settings.effort, settings.seed)
    return with_both_verdicts(settings, [*items, *((formula,) for formula in long)])


def _simplifiable(settings: Settings, name: str) -> Items:
    """Few solvers simplify so early unless an option says so. Then many more are worth trying."""
    formulas, name = (900, f"{name} varied") if settings.varies else (40, name)
    strategy = sized(simplifiable_formulas, 30, 120, 120)
    return drawn([strategy], formulas, with_both_verdicts)(settings, name)


def _rungs(settings: Settings, name: str) -> Items:
    """Each is built and cached only once the solver has climbed to it."""
    numbered = enumerate(ladder.rungs())

    def build(wanted: int) -> Formula:
        return next(rung.formula for number, rung in numbered if number == wanted)

    def items() -> Iterator[Item]:
        for number in range(settings.pick(RUNGS)):
            yield (cache.remembered(settings, f"{name} {number}", partial(build, number)),)

    return Items(settings.pick(RUNGS), items())


def _run_up_to(
    most: ByEffort[int], solver: Solver, case: Case[Formula], limits: Limits
) -> SolverRun:
    return replace(run_with_logs(solver, case, limits), judged_bytes=solver.settings.pick(most))


def _run_file(solver: Solver, case: Case[Formula], limits: Limits) -> SolverRun:
    run = run_with_logs(solver, case, limits)
    if run.answer.verdict == "UNKNOWN" and run.gave_up:
        raise Unchecked("the solver did not decide a file of --corpus")
    return run


def _corpus(settings: Settings, name: str) -> Items:
    files = corpus_files(settings)
    return Items(len(files), ((file,) for file in files))


def _read(case: Case[Any], *saved_by_an_earlier_release: object) -> Iterator[Case[Formula]]:
    if isinstance(case.content, Formula):
        yield case
    else:
        yield replace(case, content=corpus_formula(case.content), origin=str(case.content))


SEARCHES = on_solver(
    drawn([ByEffort(*map(_mixture, Effort))], 560, _and_long_searches),
    run_with_logs,
    name="searches",
    turn=Turn.FIRST,
    patience=3,
    max_failures=None,
)
SIMPLIFIABLE = on_solver(
    _simplifiable, partial(_run_up_to, SIMPLIFIABLE_BYTES), name="simplifiable", max_failures=40
)
LADDER = on_solver(
    _rungs,
    partial(_run_up_to, LADDER_BYTES),
    name="ladder",
    turn=Turn.LAST,
    max_failures=2,
    last_share=0.07,
    is_fixed=True,
    keeps_defaults=True,
)
CORPUS = on_solver(
    _corpus,
    _run_file,
    name="corpus",
    expand=_read,
    max_failures=None,
    is_fixed=True,
    may_time_out=True,
)


def searched(body: Body) -> Body:
    """The decorator for the rules of the levels `proofs` and `steps`."""
    return SEARCHES(SIMPLIFIABLE(LADDER(CORPUS(body))))

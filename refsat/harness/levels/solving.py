"""Campaigns that give formulas to the solver. The levels that judge a solver share them."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from refsat.core.definitions import Formula
from refsat.families.instance import Instance
from refsat.harness.cases.formula.kind import FORMULAS
from refsat.harness.engine.campaign import Campaign, Item, Source, Strategy, Turn, drawn, listed
from refsat.harness.engine.case import Case, Limits
from refsat.harness.errors import TooHard, Unchecked
from refsat.harness.failure import TIME_OUTS
from refsat.harness.oracles import verdict_of
from refsat.harness.settings import ByEffort, Settings
from refsat.harness.strategies.building import Formulas, with_other_verdict
from refsat.harness.subjects.naming import open_solver
from refsat.harness.subjects.solver import Solver
from refsat.harness.subjects.solver_run import SolverRun

# An incomplete solver may search for ever. It gets these seconds, by true verdict,
INCOMPLETE_SECONDS = {True: 2.0, False: 0.1}
INCOMPLETE_STARTS = 2  # and this many times what the trivial formula took.


def run_solver(
    solver: Solver, case: Case[Formula], limits: Limits, with_logs: bool = False
) -> SolverRun:
    """An incomplete solver may say unknown, end in silence with status 0, or run out of time."""
    if not solver.incomplete:
        return solver.run(case, limits, with_logs)
    seconds = (
        INCOMPLETE_SECONDS[verdict_of(case.content)] + INCOMPLETE_STARTS * solver.start_seconds
    )
    run = solver.run(case, limits.within(min(seconds, limits.seconds)), with_logs)
    reason = "the solver gave up, or was spared after doing so"
    if run.termination in TIME_OUTS:
        raise TooHard(reason)
    is_silent = not run.answer.verdict and run.ending.status == 0
    if run.gave_up and "unreadable" not in run.answer.flaws and (run.answer.verdict or is_silent):
        raise Unchecked(reason)
    return run


run_with_logs = partial(run_solver, with_logs=True)


def on_solver(source: Source, run: Any = run_solver, **more: Any) -> Campaign[Formula]:
    return Campaign(open_solver, FORMULAS, source, run, **more)


def given(*strategies: Strategy, formulas: int | ByEffort[int], **more: Any) -> Campaign[Formula]:
    """So many formulas from the first strategy. Any others draw arguments for `expand`."""
    return on_solver(drawn(strategies, formulas, with_both_verdicts), **more)


def given_large(*strategies: Strategy, formulas: int | ByEffort[int]) -> Campaign[Formula]:
    return given(*strategies, formulas=formulas, turn=Turn.LATE, patience=3, max_failures=1)


def each(formulas: Callable[[Settings], Iterable[Formula]], **more: Any) -> Campaign[Formula]:
    source = listed(lambda settings: ((formula,) for formula in formulas(settings)))
    return on_solver(source, is_fixed=True, **more)


def sized(strategy: Callable[[int], Formulas], quick: int, normal: int, thorough: int) -> Strategy:
    """A strategy whose size depends on the effort."""
    return ByEffort(strategy(quick), strategy(normal), strategy(thorough))


def with_both_verdicts(settings: Settings, items: list[Item]) -> list[Item]:
    """Each formula gets its verdict, for the cache to keep. If all have one, another is added."""
    labelled = [(_labelled(formula), *arguments) for formula, *arguments in items]
    verdicts = {verdict_of(item[0]) for item in labelled}
    if len(verdicts) == 1:
        formula, *arguments = labelled[-1]
        labelled.append((with_other_verdict(formula, not verdicts.pop()), *arguments))
    return labelled


def _labelled(formula: Formula) -> Formula:
    if isinstance(formula, Instance) and formula.satisfiable is not None:
        return formula
    return Instance(formula, verdict_of(formula))

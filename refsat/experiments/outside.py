"""Runs an outside solver with the suite's machinery, which needs POSIX."""

import resource
from contextlib import closing, suppress
from functools import partial

import psutil

from refsat.core.definitions import Formula
from refsat.core.errors import InputError
from refsat.experiments.clock import timed
from refsat.experiments.design import Status, Unfinished
from refsat.harness.engine.case import Case, Limits
from refsat.harness.errors import Unusable
from refsat.harness.failure import TIME_OUTS, RuleBroken
from refsat.harness.settings import Settings
from refsat.harness.subjects.naming import open_solver
from refsat.harness.subjects.solver_run import SolverRun

PATIENCE = 10  # An outside solver that idles is stopped after this many time limits.


def try_out(command: str) -> None:
    try:
        open_solver(Settings(solver=command), trusting=True).close()
    except Unusable as error:
        raise InputError(str(error)) from None


def timed_run(command: str, limit: float, formula: Formula, seed: int) -> tuple[SolverRun, float]:
    # The probe comes first, so a Python solver is not charged for loading.
    with closing(open_solver(Settings(solver=command), trusting=True)) as solver:
        launch = partial(solver.run, Case(formula, seed=seed), Limits(PATIENCE * limit))
        run, seconds = timed(launch, limit, children_time)
    if run.termination in TIME_OUTS:
        raise Unfinished(Status.TIME_OUT, f"The solver {run.ending.account}.")
    try:
        run.assert_finished()
    except RuleBroken as broken:
        raise Unfinished(Status.FAILED, broken.message) from None
    return run, seconds


def children_time() -> float:
    """The CPU time of all this process's descendants, ended or not."""
    ended = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = ended.ru_utime + ended.ru_stime
    for child in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            seconds += sum(child.cpu_times()[:4])
    return seconds

"""Runs an outside solver with the suite's machinery, which needs POSIX."""

import resource
from contextlib import suppress
from functools import partial

import psutil

from refsat.core.definitions import Formula
from refsat.core.errors import InputError
from refsat.experiments.clock import timed
from refsat.experiments.design import Status, Unfinished
from refsat.harness.failure import Failure, Unusable
from refsat.harness.settings import Settings
from refsat.harness.subjects.naming import open_solver
from refsat.harness.subjects.probe import probe
from refsat.harness.subjects.solver_run import Run

PATIENCE = 10  # An outside solver that idles is stopped after this many time limits on the wall.


def try_out(command: str) -> None:
    try:
        with open_solver(Settings(solver=command)) as solver:
            probe(solver, trusting=True)
    except Unusable as error:
        raise InputError(str(error)) from None


def timed_run(command: str, limit: float, formula: Formula, seed: int) -> tuple[Run, float]:
    with open_solver(Settings(solver=command)) as solver:
        probe(solver, trusting=True)  # A Python solver is not charged for loading.
        launch = partial(solver.run, formula, seed=seed, time_limit=PATIENCE * limit)
        run, seconds = timed(launch, limit, children_time)
    if run.ending.trouble == "time":
        raise Unfinished(Status.TIME_OUT, f"The solver {run.ending.account} on the wall clock.")
    try:
        run.assert_finished()
    except Failure as failure:
        raise Unfinished(Status.FAILED, failure.message) from None
    return run, seconds


def children_time() -> float:
    """The CPU time of all this process's descendants, ended or not."""
    ended = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = ended.ru_utime + ended.ru_stime
    for child in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            seconds += sum(child.cpu_times()[:4])
    return seconds

"""From what `--solver` says to a solver that has been probed.

>>> from contextlib import closing
>>> from refsat import Formula
>>> from refsat.harness.engine.case import Case, Limits
>>> with closing(open_solver(Settings(solver="py:pycosat:solve"))) as solver:
...     solver.run(Case(Formula([[1, 2], [-1]])), Limits(10)).answer.model
[-1, 2]
"""

import os
from dataclasses import replace

from refsat.api.algorithms import DEFAULT, algorithm_named
from refsat.harness.settings import Settings
from refsat.harness.subjects.command import Command, split_command, split_solver_command
from refsat.harness.subjects.probe import in_scratch_folder, probed
from refsat.harness.subjects.python_host import PREFIXES
from refsat.harness.subjects.python_solver import PythonSolver
from refsat.harness.subjects.scratch import Scratch
from refsat.harness.subjects.solver import Launcher, Solver
from refsat.harness.subjects.solver_run import Habits


def solver_words(settings: Settings) -> list[str]:
    if settings.solver is None:
        algorithm, *options = split_command(settings.lockstep or DEFAULT)
        return [f"refsat:{algorithm}", *(f"--option={option}" for option in options)]
    # A path with spaces in it needs no quotes if it is the whole command.
    if os.path.isfile(settings.solver):
        return [settings.solver]
    return split_solver_command(settings.solver)


def launcher_of(settings: Settings) -> Launcher:
    """It has started nothing yet."""
    words = solver_words(settings)
    return PythonSolver(words) if words[0].startswith(PREFIXES) else Command.of(words)


def algorithm_of(settings: Settings) -> str | None:
    """The algorithm of ours that the solver is, or is a port of."""
    kind, _, name = solver_words(settings)[0].partition(":")
    if kind == "refsat":
        return name
    return split_command(settings.lockstep)[0] if settings.lockstep else None


def open_solver(settings: Settings, trusting: bool = False) -> Solver:
    launcher, name = launcher_of(settings), algorithm_of(settings)
    if name and not algorithm_named(name).complete:
        settings = replace(settings, incomplete=True)
    solver = Solver(launcher, settings, Scratch(), Habits(launcher.offers))
    try:
        solver = probed(solver, trusting)
        return in_scratch_folder(solver) if settings.vary_auto else solver
    except BaseException:
        solver.close()
        raise

"""Runs of whole solvers, ours or from outside, and the cross-check of their answers."""

import re
from collections.abc import Callable
from functools import partial

from refsat.api.algorithms import algorithm_named
from refsat.api.solving import observe, options_of
from refsat.checks.model import check_model
from refsat.core.definitions import Formula, Literal
from refsat.core.errors import Violation
from refsat.core.system import require_posix
from refsat.experiments.clock import timed
from refsat.experiments.design import Plan, Run, Status, Unfinished, Values, by_subject
from refsat.formats.output import VERDICTS
from refsat.structures import TEN

# A count as `refsat solve` prints it, and so as a port may.
_COUNT = re.compile(rb"^c (decisions|conflicts|propagations) ([0-9]{1,18})\s*$", re.MULTILINE)

Solve = Callable[[Formula, int], Values]  # A formula and a seed.


def solvers_of(plan: Plan) -> dict[str, Solve]:
    """Each has answered a trivial formula, so that a mistake shows before the first run."""
    solvers: dict[str, Solve] = {}
    for name in plan.algorithms:
        observe([[1]], name)  # Which also imports its modules, off the clock.
        solvers[algorithm_named(name).name] = partial(_ours, name, plan.time_limit)
    for command in plan.solvers:
        require_posix("running an outside solver")
        from refsat.experiments import outside

        outside.try_out(command)
        name = f"{command} (outside)" if command in (*plan.algorithms, *TEN) else command
        solvers[name] = partial(_outside, command, plan.time_limit)
    return solvers


def _ours(name: str, limit: float, formula: Formula, seed: int) -> Values:
    algorithm = algorithm_named(name)
    options = {"seed": seed} if "seed" in options_of(algorithm) else {}
    result, seconds = timed(partial(observe, formula, name, **options), limit)
    return result.counts | _answer(formula, VERDICTS[result.satisfiable], result.model, seconds)


def _outside(command: str, limit: float, formula: Formula, seed: int) -> Values:
    from refsat.experiments import outside

    run, seconds = outside.timed_run(command, limit, formula, seed)
    counts = {name.decode(): int(count) for name, count in _COUNT.findall(run.ending.stdout)}
    return counts | _answer(formula, run.answer.verdict, run.answer.model, seconds)


def _answer(
    formula: Formula, verdict: str | None, model: list[Literal] | None, seconds: float
) -> Values:
    if verdict == VERDICTS[None]:
        raise Unfinished(Status.GAVE_UP)
    proven = verdict == VERDICTS[True] and model is not None
    try:
        if proven:
            check_model(formula, [x for x in model or () if abs(x) <= formula.variables])
    except Violation as violation:
        raise Unfinished(Status.WRONG, f"Its model is wrong. {violation}") from None
    return {"verdict": verdict, "seconds": seconds, "proven": proven}


def cross_check(runs: list[Run]) -> None:
    """A checked model or a family's construction decides a dispute. Otherwise both sides lose."""
    for subject, group in by_subject(run for run in runs if run.done).items():
        truth = getattr(subject.formula, "satisfiable", None)
        why = "by construction it is not"
        if finder := next((run for run in group if run.values["proven"]), None):
            truth, why = True, f"{finder.solver} found a model"
        verdicts = {run.values["verdict"]: run.solver for run in group}
        for run in group:
            said = run.values["verdict"]
            if truth is not None and said != VERDICTS[truth]:
                run.reject(Status.WRONG, f"It said {said}, but {why}.")
            elif truth is None and len(verdicts) > 1:
                other = next(solver for verdict, solver in verdicts.items() if verdict != said)
                run.reject(Status.WRONG, f"It said {said} and {other} did not. One is wrong.")

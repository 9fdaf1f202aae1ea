"""The level `steps`: how a run's trace is judged."""

import io

from refsat.api.algorithms import algorithm_named
from refsat.checks.steps import faults
from refsat.checks.steps.illegal import IllegalStep
from refsat.checks.steps.judge import judge_trace
from refsat.checks.steps.kinds import Kind
from refsat.core.errors import InputError
from refsat.formats.trace import trace_steps
from refsat.harness.errors import BrokenFirst, Unchecked
from refsat.harness.failure import Part, RuleBroken
from refsat.harness.levels.level import Level
from refsat.harness.settings import Settings
from refsat.harness.subjects.naming import algorithm_of, launcher_of
from refsat.harness.subjects.solver_run import SolverRun

WRITTEN = "steps.written"


def _is_on(settings: Settings) -> bool:
    """UnitWalk and tts have traces of their own kind, to which these rules do not apply."""
    name = algorithm_of(settings)
    is_backtrack_search = name is None or algorithm_named(name).structure is not None
    return settings.has_solver and "trace" in launcher_of(settings).offers and is_backtrack_search


_HOW = "put {trace} in the command, and print a line for each step (docs/spec/traces.md)"
LEVEL = Level("steps", _HOW, _is_on)


def assert_written(run: SolverRun) -> None:
    run.assert_answered()
    if "trace" not in run.written and run.once(illegal_step):
        message = "The solver answered, but made no trace file."
        raise run.broken(message, part=Part.PROOF, headline="no trace is written")


def assert_keeps(rule: str, run: SolverRun) -> None:
    """The judge stops at the first illegal step, so that one run breaks one rule."""
    step = run.once(illegal_step)
    if (step and "trace" not in run.written) or (not step and run.satisfiable is None):
        raise BrokenFirst(WRITTEN)
    if step and step.rule != rule:
        raise BrokenFirst(step.rule)
    if step:
        raise RuleBroken("\n".join([step.message, *step.story]), step.kind, step.cause, facts=step)


def illegal_step(run: SolverRun) -> IllegalStep | None:
    """Of a run that gave no answer, the whole lines that it wrote are judged."""
    trace, is_finished = run.written.get("trace", b""), run.satisfiable is not None
    if len(trace) > 4 * run.judged_bytes:
        raise Unchecked("the trace of a long search would take too long to judge")
    if not is_finished:
        trace = trace.rpartition(b"\n")[0] + b"\n"
    model = run.answer.model if run.satisfiable else None
    try:
        steps = trace_steps(io.BufferedReader(io.BytesIO(trace)), "the trace")
        legal = judge_trace(run.formula, steps, run.satisfiable, model)
    except InputError as error:
        step = IllegalStep(faults.WELL_FORMED, f"Cannot read {error}.", Kind.UNREADABLE)
    except IllegalStep as illegal:
        step = illegal.with_traceback(None)
    else:
        if legal.unjudged:
            run.remarks.add("Some steps were left unjudged: a short search could not settle them.")
        return None
    return step if is_finished or (step.line and step.kind is not Kind.UNREADABLE) else None

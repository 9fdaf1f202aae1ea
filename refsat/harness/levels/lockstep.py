"""Comparing a port's trace with the reference's, line for line."""

import io
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from refsat.api.algorithms import algorithm_named
from refsat.api.solving import observe, options_of
from refsat.core.definitions import Formula
from refsat.core.errors import InputError
from refsat.core.events import Event
from refsat.formats.files import lines_of, reading
from refsat.formats.options import read_option
from refsat.formats.trace import trace_line
from refsat.harness.engine.campaign import Turn
from refsat.harness.engine.case import Case, Limits
from refsat.harness.errors import Unchecked
from refsat.harness.failure import Part, RuleBroken
from refsat.harness.levels.level import Level
from refsat.harness.levels.lockstep_reasons import deciding_rule, part_at
from refsat.harness.oracles import verdict_of
from refsat.harness.settings import Settings
from refsat.harness.subjects.command import split_command
from refsat.harness.subjects.naming import launcher_of
from refsat.harness.subjects.solver import Solver
from refsat.harness.subjects.solver_run import SolverRun

HEADLINE = "a step differs from the reference's"
CONTEXT = 5  # Lines shown before the first difference.
WIDTH = 90


def reference_of(lockstep: str) -> tuple[str, dict[str, Any]]:
    """`--lockstep` holds an algorithm, and then any of its options as NAME=VALUE."""
    name, *options = split_command(lockstep)
    return algorithm_named(name).name, dict(map(read_option, options))


def _is_on(settings: Settings) -> bool:
    if settings.lockstep:
        algorithm, options = reference_of(settings.lockstep)
        if "order" in options:
            raise InputError("--lockstep cannot take `order`, since no order suits every formula")
        observe([[1]], algorithm, **options)  # A bad option is refused now, and once.
        if "trace" not in launcher_of(settings).offers:
            raise InputError("--lockstep needs {trace} in the solver's command")
    return bool(settings.lockstep)


LEVEL = Level("lockstep", "pass --lockstep ALGORITHM, with {trace} in the command", _is_on)


def _with_seed(case: Case[Formula], seed: int | None = None) -> list[Case[Formula]]:
    return [case if seed is None else replace(case, seed=seed)]


def _run(solver: Solver, case: Case[Formula], limits: Limits) -> SolverRun:
    """The port gets the seed that the reference will get."""
    algorithm, options = reference_of(solver.settings.lockstep or "")
    chosen = algorithm_named(algorithm)
    if not chosen.complete and not verdict_of(case.content):
        raise Unchecked("a local search has no end on an unsatisfiable formula")
    takes_seed = "seed" in solver.offers and "seed" in options_of(chosen)
    seed = options.get("seed", case.seed if takes_seed else 0)
    run = solver.run(replace(case, seed=seed), limits, with_logs=True)
    run.work *= 3  # The reference takes the same steps.
    return run


# What a campaign needs to be one of this level. Each item is a formula and a seed.
IN_LOCKSTEP: dict[str, Any] = {"run": _run, "expand": _with_seed, "turn": Turn.FIRST}


def assert_in_lockstep(run: SolverRun) -> None:
    run.assert_finished()
    algorithm, options = reference_of(run.settings.lockstep or "")
    chosen = algorithm_named(algorithm)
    if "seed" in run.habits.offers and "seed" in options_of(chosen):
        options["seed"] = run.case.seed
    comparison = _Comparison(run, algorithm)
    result = observe(run.formula, algorithm, chosen.traced(comparison.expect), **options)
    comparison.expect(None)
    if run.satisfiable != result.satisfiable:
        message = f"The traces agree, but the port says {run.answer.verdict} and the reference not."
        raise RuleBroken(message, part=Part.OUTPUT, headline="the verdict is not the reference's")
    for literal in sorted(set(run.answer.model or ()) - set(result.model or ()), key=abs):
        message = f"The traces agree, but the port's model has {literal} and the reference's not."
        cause = "another value for variables that were left free"
        raise RuleBroken(
            message, None, cause, part=Part.OUTPUT, headline="the model is not the reference's"
        )


class _Comparison:
    def __init__(self, run: SolverRun, algorithm: str) -> None:
        self.algorithm = algorithm
        if "trace" not in run.written:
            cause, headline = "a {trace} that is ignored", "no trace is written"
            raise RuleBroken(
                "The port wrote no trace.", None, cause, part=Part.PROOF, headline=headline
            )
        self.lines = _steps(run.written["trace"])
        self.agreed: deque[tuple[int, str]] = deque(maxlen=CONTEXT)
        self.expected: list[str] = []

    def expect(self, event: Event | None) -> None:
        """The port's next line is this event's, or with None there is no next line."""
        expected = trace_line(event) if event else ""
        self.expected.append(expected)
        try:
            number, line = next(self.lines, (self.agreed[-1][0] + 1 if self.agreed else 1, ""))
        except InputError as error:
            raise RuleBroken(f"The trace cannot be read: {error}.", part=Part.PROOF) from None
        if line != expected:
            raise self._difference(number, line, expected, event)
        self.agreed.append((number, line))

    def _difference(self, number: int, line: str, expected: str, event: Event | None) -> RuleBroken:
        shown = [f"  {n:>9}  {_cut(text)}" for n, text in self.agreed]
        shown.append(f"  {'port':>9}  {_cut(line, expected) or '(the trace ends)'}")
        shown.append(f"  {'reference':>9}  {_cut(expected, line) or '(the trace ends)'}")
        rule, cause = deciding_rule(self.algorithm, event, expected.split(), line.split())
        message = "\n".join([f"The traces first differ at line {number}:", *shown, rule])
        files = {"reference-trace": "\n".join([*self.expected, ""]).encode()}
        part = part_at(self.algorithm, expected, line)
        return RuleBroken(message, part, cause, part=part, headline=HEADLINE, files=files)


def _steps(trace: bytes) -> Iterator[tuple[int, str]]:
    """Numbered lines with single spaces, less the comments."""
    with reading(io.BytesIO(trace)) as stream:
        for number, line in lines_of(stream, "the trace"):
            if (words := line.split()) and words[0] != "c":
                yield number, " ".join(words)


def _cut(line: str, other: str = "") -> str:
    """At most `WIDTH` characters, among them the first that differs from `other`."""
    same = next((i for i, (a, b) in enumerate(zip(line, other, strict=False)) if a != b), 0)
    if same > WIDTH - 20:
        line = f"{line.partition(' ')[0]} ...{line[same - 30 :]}"
    return line if len(line) <= WIDTH else f"{line[:WIDTH]}..."

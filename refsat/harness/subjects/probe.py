"""A few tiny formulas, each with one model or none: how does this solver talk?

A way to give it the formula, and a dialect to read it in, is taken only if all come out right.
If none is, a solver that can be understood without learning is tested as it is.
"""

import os
import tempfile
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from refsat.core.definitions import Formula, Literal
from refsat.core.errors import quoted
from refsat.formats.output import VERDICTS
from refsat.harness.engine.case import Limits
from refsat.harness.engine.variation import plainest
from refsat.harness.errors import Unusable
from refsat.harness.failure import TIME_OUTS, RuleBroken, Symptom
from refsat.harness.subjects.command import Command
from refsat.harness.subjects.dialect import Dialect, lines_in
from refsat.harness.subjects.model_lines import learn_model_lines
from refsat.harness.subjects.solver import Solver
from refsat.harness.subjects.solver_run import SolverRun
from refsat.harness.subjects.verdict_lines import learn_verdict_lines

Model = list[Literal] | None
Heard = list[tuple[Model, SolverRun]]

TRIVIAL = Formula([[1, 2], [-1, 2]])
# The second set has no unit clause, so that a fault may spoil one set and spare the other.
PROBES: tuple[list[tuple[list[list[Literal]], Model]], ...] = (
    [
        ([[1], [-1, -2], [2, 3]], [1, -2, 3]),
        ([[1, 2], [1, -2], [-1, 2], [-1, -2]], None),
        ([[-1], [1, -2], [2, 3], [-3, 4], [-4, -5]], [-1, -2, 3, 4, -5]),
        ([[-1, 2], [-2, 3], [-2, -3], [1]], None),
    ],
    [
        ([[1, 2], [1, -2], [-1, -2], [2, 3]], [1, -2, 3]),
        ([[1, 2], [1, -2], [-1, 3], [-1, -3]], None),
        ([[-1, 2], [-1, -2], [1, -2], [2, 3], [-3, 4]], [-1, -2, 3, 4]),
    ],
)
SHOWN_LINES = 40


class _Guess(NamedTuple):
    score: int  # 1 if every verdict comes out right, and 2 if every model does too.
    solver: Solver
    runs: list[SolverRun]


def probed(solver: Solver, trusting: bool = False) -> Solver:
    """The solver, set up to be understood.

    If it is `trusting`, one right answer in the competitions' form is enough.
    """
    ways = [solver]
    if isinstance(solver.launcher, Command):
        ways = [started_as(solver, way) for way in solver.launcher.ways()]
    first = _run(ways[0], TRIVIAL, solver.settings.time_limit)
    # One pause is forgiven, and a Python solver is not charged for what it imports at first.
    if first.termination is Symptom.STUCK or (first.satisfiable and not first.habits.command):
        first = _run(ways[0], TRIVIAL, solver.settings.time_limit)
    is_clear = trusting and not first.answer.flaws and 2 in (first.answer.model or ())
    guess = _best_guess(ways, first) if ways[0].habits.command and not is_clear else None
    if not guess:
        _assert_answers(ways[0], first)
        guess = _Guess(0, ways[0], [first])
    said = {run.answer.verdict: run for run in reversed(guess.runs)}
    satisfiable = said.get("SATISFIABLE")
    habits = replace(
        guess.runs[0].habits,
        prints_models=not satisfiable or satisfiable.answer.model is not None,
        prints_errors=any(run.has_error_words for run in guess.runs),
        statuses={verdict: run.ending.status for verdict, run in said.items()},
        start_seconds=min(run.seconds for run in guess.runs),
    )
    solver = replace(guess.solver, habits=habits)
    return replace(solver, description=_described(solver, said))


def started_as(solver: Solver, command: Command) -> Solver:
    habits = replace(solver.habits, offers=command.offers, command=command.line)
    return replace(solver, launcher=command, habits=habits)


def in_scratch_folder(solver: Solver) -> Solver:
    """The same command, run where an unknown option can leave no file among the user's.

    If it needs more of the current folder than its own words name, all of that is linked in.
    """
    if not isinstance(command := solver.launcher, Command):
        return solver
    folder = tempfile.mkdtemp(dir=solver.scratch.path)
    program, *arguments = command.words
    words = [os.path.abspath(program) if os.sep in program else program]
    words += [os.path.abspath(word) if os.path.isfile(word) else word for word in arguments]
    moved = replace(solver, launcher=replace(command, words=tuple(words), folder=folder))
    if not _run(moved, TRIVIAL, solver.settings.time_limit).satisfiable:
        for name in os.listdir():
            with suppress(OSError):
                os.symlink(os.path.abspath(name), os.path.join(folder, name))
    return moved


def _run(solver: Solver, formula: Formula, seconds: float) -> SolverRun:
    return solver.run(plainest(formula, solver.settings), Limits(seconds))


def _best_guess(ways: list[Solver], first: SolverRun) -> _Guess | None:
    best = None
    for guess in _guesses(ways, first):
        if guess.score > (best.score if best else 0):
            best = guess
        if guess.score == 2:
            break
    return best


def _guesses(ways: list[Solver], first: SolverRun) -> Iterator[_Guess]:
    limit = ways[0].settings.time_limit
    hung = ways[:1] if first.termination in TIME_OUTS else []
    for probes in PROBES:
        for way in ways:
            adds_result = "result" in way.offers - ways[0].offers
            if way in hung or (adds_result and first.answer.model is not None):
                continue
            seconds = limit if way is ways[0] else 2 + 3 * min(first.seconds, limit / 10)
            heard: Heard = []
            for clauses, model in probes:
                if model or not way.incomplete:
                    heard.append((model, run := _run(way, Formula(clauses), seconds)))
                    if run.termination not in (None, Symptom.CRASH):
                        hung.append(way)
                        break
            if way not in hung and not (adds_result and not heard[0][1].written):
                for dialect in _dialects(heard):
                    runs = [_read_in(dialect, run) for _, run in heard]
                    yield _Guess(_score([model for model, _ in heard], runs), way, runs)


def _read_in(dialect: Dialect, run: SolverRun) -> SolverRun:
    return replace(run, habits=replace(run.habits, dialect=dialect))


def _dialects(heard: Heard) -> Iterator[Dialect]:
    """Those that the outputs suggest. The competitions' own form comes first where it is kept."""
    answers = [run.answer for _, run in heard]
    outputs = [(model, lines_in(run.output)) for model, run in heard]
    if "result" not in heard[0][1].written:
        verdicts = models = None
        if not all(one.verdict and one.lines and one.lines[0][0] == "s" for one in answers):
            verdicts = learn_verdict_lines([(bool(model), lines) for model, lines in outputs])
        if answers[0].model is None or {"values", "unreadable"} & answers[0].flaws.keys():
            models = learn_model_lines([(model, lines) for model, lines in outputs if model])
        yield Dialect(verdicts, models)
    yield Dialect()


def _score(models: list[Model], runs: list[SolverRun]) -> int:
    answers = [(model, run.answer) for model, run in zip(models, runs, strict=True)]
    if any(answer.verdict != VERDICTS[bool(model)] for model, answer in answers):
        return 0
    has_models = all(set(answer.model or ()) == set(model) for model, answer in answers if model)
    return 2 if has_models else 1


def _assert_answers(solver: Solver, run: SolverRun) -> None:
    try:
        run.assert_answered()
    except RuleBroken as broken:
        message = f"{solver.name} cannot answer the trivial formula (1 2) (-1 2).\n{broken}"
        raise Unusable(message + how_to_be_understood(run)) from None


def how_to_be_understood(run: SolverRun) -> str:
    """The whole output and a script to translate it, if it may be an answer in other words."""
    has_ended_well = run.ending.status in (0, 1, 10, 20) and not (run.crash or run.has_error_words)
    if not (run.habits.command and has_ended_well and run.output.strip()):
        return ""
    printed = lines_in((run.ending.stdout + run.ending.stderr).decode(errors="replace"))
    if (left_out := len(printed) - SHOWN_LINES) > 1:
        printed[SHOWN_LINES // 2 : -SHOWN_LINES // 2] = [f"... {left_out:,} more lines ..."]
    output = textwrap.indent("\n".join(line[:200] for line in printed), "    ")
    command = run.habits.command.replace("'{cnf}'", '"$1"')
    return (
        f"\nIts output was:\n\n{output}\n"
        "\nrefsat understands 's SATISFIABLE' and 'v 1 2 0', or 's UNSATISFIABLE', and most of"
        " their relatives.\nFor anything else, put the solver's own words in a script like this"
        " one, and test that:\n\n"
        "    #!/bin/sh\n"
        f"    {command} |\n"
        "    sed 's/^YES.*/s SATISFIABLE/; s/^NO.*/s UNSATISFIABLE/; s/^MODEL\\(.*\\)/v \\1 0/'"
    )


def _described(solver: Solver, said: dict[str | None, SolverRun]) -> str:
    if not isinstance(solver.launcher, Command):
        return ""
    reads = "reads standard input" if solver.launcher.on_stdin else "reads a file"
    if "result" in solver.offers:
        return f"It {reads}, and writes its answer to another."
    lines = {verdict: run.answer.lines for verdict, run in said.items()}
    models = lines.get("SATISFIABLE", [])[-1:] if solver.habits.prints_models else []
    verdicts = " or ".join(quoted(read[0]) for _, read in sorted(lines.items()) if read)
    model = f"a model as {quoted(models[0])}" if models else "no model that refsat can read"
    return f"It {reads}, says {verdicts or 'SAT or UNSAT'}, and gives {model}."

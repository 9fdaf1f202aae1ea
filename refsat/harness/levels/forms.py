"""The form of the output and of the exit, by the rules of the SAT competitions.

Each point is a rule of the level `answers`. It judges every answer to a file in the plain layout.
"""

from collections.abc import Callable

from refsat.core.definitions import Formula
from refsat.formats.output import EXIT_STATUSES
from refsat.harness.engine.campaign import Turn
from refsat.harness.engine.case import Case, Limits
from refsat.harness.errors import NotRun, Unchecked
from refsat.harness.failure import Part, Symptom
from refsat.harness.levels.solving import given, run_solver
from refsat.harness.strategies import binary_formulas
from refsat.harness.subjects.leash import kill_strays
from refsat.harness.subjects.probe import how_to_be_understood
from refsat.harness.subjects.solver import Solver
from refsat.harness.subjects.solver_run import SolverRun

LONGEST_LINE = 4096  # Characters. The competitions allow no more on a line of values.

Flaw = Callable[[SolverRun], str]  # It says what is wrong with a run, or nothing.


def _run_and_look_for_strays(solver: Solver, case: Case[Formula], limits: Limits) -> SolverRun:
    """That is too slow to do after every run of the suite."""
    kill_strays()
    run = run_solver(solver, case, limits)
    run.ending.leftovers |= bool(kill_strays())
    return run


OUTPUT = given(binary_formulas(60), formulas=16, name="output", turn=Turn.LAST)
STRAYS = given(binary_formulas(60), formulas=4, turn=Turn.LAST, run=_run_and_look_for_strays)


def assert_form(run: SolverRun, flaw_of: Flaw, headline: str) -> None:
    if run.case.layout:
        raise Unchecked("")
    if run.satisfiable is None:
        raise Unchecked("the solver gave no answer")
    if flaw := flaw_of(run):
        kind = Symptom.CRASH if run.crash and flaw_of in (wrong_status, unclean_exit) else None
        raise run.broken(flaw, kind, part=Part.OUTPUT, headline=headline)


def _assert_prints(run: SolverRun) -> None:
    if "cnf" not in run.habits.offers:
        raise NotRun("a Python solver reads no file and prints nothing")


def _assert_prints_its_answer(run: SolverRun) -> None:
    _assert_prints(run)
    if "result" in run.habits.offers:
        raise NotRun("the answer is read from {result}")


def noted_by_the_reader(kind: str) -> Flaw:
    """`refsat.formats.output` notes these as it reads an answer."""

    def flaw_of(run: SolverRun) -> str:
        _assert_prints_its_answer(run)
        return run.answer.flaws.get(kind, "")

    return flaw_of


def missing_model(run: SolverRun) -> str:
    if not run.satisfiable or run.answer.model is not None:
        return ""
    if all(len(set(clause)) > len({*map(abs, clause)}) for clause in run.formula if clause):
        return ""  # There are only tautologies, so no variable needs a value.
    has_more = len(run.output.split()) > 2 + run.formula.variables
    advice = how_to_be_understood(run) if has_more and not run.habits.prints_models else ""
    return f"The solver said SATISFIABLE, but gave no model that refsat can read.{advice}"


def foreign_variable(run: SolverRun) -> str:
    model, highest = run.answer.model, run.formula.variables
    if model and max(max(model), -min(model)) > highest:
        return f"The model holds {max(model, key=abs)}, but the highest variable is {highest}."
    return ""


def long_line(run: SolverRun) -> str:
    _assert_prints_its_answer(run)
    lines = run.ending.stdout.splitlines() if len(run.ending.stdout) > LONGEST_LINE else []
    longest = max((len(line) for line in lines if line.startswith(b"v")), default=0)
    return f"A line of values has {longest:,} characters." if longest > LONGEST_LINE else ""


def wrong_status(run: SolverRun) -> str:
    _assert_prints(run)
    verdict, status = run.answer.verdict or "", run.ending.status
    if status == EXIT_STATUSES[verdict]:
        return ""
    report = f" It reported:\n{run.crash}." if run.crash else ""
    return (
        f"The solver said {verdict} and exited with {status}, not {EXIT_STATUSES[verdict]}.{report}"
    )


def unclean_exit(run: SolverRun) -> str:
    """An odd status counts here only if the usual one already breaks `answers.exit-status`."""
    verdict, status = run.answer.verdict or "", run.ending.status
    if run.crash:
        return f"The solver answered, and exited with status {status}.{run.last_words()}"
    usual = run.habits.statuses.get(verdict, EXIT_STATUSES[verdict])
    is_odd = status not in (*run.habits.statuses.values(), EXIT_STATUSES[verdict])
    if is_odd and usual != EXIT_STATUSES[verdict]:
        return f"The solver said {verdict} and exited with {status}. It usually exits with {usual}."
    return ""


def binary_data(run: SolverRun) -> str:
    _assert_prints(run)
    return "The solver printed binary data among its lines." if run.is_binary else ""


def leftovers(run: SolverRun) -> str:
    if run.ending.leftovers:
        return "The solver exited and left a process running. It was killed."
    return ""

"""The level `answers`: is the solver's verdict right, and its model?

These judges forgive every fault of form that leaves the answer clear. Each such fault has a rule
of its own, and so fails one rule instead of all of them.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from refsat.checks.model import check_model
from refsat.checks.notation import shown
from refsat.core.definitions import Formula
from refsat.core.errors import Violation
from refsat.harness.engine.campaign import Campaign, Turn
from refsat.harness.engine.case import Case
from refsat.harness.failure import Symptom
from refsat.harness.levels.level import Level
from refsat.harness.levels.solving import given
from refsat.harness.oracles import planted_verdict, truth_of
from refsat.harness.settings import ByEffort
from refsat.harness.strategies import one_model_or_none
from refsat.harness.subjects.solver_run import SolverRun

# Of this level's rules, the one whose statement is the definition itself.
GENERAL_RULE = "answers.mixed-widths"
LEVEL = Level("answers", "name a solver with --solver", lambda settings: settings.has_solver)


def assert_right_answer(run: SolverRun) -> None:
    run.assert_answered()
    if run.satisfiable:
        _assert_satisfiable(run)
    # Where the solver agrees with the formula's construction, no oracle is needed.
    elif planted_verdict(run.formula) is not False and (truth := truth_of(run.formula)).satisfiable:
        witness = f"{shown(truth.model)} is a model" if truth.model else "it has a model"
        message = f"The solver said UNSATISFIABLE, but {witness}.{run.as_read()}"
        raise run.broken(message, Symptom.FALSE_UNSAT)


def _assert_satisfiable(run: SolverRun) -> None:
    """A model that checks is its own proof."""
    formula, model = run.formula, run.answer.model
    if model is None and not run.habits.prints_models and planted_verdict(formula):
        return
    values = model or []
    if max(map(abs, values), default=0) > formula.variables:  # Another rule is about that.
        values = [x for x in values if abs(x) <= formula.variables]
    try:
        check_model(formula, values)
    except Violation as violation:
        if not truth_of(formula).satisfiable:
            why = "" if model is None else f" {violation}"
            message = f"The solver said SATISFIABLE, but the formula has no model.{why}"
            raise run.broken(message + run.as_read(), Symptom.FALSE_SAT, facts=violation) from None
        if model is not None:
            message = f"SATISFIABLE is right, but the model is wrong. {violation}{run.as_read()}"
            raise run.broken(message, Symptom.WRONG_MODEL, facts=violation) from None
        if run.habits.prints_models:
            message = "SATISFIABLE is right, but there is no model."
            raise run.broken(message, Symptom.NO_MODEL) from None


def assert_right_or_refused(run: SolverRun) -> None:
    """It may stop with an error in place of a verdict, but it may not crash."""
    run.assert_survived()
    if run.answer.verdict in ("SATISFIABLE", "UNSATISFIABLE"):
        assert_right_answer(run)
    elif run.crash:
        raise run.broken(
            f"The solver crashed instead of refusing.{run.last_words()}", Symptom.CRASH
        )


def laid_out(*layouts: Callable[[Formula], str]) -> Campaign[Formula]:
    """Every clause of these formulas counts: one lost, cut or invented changes the answer."""

    def in_each_layout(case: Case[Formula]) -> Iterator[Case[Formula]]:
        return (replace(case, layout=layout) for layout in layouts)

    return given(
        one_model_or_none(11),
        formulas=ByEffort(4, 16, 100),
        turn=Turn.EARLY,
        expand=in_each_layout,
        applies=lambda solver: "cnf" in solver.offers,
        why_not="a Python solver reads no file and prints nothing",
    )

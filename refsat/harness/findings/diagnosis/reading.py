"""Does the failure need something about the input: its layout, an irregular clause, or its size?"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import cycle, islice
from typing import Any

from refsat.core.definitions import Formula
from refsat.core.random import SplitMix64
from refsat.formats.dimacs import dimacs_text
from refsat.harness.cases.formula.factors import UNITS
from refsat.harness.engine.case import Factor, Failure
from refsat.harness.engine.contrast import cures, on_copies, spoils_ordinary_cases
from refsat.harness.engine.experiments import Experiments
from refsat.harness.failure import TIME_OUTS, Part, Symptom
from refsat.harness.findings.diagnosis.diagnosis import Diagnosis, always
from refsat.harness.findings.diagnosis.logs import ordinary_runs
from refsat.harness.findings.diagnosis.table import MISPRINTED
from refsat.harness.levels.answers import GENERAL_RULE
from refsat.harness.strategies.building import signed
from refsat.harness.subjects.probe import TRIVIAL
from refsat.harness.subjects.solver_run import SolverRun

SMALL = 8  # Variables, or literals in a clause. No reader has a limit so low.
PAGE = 4096  # Bytes. No reader has a smaller buffer.
_OF_THE_MODEL = (
    Symptom.WRONG_MODEL,
    Symptom.NO_MODEL,
    Symptom.GARBLED,
    Symptom.CRASH,
    Symptom.NO_ANSWER,
)
_SIZE = "the size of the input"


def _after_a_comment(formula: Formula) -> str:
    return f"c note\n{dimacs_text(formula)}"


def _with_a_comment_inside(formula: Formula) -> str:
    return dimacs_text(formula).replace("\n", "\nc note\n")


def of_layout(experiments: Experiments, failure: Failure) -> Diagnosis:
    """A layout changes no clause, so one run without it is control enough.

    If a bare comment in the same place fails alike, what the layout's comments say does not matter.
    """
    rule, seconds, case = (
        experiments.rules[failure.rule],
        experiments.seconds_for(failure),
        failure.case,
    )
    assert case.layout
    key: object = rule.name
    before, _, after = case.layout(case.content).rpartition("\np cnf ")
    has_comments = {
        _after_a_comment: before.startswith("c"),
        _with_a_comment_inside: "\nc" in after,
    }
    for bare, is_there in has_comments.items():
        if is_there and experiments.again(failure, replace(case, layout=bare)):
            key = bare

    def needs_its_layout(smaller: Failure) -> bool:
        return experiments.passes(GENERAL_RULE, replace(smaller.case, layout=None), seconds)

    evidence = (rule.statement, "It does not fail so on the same clauses in the plainest layout.")
    headline = "a legal layout is misread or refused"
    if rule.advisory:
        headline = "an unusual layout is misread or refused"
    return Diagnosis(
        failure, Part.INPUT, headline, key, evidence, rule.hunts, holds=needs_its_layout
    )


def of_irregularity(
    experiments: Experiments, failure: Failure, factor: Factor[Any]
) -> Diagnosis | None:
    """The case is known to pass without the factor. Is that more than chance?"""
    if factor.added and _fails_without_it_too(experiments, failure, factor):
        return None
    count = on_copies(experiments, failure, factor)
    if not count.is_sharp:
        return None
    seconds = experiments.seconds_for(failure)
    rules = [failure.rule] if failure.rule in factor.rules else factor.rules
    stated = experiments.breaks(rules[0], failure.case, seconds)
    evidence = (
        f"Of {count.pairs} shuffled copies of a failing formula, {count.with_it} fail so. Changed"
        f" so as not to have {factor.name}, {count.without_it or 'none'} do."
    )
    return Diagnosis(
        stated or failure,
        factor.part,
        f"a formula with {factor.name} goes wrong",
        factor,
        (evidence.replace("not to have no clause", "to have a clause"),),
        needs=(factor,),
        holds=lambda smaller: cures(experiments, smaller, factor),
    )


def _fails_without_it_too(experiments: Experiments, failure: Failure, factor: Factor[Any]) -> bool:
    """A common factor may only steer a faulty search into its fault. Units do that very well."""
    failures = (one.step or one.answer or one.proof for one in ordinary_runs(experiments, failure))
    if not any(one and one.signature == failure.signature for one in failures):
        return False
    return factor is UNITS or not spoils_ordinary_cases(experiments, failure, factor)


def of_size(experiments: Experiments, failure: Failure) -> Diagnosis | None:
    """Formulas as large as the failing one, which need no search: only reading and printing."""
    formula = failure.case.content
    clauses = len(formula) if len(formula) > max(PAGE, formula.variables) else formula.variables
    sizes = formula.variables, clauses, max(map(len, formula), default=0)
    find_out = partial(_fault_at_size, experiments, failure, *sizes)
    found = experiments.remembered((_SIZE, sizes, failure.case.settings), find_out)
    if not found or (found.part is Part.OUTPUT and failure.kind not in _OF_THE_MODEL):
        return None

    def holds(smaller: Failure) -> bool:
        again = of_size(experiments, smaller)
        return bool(again and again.key == found.key)

    return replace(found, failure=failure, holds=holds)


def _fault_at_size(
    experiments: Experiments, failure: Failure, variables: int, clauses: int, width: int
) -> Diagnosis | None:
    seconds = experiments.seconds_for(failure)

    def fails(other: Formula) -> Failure | None:
        found = experiments.breaks(GENERAL_RULE, failure.case.holding(other), seconds)
        return found if found and found.kind not in TIME_OUTS and experiments.again(found) else None

    evidence = ("As many unit clauses, on as many variables, fail too. They need no search.",)
    if found := next(filter(None, map(fails, _units(variables, clauses))), None):
        assert isinstance(found.run, SolverRun)
        if fails(_contradicted(found.run)):
            if not any(map(fails, _units(SMALL, SMALL))):
                return Diagnosis(failure, Part.INPUT, "a large formula is misread", _SIZE, evidence)
        elif found.kind in _OF_THE_MODEL and found.run.answer.verdict == "SATISFIABLE":
            read = "They were read: with one that contradicts them, it says UNSATISFIABLE."
            headline = "the model is misprinted"
            return Diagnosis(failure, Part.OUTPUT, headline, MISPRINTED, (*evidence, read))
        elif found.kind is Symptom.FALSE_UNSAT and not any(map(fails, _units(SMALL, SMALL))):
            return Diagnosis(failure, Part.INPUT, "a large formula is misread", _SIZE, evidence)
    elif width > SMALL and fails(_one_wide_clause(width)) and not fails(_one_wide_clause(SMALL)):
        evidence = ("One clause as long as its longest fails too, with no search.",)
        return Diagnosis(failure, Part.INPUT, "a long clause is misread", _SIZE, evidence)
    return None


def _units(variables: int, clauses: int) -> list[Formula]:
    """A unit for each variable, repeated to make so many clauses. Few come in both signs."""
    random = SplitMix64(0)
    units = [(signed(random, variable),) for variable in range(1, variables + 1)]
    if clauses > PAGE:
        return [Formula([*islice(cycle(units), clauses - variables), *units])]
    return [Formula(units), Formula([(-x,) for (x,) in units])] if units else []


def _contradicted(run: SolverRun) -> Formula:
    """A solver that has read every unit says UNSATISFIABLE of this, and has no model to print."""
    formula, printed = run.formula, set(run.answer.model or ())
    (lost,) = next((c for c in formula if printed.isdisjoint(c)), formula.clauses[-1])
    return Formula([*formula, [-lost]])


def _one_wide_clause(width: int) -> Formula:
    return Formula([*([-variable] for variable in range(1, width)), range(1, width + 1)])


def of_position(experiments: Experiments, failure: Failure) -> Diagnosis | None:
    """A comment moves every byte of a long file, and changes nothing else."""
    case, seconds = failure.case, experiments.seconds_for(failure)
    if failure.run.termination or len(dimacs_text(case.content)) <= PAGE:
        return None

    def said(layout: Callable[[Formula], str] | None) -> str | None:
        found = experiments.breaks(failure.rule, replace(case, layout=layout), seconds)
        return found.broken.message if found else None

    moved, trivial = said(_after_a_comment), replace(case, content=TRIVIAL, layout=_after_a_comment)
    if moved == failure.broken.message or not experiments.passes(GENERAL_RULE, trivial, seconds):
        return None
    if (said(None), said(_after_a_comment)) != (failure.broken.message, moved):
        return None
    evidence = "The same clauses fare otherwise once a short comment has moved them in the file."
    return Diagnosis(
        failure, Part.INPUT, "a long file is misread", _SIZE, (evidence,), holds=always
    )

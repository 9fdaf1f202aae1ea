"""The questions that are asked of a failure, in order. The first that has an answer explains it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from refsat.checks.steps.kinds import Kind
from refsat.harness.cases.calls.running import CallsRun
from refsat.harness.engine.campaign import Turn
from refsat.harness.engine.case import Factor, Failure
from refsat.harness.engine.contrast import on_copies
from refsat.harness.engine.experiments import Experiments
from refsat.harness.failure import Part, Symptom
from refsat.harness.findings.diagnosis import interface, reading, steps, writing
from refsat.harness.findings.diagnosis.diagnosis import Diagnosis
from refsat.harness.findings.diagnosis.logs import logs_of, runs_of_copies
from refsat.harness.findings.diagnosis.table import by_signature
from refsat.harness.levels.answers import GENERAL_RULE
from refsat.harness.subjects.solver_run import SolverRun

COPIES, WORK = 12, 2  # For seeing in what other ways a case can fail.


def restated(experiments: Experiments, failure: Failure) -> Failure:
    """The first thing that goes wrong in the same run: an illegal step, or else a wrong answer.

    A trace that may itself be wrong explains nothing, and must not hide a true fault.
    """
    if not isinstance(failure.run, SolverRun) or isinstance(failure.kind, Kind):
        return failure
    rule = experiments.rules[failure.rule]
    if failure.case.layout:
        if not (plain := experiments.again(failure, replace(failure.case, layout=None))):
            return failure
        failure = experiments.judge(plain.run, [GENERAL_RULE]) or plain
    is_of_form = rule.everywhere and failure.kind is not Symptom.CRASH
    if is_of_form or writing.of_bad_end(failure) or not (logs := logs_of(experiments, failure)):
        return failure
    if (step := logs.step) and step.kind is not Kind.UNREADABLE:
        blame = steps.blame_for(experiments, step)
        if not (blame.part is Part.PROOF or blame.technique):
            return step
    if rule.level != "answers" or rule.campaign.turn is Turn.EARLY:
        return logs.answer or failure
    return failure


def tidied(experiments: Experiments, failure: Failure) -> tuple[Failure, list[Factor[Any]]]:
    """The failure with no factor that it can do without, and the factors that it seems to need."""
    needed = []
    for factor in experiments.kind_of(failure).factors:
        if factor.is_in(failure.case):
            if not (other := experiments.again(failure, factor.without(failure.case))):
                needed.append(factor)
            elif not factor.added:  # To be rid of a common one, the case would have to grow.
                failure = other
    return failure, needed


def diagnosed(
    experiments: Experiments, failure: Failure, factors: Sequence[Factor[Any]], is_shrunk: bool
) -> Diagnosis:
    if isinstance(failure.run, CallsRun):
        return interface.of_calls(experiments, failure, is_shrunk)
    ask = _of_solver if isinstance(failure.run, SolverRun) else _of_any_subject
    answers = filter(None, ask(experiments, failure, factors))
    return next(answers, None) or by_signature(failure, experiments.rules[failure.rule])


def _of_any_subject(
    experiments: Experiments, failure: Failure, factors: Sequence[Factor[Any]]
) -> Iterator[Diagnosis | None]:
    for factor in factors:
        if not factor.added and on_copies(experiments, failure, factor).is_sharp:
            headline = f"a case with {factor.name} goes wrong"
            yield Diagnosis(failure, factor.part, headline, factor, needs=(factor,))


def _of_solver(
    experiments: Experiments, failure: Failure, factors: Sequence[Factor[Any]]
) -> Iterator[Diagnosis | None]:
    rule = experiments.rules[failure.rule]
    if failure.case.layout:
        yield reading.of_layout(experiments, failure)
    yield writing.of_bad_end(failure)
    yield writing.of_right_status(failure)
    if rule.everywhere and failure.kind is not Symptom.CRASH:
        yield writing.of_form(experiments, failure)
    if logs := logs_of(experiments, failure):
        yield writing.despite_a_legal_trace(experiments, failure, logs)
    by_table = by_signature(failure, rule)
    if by_table.part in (Part.PROOF, Part.OUTPUT):
        yield by_table
    if rule.level == "lockstep":  # One wrong choice can show as a difference in any step.
        yield replace(by_table, key=rule.level)
    is_of_proof = rule.level == "proofs" and not isinstance(failure.kind, Symptom)
    present = [factor for factor in factors if factor.is_in(failure.case)]
    for factor in (factor for factor in present if not factor.added):
        yield reading.of_irregularity(experiments, failure, factor)
    if isinstance(failure.kind, Kind) and steps.blame_for(experiments, failure).part is Part.PROOF:
        yield steps.of_step(experiments, failure)
    # Units and the like often decide what a solver has to write, so they say little of a proof.
    for factor in (factor for factor in present if factor.added and not is_of_proof):
        yield reading.of_irregularity(experiments, failure, factor)
    yield reading.of_size(experiments, failure)
    yield reading.of_position(experiments, failure)
    if isinstance(failure.kind, Kind):
        yield steps.of_step(experiments, failure)
    if is_of_proof:
        yield writing.of_proof(experiments, failure)


def other_failures(experiments: Experiments, failure: Failure) -> list[Failure]:
    """In what ways the same formula fails, as it is and shuffled, at all the levels."""
    if not isinstance(failure.run, SolverRun):
        return []
    runs = [logs_of(experiments, failure), *runs_of_copies(experiments, failure, COPIES, WORK)]
    failures = (one for logs in filter(None, runs) for one in (logs.step, logs.answer, logs.proof))
    return list(filter(None, failures))

"""From a trace's first illegal step to the part that is at fault.

The kind of step names a part. But a fault elsewhere can show as the same step: a deletion that
loses a watch shows as a missed unit. A deletion cannot be taken away, so it is blamed if it comes
before the illegal steps of many runs far more often than before the legal steps.
"""

import io
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from enum import Enum
from typing import NamedTuple

from refsat.checks.steps.illegal import IllegalStep
from refsat.checks.steps.kinds import Kind, Technique
from refsat.core.errors import InputError, Violation
from refsat.core.steps import TraceStep
from refsat.formats.trace import trace_steps
from refsat.harness.engine.case import Failure
from refsat.harness.engine.contrast import is_beyond_chance
from refsat.harness.engine.experiments import Experiments
from refsat.harness.failure import Part
from refsat.harness.findings.diagnosis.diagnosis import Diagnosis
from refsat.harness.findings.diagnosis.logs import JudgedRun, logs_of, ordinary_runs, runs_of_copies
from refsat.harness.findings.diagnosis.table import BAD_TRACE, STEPS, by_signature, key_of
from refsat.harness.levels.steps import illegal_step
from refsat.harness.wording import counted

ALIKE = 20  # Runs with the same kind of step that are sought, among so many copies
COPIES, WORK = 80, 5  # and with so many seconds of work.
RECENT = 5  # Conflicts.

_MISSED = {Kind.MISSED_UNIT, Kind.MISSED_CONFLICT}
_MISUSED = {Kind.NOT_UNIT, Kind.CONFLICT_AS_UNIT, Kind.IMPLIED_AGAIN, Kind.NOT_FREE}
_ANALYSED = {Kind.UNDERIVED, Kind.NOT_ASSERTING, Kind.WRONG_BACKJUMP, Kind.FOREIGN_VARIABLE}


class Circumstance(Enum):
    """Each has its words, the part that it points to, and the kinds of step that it could cause."""

    RECENT_RESTART = "straight after a restart", Part.BACKTRACKING, (*_MISSED, *_MISUSED)
    RECENT_DELETION = "soon after a deletion", Part.DELETION, (*_MISUSED, *_ANALYSED)
    DELETION = "after a deletion", Part.DELETION, (*_MISSED, Kind.UNKNOWN_CLAUSE)
    RESTART = "after a restart", Part.BACKTRACKING, tuple(_MISUSED)
    BACKTRACK = "after a backtrack", Part.BACKTRACKING, tuple(_MISUSED)


class Blame(NamedTuple):
    part: Part
    evidence: tuple[str, ...] = ()
    technique: Technique | None = None  # One that most runs with such a step seem to use.


def of_step(experiments: Experiments, failure: Failure) -> Diagnosis:
    step = failure.broken.facts
    assert isinstance(step, IllegalStep)
    diagnosis = by_signature(failure, experiments.rules[failure.rule])
    if diagnosis.part in (Part.PROOF, Part.OUTPUT):
        return diagnosis
    part, evidence, technique = blame_for(experiments, failure)
    if technique and part is Part.PROOF:
        technique = step.technique or technique
        return Diagnosis(
            failure,
            part,
            f"the trace does not show {technique.value} as the rules need it",
            technique,
            (*evidence, technique.advice),
            holds=lambda smaller: smaller.broken.facts.technique is step.technique,  # type: ignore[union-attr]
        )
    if part is Part.PROOF:
        return Diagnosis(failure, part, "the trace is not what the solver did", BAD_TRACE, evidence)
    if technique:  # Some answer is wrong too, so the technique itself may be at fault.
        advice = (step.technique or technique).advice
        return replace(diagnosis, part=part, key=technique, evidence=(advice,), cause="")
    cause = diagnosis.cause if part is diagnosis.part else ""
    return replace(diagnosis, part=part, key=key_of(part, failure), evidence=evidence, cause=cause)


def blame_for(experiments: Experiments, failure: Failure) -> Blame:
    """It is settled once for each kind of step, so that no two failures of a kind differ on it."""
    kind = failure.kind
    assert isinstance(kind, Kind)
    kinds = frozenset(_MISSED if kind in _MISSED else [kind])
    return experiments.remembered(kinds, lambda: _blame(experiments, failure, kind, kinds))


def _blame(experiments: Experiments, failure: Failure, kind: Kind, kinds: frozenset[Kind]) -> Blame:
    runs = ordinary_runs(experiments, failure)[:]
    runs += filter(None, [logs_of(experiments, failure)])
    alike = [one for one in runs if one.illegal and one.illegal.kind in kinds]
    copies = runs_of_copies(experiments, failure, COPIES, WORK)
    while len(alike) < ALIKE and (copy := next(copies, None)):
        runs.append(copy)
        if copy.illegal and copy.illegal.kind in kinds:
            alike.append(copy)
    is_harmless = not any(one.answer for one in runs) and not any(one.proof for one in alike)
    harmless = (
        f"Yet in {counted(len(alike), 'run')} with such a step, no answer or proof is wrong.",
    )
    techniques = [one.illegal.technique for one in alike if one.illegal and one.illegal.technique]
    if 2 * len(techniques) > len(alike):
        technique = Counter(techniques).most_common(1)[0][0]
        if is_harmless:
            return Blame(Part.PROOF, harmless, technique)
        return Blame(STEPS[kind].part, (), technique)
    causes = _causes(kind, runs, alike)
    # A restart may well be untidy and yet sound. Any other unsound step would spoil some answer.
    is_false = (
        is_harmless and STEPS[kind].is_unsound and is_beyond_chance(len(alike), len(alike), 0.5)
    )
    if is_harmless and kind is Kind.NOT_FREE:  # Deciding a true literal does no harm either.
        is_false = 2 * sum(map(_lacks_a_backtrack, alike)) > len(alike)
    if is_false and Circumstance.RESTART not in causes:
        return Blame(Part.PROOF, harmless)
    return next(iter(causes.values()), Blame(STEPS[kind].part, _of_interruptions(alike)))


def _of_interruptions(alike: list[JudgedRun]) -> tuple[str, ...]:
    count = sum(one.illegal.was_interrupted for one in alike if one.illegal)
    if not is_beyond_chance(count, len(alike), 0.5):
        return ()
    return (
        f"In {count} of {len(alike)} such runs, a conflict came while a literal of the clause was"
        " propagated. Look at what then becomes of the rest of a watch list.",
    )


def _lacks_a_backtrack(one: JudgedRun) -> bool:
    """Whether a restart since the last conflict would make the trace legal up to the next one."""
    assert one.illegal and one.illegal.line
    lines, at = one.run.written["trace"].splitlines(keepends=True), one.illegal.line
    conflicts = [number for number, line in enumerate(lines) if line.startswith(b"conflict")]
    start = max((number for number in conflicts if number < at), default=0)
    end = min((number + 1 for number in conflicts if number >= at), default=len(lines))
    places = [place for place in range(start, at) if lines[place].startswith(b"decide")]
    for place in places[:2]:  # Solvers restart in place of the first decision after a conflict.
        mended = b"".join([*lines[:place], b"backtrack 0\n", *lines[place:end]])
        step = illegal_step(replace(one.run, written={"trace": mended}))
        if not (step and step.line):
            return True
    return False


def _causes(kind: Kind, runs: list[JudgedRun], alike: list[JudgedRun]) -> dict[Circumstance, Blame]:
    """The circumstances that all the illegal steps have, and legal steps of their word do not."""
    possible = [one for one in Circumstance if kind in one.value[2]]
    if not (possible and alike):
        return {}
    histories = {id(one): list(_history(one)) for one in runs}
    illegal = [histories[id(one)].pop() for one in alike]
    words = {word for word, _ in illegal}
    legal = [met for history in histories.values() for word, met in history if word in words]
    causes = {}
    for circumstance in possible:
        share = sum(circumstance in met for met in legal) / max(len(legal), 1)
        is_always = all(circumstance in met for _, met in illegal)
        if legal and is_always and is_beyond_chance(len(illegal), len(illegal), share):
            words_for_it, part, _ = circumstance.value
            evidence = (
                f"In all of {len(illegal)} runs with such a step it comes {words_for_it}, and only"
                f" {share:.0%} of the legal steps do."
            )
            causes[circumstance] = Blame(part, (evidence,))
    return causes


def _history(judged: JudgedRun) -> Iterator[tuple[str, frozenset[Circumstance]]]:
    """The word and the circumstances of each step, up to the illegal one or a closing `decide`."""
    met: frozenset[Circumstance] = frozenset()
    level, conflicts_since_deletion, is_in_conflict = 0, 0, False
    previous: TraceStep = (0, "", ())
    for step in _steps(judged):
        line, word, numbers = step
        yield word, met
        if judged.illegal and line == judged.illegal.line:
            return
        if word in ("decide", "imply", "reverse"):
            is_in_conflict = False
            if word == "decide":
                level += 1
        elif word == "conflict":
            conflicts_since_deletion, is_in_conflict = conflicts_since_deletion + 1, True
            met -= {Circumstance.RECENT_RESTART}
            if conflicts_since_deletion > RECENT:
                met -= {Circumstance.RECENT_DELETION}
        elif word == "backtrack" and numbers[0] < level:
            level = numbers[0]
            met |= {Circumstance.BACKTRACK}
            if not is_in_conflict:
                met |= {Circumstance.RESTART, Circumstance.RECENT_RESTART}
        elif word == "forget" and previous[1:] != ("learn", numbers):  # That pair would do nothing.
            met |= {Circumstance.DELETION, Circumstance.RECENT_DELETION}
            conflicts_since_deletion = 0
        previous = step
    yield "decide", met


def _steps(judged: JudgedRun) -> Iterator[TraceStep]:
    with suppress(Violation, InputError):
        yield from trace_steps(
            io.BufferedReader(io.BytesIO(judged.run.written.get("trace", b""))), ""
        )

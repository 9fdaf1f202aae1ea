r"""Hands a proof to the checker of its format, and tries each format if it fits several.

>>> square = Formula([[1, 2], [1, -2], [-1, 2], [-1, -2]])
>>> report = examine_proof(square, io.BytesIO(b"6 0 5 3 4 0\n5 1 0 1 2 0"))
>>> report.format, report.lemmas
('tracecheck', 2)
>>> print(report.message)
The TraceCheck proof refutes the formula.
As LRAT it fails. Proof line 1: lemma 6, (), fails: hint 5 is deleted, or was never added.
"""

import io
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass

from refsat.api.proof_attempts import Attempt
from refsat.checks.proofs.outcomes import WELL_FORMED, Unfinished
from refsat.core.definitions import Formula
from refsat.core.errors import UncheckedProof, Violation
from refsat.formats.files import Source, name_of, reading
from refsat.formats.proofs import detection
from refsat.formats.proofs.systems import PROOF_FORMATS, has_witnesses, system_of
from refsat.formats.rereading import rereadable

__all__ = ["PROOF_FORMATS", "ProofReport", "examine_proof"]

_TEXT_MODE = "Every byte 0x0a follows a 0x0d. Was the file opened in text mode?"


@dataclass(frozen=True)
class ProofReport:
    """All that is known of a proof. It is accepted if there is no `flaw`."""

    flaw: Violation | None
    message: str
    format: str  # In which it holds, or in which the flaw was found. A key of `PROOF_FORMATS`.
    lemmas: int  # How many were checked.
    advice: dict[str, str]  # How each advisory rule is first broken.
    remarks: list[str]  # Warnings that come under no rule.
    not_strict: str  # Why a strict checker refuses it, if it is accepted and looks like LRAT.

    @property
    def warnings(self) -> tuple[str, ...]:
        return *(f"{rule}: {message}" for rule, message in self.advice.items()), *self.remarks


def examine_proof(
    formula: Formula, source: Source, format: str | None = None, lemmas: bool = False
) -> ProofReport:
    """The facts behind `check_proof`, which says what the arguments mean."""
    try:
        attempts, head = _attempts(formula, source, format)
    except UncheckedProof as system:
        raise UncheckedProof(
            f"{name_of(source)}: this proof is in {system}, which refsat does not check"
        ) from None
    for attempt in attempts:
        if lemmas and isinstance(attempt.flaw, Unfinished) and attempt.flaw.unimplied:
            attempt.flaw = attempt.flaw.unimplied
    chosen = _best(attempts, lemmas)
    flaw, notes, others = chosen.flaw, chosen.notes, "".join(_remarks(chosen, attempts))
    if flaw is None:
        message = f"The {chosen.name} proof refutes the formula.{others}"
    elif lemmas and isinstance(flaw, Unfinished):
        kind = f" as {chosen.name}" if others else ""
        flaw, message = None, f"Every lemma follows{kind}. They do not refute the formula.{others}"
    else:
        flaw.message = message = flaw.message + others
        if _is_spoilt_by_text_mode(formula, head, chosen):
            notes.remarks.append(_TEXT_MODE)
    not_strict = "" if flaw else _not_strict(chosen, attempts[0])
    return ProofReport(
        flaw, message, chosen.exact_format, chosen.lemmas, notes.advice, notes.remarks, not_strict
    )


def _attempts(formula: Formula, source: Source, format: str | None) -> tuple[list[Attempt], bytes]:
    """One for each format that fits, up to the first refutation; and the proof's first bytes."""
    name, done = name_of(source), []
    with rereadable(source) as file, ExitStack() as opened:
        stream = opened.enter_context(reading(file, "checking"))
        head = stream.peek()
        likely, possible = ([format], []) if format else detection.guess(head, formula, name)
        waiting = [Attempt(each, has_witnesses(each), each in likely) for each in likely + possible]
        while True:
            done.append(attempt := waiting.pop(0))
            attempt.run(formula, stream, name, opened.close)
            # FRAT has one name, with witnesses or without.
            may_have_witnesses = not format or system_of(format) == "frat"
            if attempt.repeats_pivot and not attempt.witnesses and may_have_witnesses:
                waiting.insert(0, Attempt(attempt.format, True, attempt.likely))
            opened.close()
            if not (attempt.flaw and waiting and file.rewind()):
                return done, head
            stream = opened.enter_context(reading(file, "checking"))


def _best(attempts: list[Attempt], lemmas: bool) -> Attempt:
    """The attempt that holds, or else the one whose flaw is most likely the true one."""
    if attempts[-1].flaw is None:
        return attempts[-1]
    likely = [attempt for attempt in attempts if attempt.likely]
    for attempt in likely:
        if lemmas and isinstance(attempt.flaw, Unfinished):
            return attempt
    first = likely[0]
    for attempt in likely:
        if attempt.witnesses and (first.surely_witness or attempt.lemmas > first.lemmas + 1):
            return attempt
    return first


def _remarks(chosen: Attempt, attempts: list[Attempt]) -> Iterator[str]:
    """Why the proof fails in the other formats that it fits."""
    for other in attempts:
        flaw = other.flaw
        if not (other.likely and flaw) or flaw.rule == WELL_FORMED or other is chosen:
            continue
        if chosen.flaw and flaw.message == chosen.flaw.message:
            continue
        if not (isinstance(flaw, Unfinished) and isinstance(chosen.flaw, Unfinished)):
            yield f"\nAs {other.name} it fails. {flaw.message.splitlines()[0]}"


def _not_strict(chosen: Attempt, first: Attempt) -> str:
    if chosen.format == "tracecheck" and first.format == "lrat" and first.flaw:
        return f"It holds only as TraceCheck. {first.flaw.message.splitlines()[0]}"
    return chosen.notes.not_strict


def _is_spoilt_by_text_mode(formula: Formula, head: bytes, failed: Attempt) -> bool:
    """The bytes 0x0d 0x0a are also the literals -6 and 5, so see if the proof gains by mending."""
    if not (failed.format.startswith("binary") and detection.written_as_text(head)):
        return False
    mended = Attempt(failed.format, failed.witnesses)
    mended.run(formula, io.BufferedReader(io.BytesIO(head.replace(b"\r\n", b"\n"))), "")
    too_many_for_chance = head.count(b"\r\n") >= 10
    return mended.flaw is None or mended.lemmas > failed.lemmas or too_many_for_chance

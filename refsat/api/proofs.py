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
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Any, TypeVar

from refsat.checks.proofs.drat import check_drat
from refsat.checks.proofs.frat import check_frat
from refsat.checks.proofs.lrat import check_lrat
from refsat.checks.proofs.outcomes import Notes, Unfinished
from refsat.checks.proofs.resolution import check_resolution
from refsat.core.definitions import Formula
from refsat.core.errors import UncheckedProof, Violation
from refsat.core.steps import FratStep, Lemma
from refsat.formats.files import Source, name_of, reading
from refsat.formats.proofs import binary, detection, readers
from refsat.formats.rereading import rereadable

PROOF_FORMATS = {
    "drat": "DRAT",
    "binary-drat": "binary DRAT",
    "lrat": "LRAT",
    "tracecheck": "TraceCheck",
    "binary-lrat": "binary LRAT",
    "frat": "FRAT",
    "binary-frat": "binary FRAT",
    "dpr": "DPR",
    "binary-dpr": "binary DPR",
    "dsr": "DSR",
    "binary-dsr": "binary DSR",
}

_TEXT_MODE = "Every byte 0x0a follows a 0x0d. Was the file opened in text mode?"

Step = TypeVar("Step", bound=FratStep)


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


@dataclass
class _Attempt:
    """The proof, read in one format."""

    format: str
    likely: bool = True
    flaw: Violation | None = None
    notes: Notes = field(default_factory=Notes)
    lemmas: int = 0
    # Signs of a witness, in the lemmas that were read.
    repeats_pivot: bool = False
    substitutes: bool = False
    surely_witness: bool = False  # The repeat is too like a witness to be a solver's slip.

    @property
    def exact_format(self) -> str:
        return self.format.replace("dpr", "dsr") if self.substitutes else self.format

    @property
    def name(self) -> str:
        return PROOF_FORMATS[self.exact_format]


def examine_proof(
    formula: Formula, source: Source, format: str | None = None, lemmas: bool = False
) -> ProofReport:
    """The facts behind `check_proof`, which says what the arguments mean."""
    try:
        attempts = _attempts(formula, source, format)
        for attempt in attempts:
            if lemmas and isinstance(attempt.flaw, Unfinished) and attempt.flaw.unimplied:
                attempt.flaw = attempt.flaw.unimplied
        chosen = _best(attempts, lemmas)
    except UncheckedProof as system:
        raise UncheckedProof(
            f"{name_of(source)}: this proof is in {system}, which refsat does not check"
        ) from None
    flaw, notes, others = chosen.flaw, chosen.notes, "".join(_remarks(chosen, attempts))
    if flaw is None:
        message = f"The {chosen.name} proof refutes the formula.{others}"
    elif lemmas and isinstance(flaw, Unfinished):
        kind = f" as {chosen.name}" if others else ""
        flaw, message = None, f"Every lemma follows{kind}. They do not refute the formula.{others}"
    else:
        flaw.message = message = flaw.message + others
    not_strict = "" if flaw else _not_strict(chosen, attempts[0])
    return ProofReport(
        flaw, message, chosen.exact_format, chosen.lemmas, notes.advice, notes.remarks, not_strict
    )


def _not_strict(chosen: _Attempt, first: _Attempt) -> str:
    if chosen.format == "tracecheck" and first.format == "lrat" and first.flaw:
        return f"It holds only as TraceCheck. {first.flaw.message.splitlines()[0]}"
    return chosen.notes.not_strict


def _attempts(formula: Formula, source: Source, format: str | None) -> list[_Attempt]:
    """One for each format that fits, up to the first in which the proof is a refutation."""
    name, done = name_of(source), []
    with rereadable(source) as file, ExitStack() as opened:
        stream = opened.enter_context(reading(file, "checking"))
        head = stream.peek()
        likely, possible = ([format], []) if format else detection.guess(head, formula, name)
        waiting = [_Attempt(each, each in likely) for each in likely + possible]
        while True:
            done.append(attempt := waiting.pop(0))
            try:
                if attempt.format == "tracecheck":
                    entries = list(readers.tracecheck_entries(detection.statements(stream, name)))
                    attempt.lemmas = sum(1 for entry in entries if entry.antecedents)
                    opened.close()  # From here on, the bytes read say nothing of the progress.
                    check_resolution(formula, entries)
                else:
                    _check_steps(formula, stream, name, attempt)
                return done
            except Violation as flaw:
                attempt.flaw = flaw.with_traceback(None)  # Which would keep the checker alive.
            if attempt.format.startswith("binary") and detection.written_as_text(head):
                attempt.notes.remarks.append(_TEXT_MODE)
            if attempt.repeats_pivot and attempt.format.endswith("drat") and not format:
                waiting.insert(0, _Attempt(attempt.format.replace("drat", "dpr"), attempt.likely))
            opened.close()
            if not (waiting and file.rewind()):
                return done
            stream = opened.enter_context(reading(file, "checking"))


def _best(attempts: list[_Attempt], lemmas: bool) -> _Attempt:
    """The attempt that holds, or else the one whose flaw is most likely the true one."""
    if attempts[-1].flaw is None:
        return attempts[-1]
    likely = [attempt for attempt in attempts if attempt.likely]
    for attempt in likely:
        if lemmas and isinstance(attempt.flaw, Unfinished):
            return attempt
    first = likely[0]
    if first.surely_witness and first.format.endswith("lrat"):
        raise UncheckedProof("LPR or LSR")
    if first.surely_witness and first.format.endswith("frat"):
        raise UncheckedProof("FRAT with witnesses")
    return likely[-1] if first.surely_witness else first


def _remarks(chosen: _Attempt, attempts: list[_Attempt]) -> Iterator[str]:
    """Why the proof fails in the other formats that it fits."""
    for other in attempts:
        flaw = other.flaw
        if not (other.likely and flaw) or flaw.rule == readers.WELL_FORMED or other is chosen:
            continue
        if chosen.flaw and flaw.message == chosen.flaw.message:
            continue
        if not (isinstance(flaw, Unfinished) and isinstance(chosen.flaw, Unfinished)):
            yield f"\nAs {other.name} it fails. {flaw.message.splitlines()[0]}"


def read_steps(stream: io.BufferedReader, name: str, format: str) -> Iterator[Any]:
    """The steps of a proof in any format but TraceCheck, with its witnesses still in the lemmas."""
    system = format.removeprefix("binary-")
    lines = detection.statements(stream, name) if system == format else None
    if system == "frat":
        return readers.frat_steps(lines) if lines else binary.frat_steps(stream)
    if system == "lrat":
        return readers.lrat_steps(lines) if lines else binary.lrat_steps(stream)
    return readers.drat_steps(lines) if lines else binary.drat_steps(stream)


def _check_steps(formula: Formula, stream: io.BufferedReader, name: str, attempt: _Attempt) -> None:
    system, notes = attempt.format.removeprefix("binary-"), attempt.notes
    steps = read_steps(stream, name, attempt.format)
    noted = _noting_witnesses(steps, attempt)
    if system == "frat":
        check_frat(formula, noted, notes)
    elif system == "lrat":
        check_lrat(formula, noted, notes)
    else:
        check_drat(formula, noted if system == "drat" else map(readers.with_witness, noted), notes)
    try:
        for _ in steps:
            pass
    except Violation as flaw:
        notes.remarks.append(f"{flaw.message} The formula is refuted before that.")


def _noting_witnesses(steps: Iterable[Step], attempt: _Attempt) -> Iterator[Step]:
    for step in steps:
        if isinstance(step, Lemma):
            attempt.lemmas += 1
        if isinstance(step, Lemma) and (clause := step.clause) and clause.count(clause[0]) > 1:
            attempt.repeats_pivot = True
            attempt.substitutes |= clause.count(clause[0]) > 2
            attempt.surely_witness |= _is_surely_witness(step)
        yield step


def _is_surely_witness(lemma: Lemma) -> bool:
    """A witness most often repeats more variables than the pivot, and has hints as RAT does."""
    repeats = len(lemma.clause) - len(set(map(abs, lemma.clause)))
    if lemma.hints:
        return min(lemma.hints) < 0
    return repeats > 1

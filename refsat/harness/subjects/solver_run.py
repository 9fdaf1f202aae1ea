"""One run of a solver on one formula."""

import math
import signal
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from refsat.core.definitions import Formula
from refsat.core.errors import quoted
from refsat.harness.engine.case import Run
from refsat.harness.errors import Unchecked
from refsat.harness.failure import RuleBroken, Symptom
from refsat.harness.settings import Settings
from refsat.harness.subjects.crashes import (
    ERROR_WORDS,
    Crash,
    crash_report,
    last_words,
    signal_report,
)
from refsat.harness.subjects.dialect import Dialect, Reading
from refsat.harness.subjects.leash import Ending

T = TypeVar("T")

KEPT = 2**20  # Bytes of standard output, and of standard error, in a saved failure.
_CONTROLS = bytes([*range(7), *range(14, 27)])
_FATAL_STATUSES = (132, 134, 135, 136, 139)  # A shell's, when a fatal signal killed its child.


@dataclass(frozen=True)
class Habits:
    """What it takes to read a solver's runs. The probe finds most of it out."""

    offers: frozenset[str]  # The placeholders that it takes.
    command: str = ""  # As it is run, if it is a command.
    dialect: Dialect = field(default_factory=Dialect)
    prints_models: bool = True
    prints_errors: bool = False  # Whether words such as "error" come with its right answers too.
    statuses: dict[str | None, int | None] = field(default_factory=dict)  # By verdict.
    start_seconds: float = 0.0


@dataclass(kw_only=True)
class SolverRun(Run[Formula]):
    ending: Ending
    habits: Habits
    settings: Settings
    written: dict[str, bytes]  # Those of result, proof and trace that were asked for and made.
    judged_bytes: float = math.inf  # A longer proof is not judged.

    @property
    def formula(self) -> Formula:
        return self.case.content

    @property
    def output(self) -> str:
        return (self.written.get("result") or self.ending.stdout).decode("utf-8-sig", "replace")

    @cached_property
    def answer(self) -> Reading:
        """Numbers alone are taken for a model only in a run that ends as its answers usually do."""
        reading = self.habits.dialect.read(self.output, self.formula.variables)
        if reading.is_inferred and self.habits.statuses:
            is_usual = self.ending.status == self.habits.statuses.get("SATISFIABLE")
            if not is_usual or self.complains or self.crash:
                return Reading()
        return reading

    @property
    def satisfiable(self) -> bool | None:
        """What it said, rightly or not, if it finished with one clear verdict."""
        if self.termination or "unreadable" in self.answer.flaws:
            return None
        return {"SATISFIABLE": True, "UNSATISFIABLE": False}.get(self.answer.verdict or "")

    @property
    def gave_up(self) -> bool:
        return self.satisfiable is None and not (self.termination or self.crash)

    @cached_property
    def crash(self) -> Crash | None:
        """A report of a crash, whatever the exit status."""
        stderr, status = self.ending.stderr.decode(errors="replace"), self.ending.status
        if stderr and (crash := crash_report(stderr)):
            return crash
        if self.termination or status in (10, 20):
            return None
        if crash := signal_report(self.ending.stdout[-4096:].decode(errors="replace") + stderr):
            return crash
        return Crash(f"Exit status {status}", "") if status in _FATAL_STATUSES else None

    @property
    def has_error_words(self) -> bool:
        printed = self.ending.stdout[-4096:] + self.ending.stderr[-4096:]
        return bool(ERROR_WORDS.search(printed.decode(errors="replace")))

    @property
    def complains(self) -> bool:
        return self.has_error_words and not self.habits.prints_errors

    @property
    def is_binary(self) -> bool:
        """Whether it printed control characters that no terminal output needs."""
        return len(self.ending.stdout.translate(None, _CONTROLS)) < len(self.ending.stdout)

    def once(self, judge: Callable[["SolverRun"], T]) -> T:
        """What a costly judge says of this run. Many rules may ask, and it is called once."""
        verdicts: dict[object, T | Unchecked] = vars(self).setdefault("verdicts", {})
        if judge not in verdicts:
            try:
                verdicts[judge] = judge(self)
            except Unchecked as reason:
                verdicts[judge] = reason
        if isinstance(verdict := verdicts[judge], Unchecked):
            raise verdict.with_traceback(None)
        return verdict

    def conflicts(self) -> int:
        if trace := self.written.get("trace"):
            return trace.count(b"conflict")
        proof = self.written.get("proof", b"")
        if b"\0" in proof[:4096]:
            return proof.count(b"\0a")
        return proof.count(b"\n") - proof.count(b"d ")

    def files(self, folder: Path) -> dict[str, bytes]:
        files = {"stdout.txt": self.ending.stdout[:KEPT]}
        if self.ending.stderr:
            files["stderr.txt"] = self.ending.stderr[:KEPT]
        return files | self.written

    def broken(self, message: str, kind: Enum | None = None, **more: Any) -> RuleBroken:
        frame = self.crash.place if self.crash and self.crash.frame else ""
        if not frame and self.ending.status == -signal.SIGFPE:
            frame = "a division by zero"  # Damaged memory can end in any of the other signals.
        return RuleBroken(message, kind, frame=frame, **more)

    def as_if_it_had_ended_well(self) -> "SolverRun":
        ending = replace(self.ending, stderr=b"", termination=None)
        return replace(self, ending=ending, termination=None)

    def as_read(self) -> str:
        """A sentence that quotes the answer's lines, after a line break."""
        lines = " and ".join(quoted(line, 36) for line in self.answer.lines)
        return f"\nThe answer was read from {lines}." if lines else ""

    def last_words(self) -> str:
        return last_words(self.ending.stdout, self.ending.stderr) or " It printed nothing."

    def assert_survived(self) -> None:
        if self.termination:
            stdout = self.ending.stdout if self.complains else b""
            is_crash = self.termination is Symptom.CRASH
            words = last_words(stdout, self.ending.stderr) if is_crash else ""
            raise self.broken(f"The solver {self.ending.account}.{words}", self.termination)

    def assert_finished(self) -> None:
        """It gave a verdict, which may be UNKNOWN."""
        self.assert_survived()
        if "unreadable" in self.answer.flaws:
            raise self.broken(self.answer.flaws["unreadable"], Symptom.GARBLED)
        if self.answer.verdict is None or (self.crash and self.satisfiable is None):
            did, kind = "gave no verdict", Symptom.NO_ANSWER
            if self.crash:
                did, kind = "crashed", Symptom.CRASH
            elif self.is_binary:
                did = "printed binary data and no verdict"
            message = f"The solver {did}, and exited with status {self.ending.status}."
            raise self.broken(message + self.last_words(), kind)

    def assert_answered(self) -> None:
        """It said SATISFIABLE or UNSATISFIABLE, rightly or not."""
        self.assert_finished()
        if self.satisfiable is None and self.complains:
            message = f"The solver said UNKNOWN after an error.{self.last_words()}"
            raise self.broken(message, Symptom.NO_ANSWER)
        if self.satisfiable is None:
            advice = "" if self.case.layout else " If it is meant to give up, pass --incomplete."
            raise self.broken(f"The solver said UNKNOWN.{advice}", Symptom.UNKNOWN)

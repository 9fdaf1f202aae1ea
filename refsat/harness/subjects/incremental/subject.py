"""What the five kinds of incremental subject have in common."""

from collections.abc import Iterator, Sequence

from refsat.checks.incremental.calls import Call, Reply
from refsat.harness.engine.case import Limits, Subject
from refsat.harness.failure import Symptom

ONE_SOLVER = frozenset(("add", "assume", "solve", "model", "core"))
SEVERAL = ONE_SOLVER | {"init", "release"}
CALLBACKS = frozenset(("terminate", "stop", "known", "learn", "busy"))
IPASIR = SEVERAL - {"model", "core"} | CALLBACKS | {"begin", "val", "peek", "failed", "signature"}


class CallFailed(Exception):
    """A call did not return. `account` completes "The solver "."""

    def __init__(self, symptom: Symptom, account: str, stderr: bytes = b"") -> None:
        super().__init__(account)
        self.symptom, self.account, self.stderr = symptom, account, stderr
        self.cause = ""
        self.reply = Reply()  # What the callbacks had seen by then.


class IncrementalSubject(Subject):
    words: frozenset[str]  # The calls that it has.
    needs_script = False  # Whether it must be shown all the calls before it answers the first.

    def begin(
        self, script: Sequence[Call], environment: tuple[str, ...], limits: Limits
    ) -> "Conversation":
        """Begin a sequence of calls, with nothing left of the last."""
        raise NotImplementedError


class Conversation:
    """One sequence of calls."""

    slowest = 0.0  # Seconds, of the longest wait for replies.

    def ask(self, calls: Sequence[Call]) -> Iterator[Reply]:
        """A reply for each call, until one raises `CallFailed`."""
        raise NotImplementedError

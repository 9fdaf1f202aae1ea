"""A command that reads a `p inccnf` file, and prints one answer for each query.

An answer is an `s` line, and then a model on `v` lines or a core on `f` lines. A model or a core
that is not printed is not judged. The exit status is free.
"""

import os
import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile

from refsat.checks.incremental.calls import Call, Reply
from refsat.core.errors import quoted
from refsat.formats.inccnf import inccnf_text
from refsat.formats.output import EXIT_STATUSES, read_answer
from refsat.harness.engine.case import Limits
from refsat.harness.failure import Symptom
from refsat.harness.subjects.command import run_command
from refsat.harness.subjects.incremental.subject import (
    ONE_SOLVER,
    CallFailed,
    Conversation,
    IncrementalSubject,
)
from refsat.harness.subjects.leash import Ending
from refsat.harness.subjects.scratch import Scratch
from refsat.harness.wording import counted

PLACEHOLDER = "{icnf}"
_LITERALS = re.compile(r"[vf](\s+[-+]?[0-9]{1,18})*\s*")


class QueriesCommand(IncrementalSubject):
    words = ONE_SOLVER
    needs_script = True

    def __init__(self, name: str, argv: list[str]) -> None:
        self.name, self.argv, self.scratch = name, argv, Scratch()

    def begin(
        self, script: Sequence[Call], environment: tuple[str, ...], limits: Limits
    ) -> Conversation:
        if not (queries := queries_of(script)):
            return _Answers(Ending(b"", b"", 0), 0)
        path = os.path.join(self.scratch.path, "queries.icnf")
        self.scratch.write(path, inccnf_text(queries).encode())
        ending = run_command(self.argv, {"icnf": path}, (), limits, environment)
        return _Answers(ending, len(queries))

    def close(self) -> None:
        self.scratch.close()


class _Answers(Conversation):
    """The output of one run, handed out call by call."""

    def __init__(self, ending: Ending, queries: int) -> None:
        self.queries, self.answered, self.slowest = queries, 0, ending.seconds
        self.answers: list[dict[str, tuple[int, ...]]] = []
        self.failed: CallFailed | None = None
        self._read(ending)
        if ending.termination:
            self.failed = CallFailed(ending.termination, ending.account, ending.stderr)
        elif len(self.answers) != queries and not self.failed:
            self.failed = self._miscounted(ending)

    def _miscounted(self, ending: Ending) -> CallFailed:
        got, wanted = counted(len(self.answers), "`s` line"), counted(self.queries, "`a` line")
        account = f"printed {got} for {wanted}, and exited with status {ending.status}"
        failed = CallFailed(Symptom.NO_ANSWER, account, ending.stderr)
        if len(self.answers) == 1 and ending.status in EXIT_STATUSES.values():
            failed.cause = "taking the `a` lines for cubes of one problem, with one answer"
        return failed

    def _read(self, ending: Ending) -> None:
        for line in map(str.strip, ending.stdout.decode(errors="replace").splitlines()):
            letter = line.split()[0] if line else "c"
            if letter in ("v", "f"):
                if not (self.answers and _LITERALS.fullmatch(line)):
                    account = f"printed {quoted(line)}, which is no part of an answer"
                    self.failed = CallFailed(Symptom.GARBLED, account, ending.stderr)
                    return
                word, answer = "model" if letter == "v" else "core", self.answers[-1]
                literals = filter(None, map(int, line.split()[1:]))
                answer[word] = (*answer.get(word, ()), *literals)
            elif letter != "c" and (verdict := read_answer([line]).verdict):
                self.answers.append({"solve": (EXIT_STATUSES[verdict],)})

    def ask(self, calls: Sequence[Call]) -> Iterator[Reply]:
        """What a broken run printed may be cut short or lost, so its last query takes the blame."""
        for call in calls:
            if call.word == "solve":
                self.answered += 1
                if self.failed and self.answered == self.queries:
                    raise self.failed
            if call.word not in ("solve", "model", "core"):
                yield Reply()
            elif self.failed:
                yield Reply(None)
            else:
                yield Reply(self.answers[self.answered - 1].get(call.word))


def queries_of(script: Sequence[Call]) -> list[tuple[list[tuple[int, ...]], list[int]]]:
    queries: list[tuple[list[tuple[int, ...]], list[int]]] = [([], [])]
    for call in dropwhile(lambda call: call.word != "init", script):
        if call.word == "add":
            queries[-1][0].append(call.numbers)
        elif call.word == "assume":
            queries[-1][1].extend(call.numbers)
        elif call.word == "solve":
            queries.append(([], []))
    return queries[:-1]

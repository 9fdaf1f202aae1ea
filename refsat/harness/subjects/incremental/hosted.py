"""Subjects that live in a host process: libraries and classes. `hosted_calls` has the protocol."""

import os
import re
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from weakref import WeakSet

from refsat.api.incremental import Solver
from refsat.checks.incremental.calls import Call, Reply
from refsat.core.errors import InputError
from refsat.harness.engine.case import Limits
from refsat.harness.errors import Unusable
from refsat.harness.failure import Symptom
from refsat.harness.subjects.incremental import hosted_calls
from refsat.harness.subjects.incremental.linking import link_host, link_words, must_be_linked
from refsat.harness.subjects.incremental.subject import (
    CALLBACKS,
    IPASIR,
    SEVERAL,
    CallFailed,
    Conversation,
    IncrementalSubject,
)
from refsat.harness.subjects.leash import Child, Ending, killed_by
from refsat.harness.subjects.python_host import reference_options
from refsat.harness.subjects.scratch import Scratch
from refsat.harness.subjects.server import START_SECONDS, Server, await_loading, python_command

_LAST_LINE = re.compile(rb"(?:done|ended (-?[0-9]+))\n\Z")


class Hosted(IncrementalSubject):
    def __init__(self, name: str, argv: list[str], environment: tuple[str, ...]) -> None:
        self.name = name
        self.server = Server(argv, partial(await_loading, name, explained=self._explained))
        self.unfinished: WeakSet[Child] = WeakSet()  # Hosts whose present fork has had a call.
        self.server.child(environment)

    def _explained(self, error: str) -> str:
        return error

    def begin(
        self, script: Sequence[Call], environment: tuple[str, ...], limits: Limits
    ) -> Conversation:
        if (child := self.server.child(environment)) in self.unfinished:
            self.unfinished.remove(child)
            child.exchange(b"end\n", _is_whole, Limits(START_SECONDS))
        return _WithHost(self.server.child(environment), limits, self.unfinished)

    def close(self) -> None:
        self.server.stop()


class _WithHost(Conversation):
    def __init__(self, child: Child, limits: Limits, unfinished: WeakSet[Child]) -> None:
        self.child, self.limits, self.unfinished = child, limits, unfinished

    def ask(self, calls: Sequence[Call]) -> Iterator[Reply]:
        request = ";".join(map(str, calls)).encode() + b"\n"
        ending = self.child.exchange(request, _is_whole, self.limits)
        self.slowest = max(self.slowest, ending.seconds)
        if has_returned := ending.stdout.endswith(b"done\n"):
            self.unfinished.add(self.child)
        else:
            self.unfinished.discard(self.child)
        reply = Reply()
        for word, *rest in filter(None, map(bytes.split, ending.stdout.split(b"\n")[:-1])):
            if word == b"ok":
                reply.numbers = tuple(map(int, rest))
                yield reply
                reply = Reply()
            elif word == b"polled":
                reply.polled.append(int(rest[0]))
            elif word == b"stopped":
                reply.stopped = True
            elif word == b"learnt" and rest and rest[-1] != b"-":  # A crash may cut it short.
                reply.learnt.append((int(rest[0]), tuple(map(int, rest[1:]))))
        if not has_returned:
            failed = _failed(ending)
            failed.reply = reply
            raise failed


def _is_whole(output: bytearray) -> bool:
    return bool(_LAST_LINE.search(output[-30:]))


def _failed(ending: Ending) -> CallFailed:
    if ending.termination:
        return CallFailed(ending.termination, ending.account, ending.stderr)
    ended = _LAST_LINE.search(ending.stdout[-30:])
    status = int(ended[1]) if ended else ending.status or 0
    if status < 0:
        return CallFailed(Symptom.CRASH, killed_by(-status), ending.stderr)
    if status == hosted_calls.RAISED and b"Traceback" in ending.stderr:
        return CallFailed(Symptom.NO_ANSWER, "raised an exception", ending.stderr)
    return CallFailed(Symptom.NO_ANSWER, f"ended the process with status {status}", ending.stderr)


class Library(Hosted):
    words = IPASIR

    def __init__(self, name: str, environment: tuple[str, ...]) -> None:
        self.path = os.path.abspath(name)
        try:
            content = Path(name).read_bytes()
        except OSError as error:
            hint = "; a command needs {icnf} among its arguments" if " " in name else ""
            raise InputError(f"cannot load {name}: {error.strerror}{hint}") from None
        self.scratch = Scratch()
        argv = python_command(hosted_calls.__name__, f"library:{self.path}")
        try:
            if must_be_linked(content):
                argv = [os.path.join(self.scratch.path, "host")]
                link_host(name, link_words(self.path, content), argv[0])
            super().__init__(name, argv, environment)
        except Unusable:
            self.scratch.close()
            raise

    def _explained(self, error: str) -> str:
        error = error.removeprefix(f"{self.path}: ")
        if re.search("ELF|too short|executable|mach-o|ET_DYN", error):
            return f"it is no library ({error}). A command needs {{icnf}} among its arguments."
        return error

    def close(self) -> None:
        super().close()
        self.scratch.close()


class PythonClass(Hosted):
    """`refsat:ALGORITHM`, `py:MODULE:CLASS` or `pysat:NAME`."""

    def __init__(self, words: list[str], environment: tuple[str, ...]) -> None:
        kind, _, target = words[0].partition(":")
        self.words = SEVERAL | CALLBACKS if kind == "refsat" else SEVERAL
        self.specification = words
        if kind == "refsat":
            Solver((), target, **reference_options(words[1:]))  # It refuses what it cannot do.
        elif len(words) > 1 or (kind == "py" and ":" not in target):
            raise InputError("an incremental Python solver is py:MODULE:CLASS or pysat:NAME")
        super().__init__(words[0], python_command(hosted_calls.__name__, *words), environment)

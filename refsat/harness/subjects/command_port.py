"""A port in a process of its own: a command, or a Python class in the `python_host`."""

import os
import re

from refsat.checks.structures.designs import LYNCE, design_named
from refsat.core.errors import InputError, Violation, quoted
from refsat.formats.protocol import VERSION, Reply, Request, read_reply
from refsat.harness.engine.case import Limits
from refsat.harness.errors import Unusable
from refsat.harness.failure import TIME_OUTS, Symptom
from refsat.harness.subjects import hosted_structure
from refsat.harness.subjects.command import split_command
from refsat.harness.subjects.crashes import last_words
from refsat.harness.subjects.leash import Child, Ending
from refsat.harness.subjects.local_port import USUAL, Environment, Port
from refsat.harness.subjects.server import Server, await_loading, python_command

MAX_REPLY = 2**20
_OK = re.compile(rb"^[ \t]*ok[ \t\r]*\n", re.MULTILINE)


class NoReply(Violation):
    """The port gave no usable reply."""

    def __init__(self, symptom: Symptom, message: str, cause: str = "") -> None:
        super().__init__("structures.protocol", message, cause)
        self.symptom = symptom


class CommandPort(Port):
    """It has `seconds` to start and to greet."""

    def __init__(self, command: str, seconds: float, environment: Environment = ()) -> None:
        self.command, self.start_limits = command, Limits(seconds)
        words = [command] if os.path.isfile(command) else split_command(command)
        self.is_python = words[0].startswith("py:")
        if self.is_python:
            words = python_command(hosted_structure.__name__, *words)
        self.server = Server(words, self._greet)
        self.server.child(environment)

    def _greet(self, child: Child) -> None:
        if self.is_python:
            await_loading(self.command, child)
        try:
            greeting = _exchange(child, Request("hello", (VERSION,)), self.start_limits).greeting
        except NoReply as error:
            cause = f"\nOften caused by: {error.cause}." if error.cause else ""
            raise Unusable(f"{self.command} fails the handshake. {error}{cause}") from None
        assert greeting
        if not design_named(greeting.structure):
            child.close()
            raise Unusable(
                f"{self.command} claims to be {quoted(greeting.structure)}. It must be one of"
                f" {', '.join(design.name for design in LYNCE)}, with or without 23, or else other."
            )
        self.greeting = greeting

    def ask(self, request: Request, limits: Limits = USUAL, environment: Environment = ()) -> Reply:
        return _exchange(self.server.child(environment), request, limits)

    def stop(self) -> None:
        self.server.stop()


def _exchange(child: Child, request: Request, limits: Limits) -> Reply:
    ending = child.exchange(f"{request}\n".encode(), _is_whole, limits)
    try:
        return _reply(request, ending)
    except NoReply:
        child.close()
        raise


def _is_whole(output: bytearray) -> bool:
    return len(output) > MAX_REPLY or bool(_OK.search(output))


def _reply(request: Request, ending: Ending) -> Reply:
    text, cause = ending.stdout[:MAX_REPLY].decode(errors="replace"), ""
    if len(ending.stdout) > MAX_REPLY:
        symptom, account = Symptom.FLOOD, f"printed more than {MAX_REPLY >> 20} MiB"
        cause = "a loop over a list that has become a ring"
    elif ending.termination:
        symptom, account = ending.termination, ending.account
        if symptom in TIME_OUTS:
            cause = "an endless loop, or no `ok`, newline and fflush(stdout) at the end of a reply"
    elif ending.status is not None:
        symptom, account = Symptom.NO_ANSWER, f"exited with status {ending.status}"
    else:
        try:
            return read_reply(request.word, text)
        except InputError as error:
            symptom, account = Symptom.GARBLED, f"gave a garbled reply: {error}"
            cause = "a misprinted line, or debugging output that does not start with `c `"
    message = f"At {quoted(str(request))}, the port {account}."
    if text and symptom is not Symptom.GARBLED:
        message += f"\nIt had printed {quoted(text, 100)}."
    raise NoReply(symptom, message + last_words(b"", ending.stderr), cause)

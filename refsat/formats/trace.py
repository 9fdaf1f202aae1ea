"""The trace: one event a line. docs/spec/traces.md defines it."""

import io
import re
from collections.abc import Iterator
from dataclasses import fields
from typing import IO, Any

from refsat.core.elimination_events import Keep, Weaken
from refsat.core.errors import InputError, MalformedLine, quoted
from refsat.core.events import Backtrack, Conflict, Decide, Event, Forget, Imply, Learn, Listener
from refsat.core.steps import VERSION_STEP, TraceStep
from refsat.formats.files import lines_of
from refsat.formats.integers import Integers

VERSION = 2  # The latest. A trace with no version line is of version 1.

WITH_CLAUSE = ("imply", "conflict", "learn", "forget")
WITH_NUMBER = ("decide", "backtrack", "reverse")
OF_VERSION_2 = ("keep", "weaken")  # Each has a clause.

# The first lines of the traces of UnitWalk, WalkSAT, tts and ttsp.
_OTHER_ALGORITHMS = {"start": "a local search"} | dict.fromkeys(
    ("tautology", "unit", "empty", "pure", "part"), "tts"
)
_MISPRINT = "a print statement that lacks a space, the 0 or the newline"
_VERSION_LINE = re.compile(r"c refsat trace ([0-9]{1,9})")


def trace_line(event: Any) -> str:
    """The event's name and its fields in order, with a 0 after each list.

    Clauses are spelled out, so their numbers are left off, and an implied literal comes first.

    >>> trace_line(Imply(4, 7, (-3, 4)))
    'imply 4 -3 0'
    """
    kind = type(event)
    if kind is Imply:
        others = [f"{x} " for x in event.clause if x != event.literal]
        return f"imply {event.literal} {''.join(others)}0"
    if kind is Decide:
        return f"decide {event.literal}"
    if kind is Backtrack:
        return f"backtrack {event.level}"
    if kind in (Conflict, Learn, Forget, Keep, Weaken):
        values = [event.clause]
    else:
        values = [getattr(event, field.name) for field in fields(event)]
    words = [kind.__name__.lower()]
    for value in values:
        words += [str(value)] if isinstance(value, int) else [*map(str, value), "0"]
    return " ".join(words)


def trace_writer(stream: IO[bytes], version: int = 1) -> Listener:
    stream.write(f"c refsat trace {version}\n".encode())

    def write(event: Event) -> None:
        stream.write(f"{trace_line(event)}\n".encode())

    return write


def trace_steps(stream: io.BufferedReader, name: str) -> Iterator[TraceStep]:
    r"""The steps of a backtrack search, one at a time. A flaw of form is a `MalformedLine`.

    The line that names version 2 comes as a step too, since the judge must know of it.

    >>> list(trace_steps(io.BufferedReader(io.BytesIO(b"c hello\nimply 4 -3 0")), "t"))
    [(2, 'imply', (4, -3))]
    """
    integer = Integers().__getitem__
    known = {*WITH_CLAUSE, *WITH_NUMBER}
    started = False
    for line, text in lines_of(stream, name):
        word, *rest = text.split() or ["c"]
        if word not in known:
            version = _skip(line, text, name, started)
            if version == 2 and known.isdisjoint(OF_VERSION_2):
                if started:
                    raise _flaw(line, text, "the version must come before the first step")
                known.update(OF_VERSION_2)
                yield line, VERSION_STEP, (version,)
            continue
        started = True
        try:
            numbers = tuple(map(integer, rest))
        except KeyError as error:
            raise _flaw(line, text, f"{quoted(error.args[0])} is not a number") from None
        if word in WITH_NUMBER:
            if len(numbers) != 1:
                raise _flaw(line, text, f"`{word}` takes one number, with no 0 after it")
        elif rest[-1:] != ["0"] or 0 in (numbers := numbers[:-1]):
            raise _flaw(line, text, "a clause has one 0, at its end")
        yield line, word, numbers


def _skip(line: int, text: str, name: str, started: bool) -> int | None:
    """Pass over a blank line or a comment, and give any version in it. Object to anything else."""
    words = text.strip("\ufeff\x1a\n").split() or ["c"]
    if (match := _VERSION_LINE.fullmatch(" ".join(words))) and int(match[1]) > VERSION:
        raise InputError(
            f"{name}, line {line}: this is version {match[1]} of the trace format,"
            f" and this refsat reads up to version {VERSION}"
        )
    if words[0] in _OTHER_ALGORITHMS and not started:
        raise InputError(
            f"{name}, line {line}: this is a trace of {_OTHER_ALGORITHMS[words[0]]}, not of a"
            " backtrack search; `refsat conform --lockstep ALGORITHM` judges those"
        )
    if words[0] in OF_VERSION_2:
        cause = "a missing version line, or one that is spelt otherwise"
        raise _flaw(line, text, f"`{words[0]}` needs the first line `c refsat trace 2`", cause)
    # Not every word that starts with c, or a misspelt `conflict` would pass for a comment.
    if words[0] not in ("c", "C") and (words[0][0] != "c" or words[0][1].isalpha()):
        known = ", ".join(("c", *WITH_NUMBER, *WITH_CLAUSE, *OF_VERSION_2))
        raise _flaw(line, text, f"a line starts with one of {known}")
    return int(match[1]) if match else None


def _flaw(line: int, text: str, flaw: str, cause: str = _MISPRINT) -> MalformedLine:
    if not text.endswith("\n"):
        cause = "a trace file that is not flushed or closed before the solver exits"
    message = f"Trace line {line}, {quoted(text.strip())}: {flaw}."
    return MalformedLine("steps.well-formed", message, cause, line)

"""The trace: one event a line. docs/traces.md defines it."""

from dataclasses import astuple
from typing import IO, Any

from refsat.core.events import Conflict, Event, Forget, Imply, Learn, Listener

VERSION = 1


def trace_line(event: Any) -> str:
    """The event's name and its fields in order, with a 0 after each list.

    Clauses are spelled out, so their numbers are left off, and an implied literal comes first.

    >>> trace_line(Imply(4, 7, (-3, 4)))
    'imply 4 -3 0'
    """
    if isinstance(event, Imply):
        fields: tuple[Any, ...] = (event.literal, [x for x in event.clause if x != event.literal])
    elif isinstance(event, Conflict | Learn | Forget):
        fields = (event.clause,)
    else:
        fields = astuple(event)
    words = [type(event).__name__.lower()]
    for field in fields:
        words += [str(field)] if isinstance(field, int) else [*map(str, field), "0"]
    return " ".join(words)


def trace_writer(stream: IO[bytes]) -> Listener:
    stream.write(f"c refsat trace {VERSION}\n".encode())

    def write(event: Event) -> None:
        stream.write(f"{trace_line(event)}\n".encode())

    return write

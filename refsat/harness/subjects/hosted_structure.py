"""The side of the structure protocol that answers, for `refsat serve` and for the `python_host`."""

from functools import partial
from typing import TextIO

from refsat.core.errors import InputError, quoted
from refsat.dpll.variants import variant_named
from refsat.formats.files import MAX_LINE
from refsat.formats.protocol import FEATURES, reply_text
from refsat.harness.subjects.local_port import LocalPort
from refsat.harness.subjects.position import Position
from refsat.harness.subjects.python_host import Serve, imported


def load(name: str) -> Serve:
    """`name` is one of the reference's structures, or py:MODULE:CLASS."""
    if not name.startswith("py:"):
        return partial(_serve, LocalPort(variant_named(name)))
    if not all(name.removeprefix("py:").partition(":")):
        raise InputError(f"{quoted(name)} is not py:MODULE:CLASS")
    return partial(_serve, LocalPort(imported(name.removeprefix("py:"))))


def _serve(port: LocalPort, requests: TextIO, replies: TextIO) -> None:
    position, number = Position(), 0
    while line := requests.buffer.readline(MAX_LINE + 1):
        number += 1
        place = f"<stdin>, line {number}"
        if len(line) > MAX_LINE:
            raise InputError(f"{place}: longer than the limit of {MAX_LINE >> 20} MiB")
        if (text := line.decode("utf-8-sig", errors="replace")).strip():
            request = position.read(text, place)
            if request.word in FEATURES and request.word not in port.greeting.features:
                raise InputError(f"{place}: this structure does not offer `{request.word}`")
            print(reply_text(port.ask(request)), end="", file=replies, flush=True)

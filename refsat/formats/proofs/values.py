r"""A proof as a Python program has it, made into a stream.

>>> as_source(["1 2 0", "d 1 2 0\n"]).read(), as_source([[1, 2], ("d", 1, 2), []]).read()
(b'1 2 0\nd 1 2 0\n', b'1 2 0\nd 1 2 0\n0\n')
"""

import io
import os
from collections.abc import Iterable

from refsat.core.errors import InputError
from refsat.core.values import as_literals, brief, items_of
from refsat.formats.files import Source

# A path or a binary stream, the bytes of a file, or steps: each a line, or a lemma's literals.
Proof = Source | bytes | Iterable[str] | Iterable[bytes] | Iterable[Iterable[int | str]]


def as_source(proof: Proof) -> Source:
    if isinstance(proof, bytes | bytearray | memoryview):
        return io.BytesIO(proof)
    if isinstance(proof, str | os.PathLike) or hasattr(proof, "read"):
        return proof  # type: ignore[return-value]
    steps = items_of(proof)
    if steps is None:
        raise InputError(
            f"the proof is {brief(proof)}, not a path, a binary stream, bytes or a list of steps"
        )
    return io.BytesIO(b"".join(_line(step, count) for count, step in enumerate(steps, 1)))


def _line(step: object, count: int) -> bytes:
    if isinstance(step, str):
        step = step.encode(errors="replace")
    if isinstance(step, bytes):
        return step.rstrip(b"\r\n") + b"\n"
    mark = ""
    if isinstance(step, list | tuple) and step and isinstance(step[0], str) and step[0] == "d":
        mark, step = "d ", step[1:]
    literals = as_literals(step, f"step {count} of the proof")
    return (mark + " ".join(map(str, (*literals, "0\n")))).encode()

"""Opening files as people really save them, and writing files that are whole or absent."""

import codecs
import io
import os
import stat
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import IO, Any

from refsat.core import progress
from refsat.core.errors import InputError, quoted
from refsat.formats.containers import container_of, unpacked

# A path, or an open binary stream.
Source = str | os.PathLike[str] | IO[bytes]

MAX_LINE = 32 * 2**20
MAX_EXPANDED = 256 * 2**20
MAX_PACKED_IN_MEMORY = 32 * 2**20
MAX_LAYERS = 3  # Of containers within one another. A .tar.gz has two.

_CHUNK = 2**16
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def name_of(source: object) -> str:
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    return os.fsdecode(name) if isinstance(name, str | os.PathLike) else "<stream>"


def check_source(source: Any, method: str = "read") -> None:
    """Refuse anything but a path, or an open binary stream that has this method."""
    if isinstance(source, str | os.PathLike):
        if "\0" in name_of(source) or ("\n" in name_of(source) and not os.path.exists(source)):
            raise InputError(
                f"{quoted(name_of(source))} is no path; pass a file's contents as an io.BytesIO"
            )
    elif not hasattr(source, method):
        raise InputError(f"expected a path or a binary stream, not a {type(source).__name__}")
    elif isinstance(source, io.TextIOBase) or hasattr(source, "encoding"):
        raise InputError(f"{name_of(source)}: the stream is for text; open it in binary mode")
    elif getattr(source, "closed", False):
        raise InputError(f"{name_of(source)}: the stream is closed")
    elif isinstance(source, io.IOBase) and method == "write" and not source.writable():
        raise InputError(f"{name_of(source)}: the stream is not open for writing")
    elif isinstance(source, io.BufferedWriter) and method == "read":
        raise InputError(f"{name_of(source)}: the stream is not open for reading")
    elif method == "read" and _is_at_its_end(source):
        raise InputError(f"{name_of(source)}: the stream is at its end; rewind it with seek(0)")


def _is_at_its_end(stream: Any) -> bool:
    """As one is that has just been written, or has been read before. It would seem empty."""
    try:
        if not (stream.seekable() and (place := stream.tell())):
            return False
        is_at_end = not stream.read(1)
        stream.seek(place)
    except (AttributeError, OSError):
        return False
    return is_at_end


class _Chunks(io.RawIOBase):
    """A stream that gives `head` and then the rest of `source`. Closing it closes nothing else."""

    def __init__(self, head: bytes, source: IO[bytes]) -> None:
        self.head, self.source = head, source
        self.given = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self.head[: len(buffer)] or self.source.read(len(buffer))
        self.head = self.head[len(buffer) :]
        buffer[: len(data)] = data
        self.given += len(data)
        return len(data)


@contextmanager
def reading(source: Source, doing: str = "reading") -> Iterator[io.BufferedReader]:
    """The bytes of a file, unpacked if need be. `peek` shows up to the first 64 KiB.

    Meanwhile the progress line tells how much of the file is read, and what is `doing` with it.
    """
    check_source(source)
    name = name_of(source)
    with ExitStack() as stack:
        try:
            if isinstance(source, str | os.PathLike):
                source = stack.enter_context(open(source, "rb"))
            chunks, size = _innermost(source, stack)
        except (OSError, InputError) as error:
            raise InputError(f"{name}: {getattr(error, 'strerror', None) or error}") from None

        def status(seconds: float) -> str:
            return f"{doing}: {progress.amount(chunks.given // 1000, 'kB', seconds, size // 1000)}"

        with progress.task(status):
            yield io.BufferedReader(chunks, _CHUNK)


def _innermost(stream: IO[bytes], stack: ExitStack) -> tuple[_Chunks, int]:
    """The file within any containers, and its size, or 0 if that is unknown."""
    size = _size_of(stream)
    for _ in range(MAX_LAYERS + 1):
        head = _read_fully(stream, _CHUNK)
        kind = container_of(head)
        if kind is None:
            return _Chunks(head, stream), size
        stream, size = unpacked(_copied(head, stream, stack), kind, MAX_EXPANDED)
    raise InputError(f"archives are nested past the limit of {MAX_LAYERS}")


def _copied(head: bytes, rest: IO[bytes], stack: ExitStack) -> IO[bytes]:
    """A container, where it can be read twice. A large one is kept on disk."""
    from tempfile import SpooledTemporaryFile

    copy = stack.enter_context(SpooledTemporaryFile(MAX_PACKED_IN_MEMORY))  # noqa: SIM115
    chunk = head
    while chunk:
        copy.write(chunk)
        if copy.tell() > MAX_EXPANDED + _CHUNK:
            raise InputError(f"the archive is larger than the limit of {MAX_EXPANDED >> 20} MiB")
        chunk = _read_fully(rest, _CHUNK)
    return copy


def _read_fully(stream: IO[bytes], size: int) -> bytes:
    """An unbuffered stream may give less than it is asked for, and still have more."""
    parts = []
    while size > 0 and (part := stream.read(min(size, 2**20))):
        if isinstance(part, str):
            raise InputError("the stream is for text; open it in binary mode")
        parts.append(part)
        size -= len(part)
    return b"".join(parts)


def _size_of(stream: IO[bytes]) -> int:
    if not isinstance(stream, io.BufferedReader | io.RawIOBase):
        return 0
    try:
        status = os.fstat(stream.fileno())
    except OSError:
        return 0
    return status.st_size if stat.S_ISREG(status.st_mode) else 0


def encoding_of(head: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    # UTF-16 without a mark: our formats start with ASCII, so every other byte is zero.
    even, odd = head[0:8:2], head[1:8:2]
    if len(odd) == 4 and all(even) and not any(odd):
        return "utf-16-le"
    if len(odd) == 4 and all(odd) and not any(even):
        return "utf-16-be"
    return "utf-8-sig"


def lines_of(stream: io.BufferedReader, name: str) -> Iterator[tuple[int, str]]:
    """Numbered lines, whatever the encoding and the line ends. Undecodable bytes become U+FFFD."""
    with io.TextIOWrapper(stream, encoding_of(stream.peek(8)), errors="replace") as text:
        number = 0
        while line := text.readline(MAX_LINE + 1):
            number += 1
            if len(line) > MAX_LINE:
                raise InputError(
                    f"{name}, line {number}: longer than the limit of {MAX_LINE >> 20} MiB"
                )
            yield number, line


@contextmanager
def writing(target: Source) -> Iterator[IO[bytes]]:
    """A stream to a file that appears only once it is whole. Pipes and devices are written to."""
    check_source(target, "write")
    if not isinstance(target, str | os.PathLike):
        yield target
        return
    path = os.path.realpath(target)
    partial = f"{path}.{os.getpid()}.partial"
    try:
        if os.path.exists(target) and not os.path.isfile(path):
            with open(target, "wb") as stream:
                yield stream
        else:
            with open(partial, "wb") as stream:
                yield stream
            os.replace(partial, path)
    except OSError as error:
        if error.filename in (None, partial):
            raise OSError(error.errno, error.strerror, os.fspath(target)) from None
        raise
    finally:
        with suppress(OSError):
            os.remove(partial)

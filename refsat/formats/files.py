"""Opening files as people really save them, and writing files that are whole or absent."""

import codecs
import io
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from typing import IO, Any

from refsat.core.errors import InputError

# A path, or an open binary stream.
Source = str | os.PathLike[str] | IO[bytes]

MAX_LINE = 32 * 2**20
MAX_EXPANDED = 256 * 2**20

_COMPRESSIONS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\x00": "lzma"}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def name_of(source: Source | IO[str]) -> str:
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    return os.fspath(name) if isinstance(name, str | os.PathLike) else "<stream>"


class _Chunks(io.RawIOBase):
    """A stream that gives `head` and then whatever `read` gives. Closing it closes nothing else."""

    def __init__(self, head: bytes, read: Callable[[int], bytes]) -> None:
        self.head, self.more = head, read

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self.head[: len(buffer)] or self.more(len(buffer))
        self.head = self.head[len(buffer) :]
        buffer[: len(data)] = data
        return len(data)


@contextmanager
def reading(source: Source) -> Iterator[io.BufferedReader]:
    """The bytes of a file, decompressed if need be. `peek` shows up to the first 64 KiB."""
    name = name_of(source)
    with ExitStack() as stack:
        try:
            if isinstance(source, str | os.PathLike):
                source = stack.enter_context(open(source, "rb"))
            head = source.read(2**16)
        except OSError as error:
            raise InputError(f"{name}: {error.strerror or error}") from None
        if isinstance(head, str):
            raise InputError(f"{name}: the stream gives text; open it in binary mode")
        for magic, module in _COMPRESSIONS.items():
            if head.startswith(magic):
                source = _expanded(head + source.read(MAX_EXPANDED), module, name)
                head = source.read(2**16)
                break
        yield io.BufferedReader(_Chunks(head, source.read), 2**16)


def _expanded(packed: bytes, module: str, name: str) -> IO[bytes]:
    """Unpack once just to measure, so that an endless archive is refused before it is parsed."""
    unpack = import_module(module).open
    size = 0
    try:
        with unpack(io.BytesIO(packed)) as stream:
            while size <= MAX_EXPANDED and (chunk := stream.read(2**20)):
                size += len(chunk)
    except Exception as error:  # Each of the three libraries has error classes of its own.
        raise InputError(f"{name}: the archive is damaged or cut off ({error})") from None
    if size > MAX_EXPANDED:
        raise InputError(f"{name}: the archive expands past the limit of {MAX_EXPANDED >> 20} MiB")
    unpacked: IO[bytes] = unpack(io.BytesIO(packed))
    return unpacked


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

"""Compressed files and archives, known by their first bytes. docs/spec/formats.md lists them.

Each library is imported only when a file needs it.

>>> import gzip, io
>>> packed = gzip.compress(b"1 0")
>>> container_of(packed), container_of(b"1 0")
('gzip', None)
>>> stream, size = unpacked(io.BytesIO(packed), "gzip", limit=100)
>>> stream.read(), size
(b'1 0', 3)
"""

import io
import os
import re
from typing import IO, Any

from refsat.core.errors import InputError

_SIGNATURES = {
    "gzip": rb"\x1f\x8b",
    "bzip2": rb"BZh",
    "xz": rb"\xfd7zXZ\0",
    "lzma": rb"\]\0\0",
    "zstd": rb"\(\xb5/\xfd|[P-_]\*M\x18",  # A frame of data, or one to be skipped.
    "zip": rb"PK\x03\x04|PK\x05\x06",
    "tar": rb"(?s:.{257})ustar(?:\x0000|  \0)",
    "compress (.Z)": rb"\x1f\x9d",
    "7z": rb"7z\xbc\xaf'\x1c",
    "lz4": rb"\x04\"M\x18|\x02!L\x18",
    "lzip": rb"LZIP",
    "lzop": rb"\x89LZO",
    "RAR": rb"Rar!\x1a",
    "Snappy": rb"\xff\x06\0\0sNaPpY",
    "zlib": rb"x[\x01\x5e\x9c\xda]",
    "cpio": rb"07070[127][0-9A-Fa-f]{70}",
    "ar": rb"!<arch>\n",
    "cabinet": rb"MSCF\0",
}
# No container starts as nearly every plain file does, which spares those the search.
_PLAIN_STARTS = (b"c ", b"c\n", b"p ")
# Python has no module for these. Like CaDiCaL and Kissat, we run the program that has.
_PROGRAMS = {"compress (.Z)": ["gzip", "-dc"], "7z": ["7z", "x", "-so"]}


def container_of(head: bytes) -> str | None:
    if head.startswith(_PLAIN_STARTS) and b"ustar" not in head[:265]:
        return None
    return next((kind for kind, start in _SIGNATURES.items() if re.match(start, head)), None)


def unpacked(packed: IO[bytes], kind: str, limit: int) -> tuple[IO[bytes], int]:
    """The one file inside a seekable stream, and its size.

    It is unpacked once just to measure, so that an endless archive is refused before it is parsed.
    """
    try:
        size = _measured(_opened(packed, kind, limit), limit)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # Each library has error classes of its own.
        raise InputError(f"the {kind} archive is damaged or cut off ({error})") from None
    if size > limit:
        raise InputError(f"the archive expands past the limit of {limit >> 20} MiB")
    return _opened(packed, kind, limit), size


def _measured(stream: IO[bytes], limit: int) -> int:
    size = 0
    with stream:
        while size <= limit and (chunk := stream.read(2**16)):
            size += len(chunk)
    return size


def _opened(packed: IO[bytes], kind: str, limit: int) -> Any:
    packed.seek(0)
    if kind == "gzip":
        from gzip import GzipFile

        return GzipFile(fileobj=packed, mode="rb")
    if kind in ("bzip2", "xz", "lzma", "zstd"):
        from refsat.formats.streams import Streams

        return io.BufferedReader(Streams(packed, kind))
    if kind in ("zip", "tar"):
        from refsat.formats.archives import from_tar, from_zip

        return from_zip(packed) if kind == "zip" else from_tar(packed)
    if kind in _PROGRAMS:
        return _by_program(packed, kind, limit)
    raise InputError(f"this is packed with {kind}, which is not read; unpack it first")


def _by_program(packed: IO[bytes], kind: str, limit: int) -> IO[bytes]:
    import shutil
    import tempfile

    command = _PROGRAMS[kind]
    if not shutil.which(command[0]):
        raise InputError(f"this is packed with {kind}; install {command[0]}, or unpack it first")
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "packed")
        with open(path, "wb") as file:
            shutil.copyfileobj(packed, file)
        if kind == "7z":
            _refuse_more_than_a_file(_output(["7z", "l", "-slt", path], 2**20))
        return io.BytesIO(_output([*command, path], limit))


def _refuse_more_than_a_file(listing: bytes) -> None:
    """7z would join the files, and pass over whatever follows the archive."""
    files = listing.count(b"\nSize = ") - listing.count(b"\nAttributes = D")
    if files != 1:
        raise InputError(f"this 7z archive holds {files} files, not one; unpack it first")
    if b"\nTail Size = " in listing:
        raise InputError("there is more in this file than one 7z archive; unpack it first")


def _output(command: list[str], limit: int) -> bytes:
    """What it prints, or one byte more than the limit."""
    import subprocess

    quiet, pipe = subprocess.DEVNULL, subprocess.PIPE
    with subprocess.Popen(command, stdin=quiet, stdout=pipe, stderr=quiet) as run:
        data = run.stdout.read(limit + 1) if run.stdout else b""
    if run.returncode and len(data) <= limit:
        raise OSError(f"{command[0]} exits with {run.returncode}")
    return data

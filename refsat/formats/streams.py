r"""Compressed streams that follow one another, as `cat a.xz b.xz` makes them.

Python's own readers of xz, lzma and bzip2 stop in silence at padding or at a damaged later stream,
and its reader of zip may unpack any amount at once. This one reads every byte or raises an error,
and never unpacks more than it is asked for.

>>> import bz2
>>> packed = bz2.compress(b"1 ") + b"\0\0\0\0" + bz2.compress(b"0")
>>> Streams(io.BytesIO(packed), "bzip2").readall()
b'1 0'
"""

import io
import sys
import zlib
from collections.abc import Callable
from importlib import import_module
from typing import IO, Any

from refsat.core.errors import InputError

_CHUNK = 2**16
_ZSTD = "compression.zstd" if sys.version_info >= (3, 14) else "backports.zstd"
_DECOMPRESSORS = {
    "bzip2": ("bz2", "BZ2Decompressor"),
    "xz": ("lzma", "LZMADecompressor"),
    "lzma": ("lzma", "LZMADecompressor"),
    "zstd": (_ZSTD, "ZstdDecompressor"),
}


def _decompressor_of(kind: str) -> Callable[[], Any]:
    module, name = _DECOMPRESSORS[kind]
    try:
        decompressor: Callable[[], Any] = getattr(import_module(module), name)
    except ImportError:
        raise InputError(f"reading it needs the Python module {module}, which is missing") from None
    return decompressor


class Streams(io.RawIOBase):
    """`head` is put before the packed bytes, and `crc` is the CRC-32 that the result must have."""

    def __init__(
        self,
        packed: IO[bytes],
        kind: str,
        head: bytes = b"",
        crc: int | None = None,
    ) -> None:
        self.packed, self.new_decompressor = packed, _decompressor_of(kind)
        self.decompressor = self.new_decompressor()
        self.waiting = head  # Packed bytes that no decompressor has had yet.
        self.expected_crc, self.crc = crc, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = b""
        while not data and (not self.decompressor.eof or self._start_next()):
            if self.decompressor.needs_input and not self.waiting:
                self.waiting = self.packed.read(_CHUNK)
                if not self.waiting:
                    raise EOFError("it ends inside a stream")
            data = self.decompressor.decompress(self.waiting, len(buffer))
            self.waiting = self.decompressor.unused_data if self.decompressor.eof else b""
        if self.expected_crc is not None:
            self.crc = zlib.crc32(data, self.crc)
            if not data and self.crc != self.expected_crc:
                raise OSError("its checksum is wrong")
        buffer[: len(data)] = data
        return len(data)

    def _start_next(self) -> bool:
        """Pass any zero bytes of padding. False at the end of the file."""
        self.waiting = self.waiting.lstrip(b"\0")
        while not self.waiting and (chunk := self.packed.read(_CHUNK)):
            self.waiting = chunk.lstrip(b"\0")
        if self.waiting:
            self.decompressor = self.new_decompressor()
        return bool(self.waiting)

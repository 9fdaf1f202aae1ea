"""The one file in a zip or tar archive. An archive with anything more is refused.

>>> with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_BZIP2) as archive:
...     archive.writestr("f.cnf", "1 0")
>>> from_zip(packed).read()
b'1 0'
"""

import copy
import io
import tarfile
import zipfile
from itertools import islice
from typing import IO, Any

from refsat.core.errors import InputError
from refsat.formats.streams import Streams

MAX_READ = 2**20  # Only a huge list of members, or a huge header, takes more at once.
MAX_MEMBERS = 10_000

_END_OF_ZIP, _END_SIZE = b"PK\5\6", 22
_ZIP_ZSTD = 93


class _Modest:
    """A stream that refuses a large read, which the libraries would turn into many objects."""

    def __init__(self, stream: IO[bytes]) -> None:
        self.stream, self.seek, self.tell = stream, stream.seek, stream.tell

    def seekable(self) -> bool:
        return True

    def read(self, size: int = -1) -> bytes:
        if size > MAX_READ:
            raise InputError("this archive's list of files is far too long; unpack it first")
        return self.stream.read(size)


def from_zip(packed: IO[bytes]) -> Any:
    archive = zipfile.ZipFile(_Modest(packed))
    members = archive.infolist()
    member = archive.getinfo(_only([m.filename for m in members if not m.is_dir()], "zip"))
    if min(each.header_offset for each in members) or not _ends_with_zip(packed, archive.comment):
        raise InputError("there is more in this file than one zip archive; unpack it first")
    if member.flag_bits & 1:
        raise InputError("the zip archive needs a password; unpack it first")
    if member.compress_type not in (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA, _ZIP_ZSTD):
        return archive.open(member)
    as_it_is = copy.copy(member)  # With this, the library gives the bytes still packed.
    as_it_is.compress_type, as_it_is.file_size = zipfile.ZIP_STORED, member.compress_size
    del as_it_is.CRC
    return _unpacking(archive.open(as_it_is), member)


def _unpacking(packed: IO[bytes], member: zipfile.ZipInfo) -> Streams:
    if member.compress_type != zipfile.ZIP_LZMA:
        kind = "bzip2" if member.compress_type == zipfile.ZIP_BZIP2 else "zstd"
        return Streams(packed, kind, crc=member.CRC)
    # Zip has four bytes before LZMA's five of options, and a .lzma file has the size after them.
    has_end_mark = member.flag_bits & 2
    size = b"\xff" * 8 if has_end_mark else member.file_size.to_bytes(8, "little")
    return Streams(packed, "lzma", packed.read(9)[4:] + size, member.CRC)


def _ends_with_zip(packed: IO[bytes], comment: bytes) -> bool:
    """Whether only zero bytes follow the archive's last record and its comment."""
    packed.seek(max(packed.seek(0, io.SEEK_END) - 2**17, 0))
    tail = packed.read()
    return not tail[tail.rfind(_END_OF_ZIP) + _END_SIZE + len(comment) :].strip(b"\0")


def from_tar(packed: IO[bytes]) -> IO[bytes]:
    archive = tarfile.TarFile(fileobj=_Modest(packed))  # type: ignore[arg-type]
    members = list(islice(archive, MAX_MEMBERS))
    name = _only([member.name for member in members if member.isfile()], "tar")
    packed.seek(archive.offset)
    while rest := packed.read(MAX_READ):
        if rest.strip(b"\0"):
            raise InputError("there is more in this file than one tar archive; unpack it first")
    return archive.extractfile(name) or io.BytesIO()


def _only(names: list[str], kind: str) -> str:
    """The name of the one file, but for those that macOS adds to an archive."""
    names = [name for name in names if not name.split("/")[-1].startswith(("._", ".DS_Store"))]
    if len(names) != 1:
        raise InputError(f"this {kind} archive holds {len(names)} files, not one; unpack it first")
    return names[0]

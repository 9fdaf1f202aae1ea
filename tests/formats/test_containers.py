"""Compressed files and archives: each is read like the plain file, or refused by its name."""

import bz2
import gzip
import io
import lzma
import sys
import tarfile
import tracemalloc
import zipfile
import zlib
from contextlib import suppress
from importlib import import_module

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from refsat import InputError, check_proof, read_dimacs, solve
from refsat.formats import archives, files

TEXT = b"p cnf 2 1\n1 -2 0\n"


def zstd(data):
    package = "compression" if sys.version_info >= (3, 14) else "backports"
    return import_module(f"{package}.zstd").compress(data)


def in_zip(data, names=("folder/", "folder/f.cnf", "__MACOSX/._f.cnf")):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name in names:
            archive.writestr(name, data if name.endswith("/f.cnf") else b"")
    return stream.getvalue()


def in_tar(data, names=("c f.cnf",)):
    with tarfile.open(fileobj=(stream := io.BytesIO()), mode="w") as archive:
        for member in map(tarfile.TarInfo, names):
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return stream.getvalue()


def unix_compress(data):
    """Each byte as its own code of nine bits, which is legal for up to 255 of them."""
    codes = sum(byte << 9 * place for place, byte in enumerate(data))
    return b"\x1f\x9d\x90" + codes.to_bytes((9 * len(data) + 7) // 8, "little")


PACKERS = {
    "gzip": gzip.compress,
    "bzip2": bz2.compress,
    "xz": lzma.compress,
    "lzma": lambda data: lzma.compress(data, lzma.FORMAT_ALONE),
    "zstd": zstd,
    "zstd in frames": lambda data: b"P*M\x18\1\0\0\0x" + zstd(data[:5]) + zstd(data[5:]),
    "zip": in_zip,
    "tar": in_tar,
    "tar.gz": lambda data: gzip.compress(in_tar(data)),
}


def read(data):
    with files.reading(io.BytesIO(data)) as stream:
        return stream.read()


@pytest.mark.parametrize("kind", PACKERS)
def test_is_read_whole_and_within_the_limit(kind, monkeypatch):
    packed = PACKERS[kind](TEXT)
    assert read(packed) == TEXT
    with pytest.raises(InputError, match="damaged or cut off"):
        read(packed[: 520 if kind == "tar" else -4])
    monkeypatch.setattr(files, "MAX_EXPANDED", 1000)
    with pytest.raises(InputError, match="expands past the limit"):
        read(PACKERS[kind](TEXT * 100))


def test_a_formula_and_its_proof_in_zstd():
    formula = read_dimacs(io.BytesIO(zstd(b"p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n")))
    assert solve(formula).satisfiable is False
    assert check_proof(formula, io.BytesIO(zstd(b"1 0\n0\n")))
    assert check_proof(formula, io.BytesIO(zstd(b"6 0 5 3 4 0\n5 1 0 1 2 0\n")))  # Read twice.


def test_a_program_reads_what_python_cannot(need, monkeypatch):
    need("gzip")
    assert read(unix_compress(TEXT)) == TEXT
    monkeypatch.setattr(files, "MAX_EXPANDED", 5)
    with pytest.raises(InputError, match="expands past the limit"):
        read(unix_compress(TEXT))
    monkeypatch.setenv("PATH", "")
    with pytest.raises(InputError, match="packed with 7z; install 7z"):
        read(b"7z\xbc\xaf'\x1c\0\4")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b'\x04"M\x18d@', "packed with lz4"),
        (b"LZIP\1", "packed with lzip"),
        (b"Rar!\x1a\7\0", "packed with RAR"),
        (in_zip(TEXT, ["a", "b"]), "zip archive holds 2 files"),
        (gzip.compress(in_tar(TEXT, ["a", "b"])), "tar archive holds 2 files"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(TEXT)))), "nested"),
    ],
    ids=range(6),
)
def test_is_refused_by_name(data, words):
    with pytest.raises(InputError, match=words):
        read(data)


def test_a_stream_that_gives_a_byte_at_a_time():
    class Trickle(io.BytesIO):
        def read(self, size):
            return super().read(1)

    with files.reading(Trickle(gzip.compress(TEXT))) as stream:
        assert stream.read() == TEXT


PACKED = [pack(TEXT) for pack in PACKERS.values()]


@settings(max_examples=200)
@given(st.sampled_from(range(len(PACKED))), st.integers(0, 600), st.binary(max_size=3))
def test_a_damaged_archive_gives_bytes_or_a_clear_error(kind, place, junk):
    place %= len(PACKED[kind])
    with suppress(InputError):
        assert isinstance(read(PACKED[kind][:place] + junk + PACKED[kind][place + 1 :]), bytes)


@pytest.mark.parametrize("kind", ["gzip", "bzip2", "xz", "lzma", "zstd"])
@pytest.mark.parametrize("padding", [b"", b"\0" * 4, b"\0" * 70_000], ids=len)
def test_every_stream_is_read_or_the_file_is_refused(kind, padding):
    first, second = PACKERS[kind](b"p inccnf\n1 0\na 0\n") + padding, PACKERS[kind](b"-1 0\na 0\n")
    assert read(first + second + padding) == b"p inccnf\n1 0\na 0\n-1 0\na 0\n"
    for rest in second[:-4], second[:2], b"\xfe" + second[1:], b"-1 0\n":
        with pytest.raises(InputError, match="damaged or cut off"):
            read(first + rest)


@pytest.mark.parametrize("kind", ["zip", "tar"])
def test_nothing_may_follow_an_archive(kind):
    packed = PACKERS[kind](TEXT)
    assert read(packed + b"\0" * 512) == TEXT
    for rest in packed, b"-1 0\n":
        with pytest.raises(InputError, match=f"more in this file than one {kind}"):
            read(packed + rest)


def zipped(data, method):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", method) as archive:
        archive.writestr("f.cnf", data)
        archive.comment = b"a comment"
    return stream.getvalue()


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_the_limit_bounds_the_memory_for_each_method_of_zip(method, monkeypatch):
    packed = zipped(TEXT, method)
    assert read(packed) == TEXT
    with pytest.raises(InputError, match="damaged"):
        read(packed.replace(zlib.crc32(TEXT).to_bytes(4, "little"), b"\0\0\0\0"))
    bomb = zipped(bytes(2**22), method)
    monkeypatch.setattr(files, "MAX_EXPANDED", 1000)
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="expands past the limit"):
            read(bomb)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    tables = {zipfile.ZIP_LZMA: 2**23}.get(method, 0)  # The dictionary, which is not yet filled.
    assert peak < tables + 2**20


def test_a_container_past_the_limit_is_not_cut_short(monkeypatch):
    monkeypatch.setattr(files, "MAX_EXPANDED", 1000)
    with pytest.raises(InputError, match="larger than the limit"):
        read(lzma.compress(b"1 0\n") + bytes(70_000) + lzma.compress(b"-1 0\n"))


def test_a_huge_list_of_members_is_not_read(monkeypatch):
    monkeypatch.setattr(archives, "MAX_READ", 1000)
    with pytest.raises(InputError, match="far too long"):
        read(in_zip(TEXT, [f"folder{n}/" for n in range(50)]))

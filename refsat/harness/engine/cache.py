"""Drawn cases, kept in the user's cache folder from one run to the next.

A file's name is a digest of everything that decides the cases, refsat's own source included, so it
cannot be stale. Its content starts with a digest of the rest. Whatever goes wrong with a file, the
cases are simply drawn again.
"""

import gc
import hashlib
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import hypothesis

from refsat.formats.files import writing
from refsat.harness.places import CONFORMANCE, FIXTURES, PACKAGE, cache_folder
from refsat.harness.settings import Settings

T = TypeVar("T")

MAX_BYTES = 256 * 2**20  # Past this, the files that were used longest ago go.
_DIGEST_BYTES = 32


@cache
def _code_digest() -> str:
    digest = hashlib.sha256(f"{sys.version} {hypothesis.__version__}".encode())
    sources = [*PACKAGE.rglob("*.py"), *CONFORMANCE.glob("*.py"), *FIXTURES.glob("proofs/*.cnf")]
    for path in sorted(sources):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _path(settings: Settings, name: str) -> Path:
    key = f"{_code_digest()} {name} {settings.effort} {settings.seed}"
    return cache_folder() / f"{hashlib.sha256(key.encode()).hexdigest()[:32]}.cases"


def _digest(path: Path, data: bytes | memoryview) -> bytes:
    """The name counts too, so that one file cannot pass for another."""
    digest = hashlib.sha256(path.name.encode())
    digest.update(data)
    return digest.digest()


def load(settings: Settings, name: str) -> Any:
    """None if nothing whole is there. Only the user's own files are trusted to be unpickled."""
    with suppress(OSError):
        path = _path(settings, name)
        if path.is_file() and path.stat().st_uid == os.getuid():
            data = memoryview(path.read_bytes())
            if data[:_DIGEST_BYTES] == _digest(path, data[_DIGEST_BYTES:]):
                with suppress(OSError):
                    path.touch()
                return _unpickled(data[_DIGEST_BYTES:])
    return None


def _unpickled(data: memoryview) -> Any:
    """The garbage collector would look through the clauses again and again as they pile up."""
    gc.disable()
    try:
        return pickle.loads(data)
    finally:
        gc.enable()


def store(settings: Settings, name: str, value: object) -> None:
    if settings.fuzz:  # Its seeds never come again.
        return
    with suppress(OSError):
        path, data = _path(settings, name), pickle.dumps(value)
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with writing(path) as stream:
            stream.write(_digest(path, data) + data)
        total = 0
        for file in sorted(path.parent.glob("*.cases"), key=os.path.getmtime, reverse=True):
            total += file.stat().st_size
            if total > MAX_BYTES:
                file.unlink()


def remembered(settings: Settings, name: str, make: Callable[[], T]) -> T:
    value: T | None = load(settings, name)
    if value is None:
        value = make()
        store(settings, name, value)
    return value

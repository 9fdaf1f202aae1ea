"""The user's own formulas, from `--corpus`."""

import re
import warnings
from contextlib import suppress
from pathlib import Path

from refsat.core.definitions import Formula
from refsat.core.errors import InputError, InputWarning
from refsat.formats.dimacs import read_dimacs
from refsat.formats.files import reading
from refsat.harness.errors import NotRun, Unchecked
from refsat.harness.settings import Settings

_SUFFIXES = {".cnf", ".dimacs"}
_START = re.compile(rb"(?:[ \t]*(?:c[^\n]*|\r)?\n)*[ \t]*p\s+cnf\s")


def dimacs_files(path: str) -> list[Path]:
    """The file itself, or those under a folder that are DIMACS by their names or their content."""
    if not Path(path).is_dir():
        return [Path(path)]
    found = sorted(file for file in Path(path).rglob("*") if file.is_file())
    return [file for file in found if _is_dimacs(file)]


def _is_dimacs(file: Path) -> bool:
    if _SUFFIXES & {suffix.lower() for suffix in file.suffixes}:
        return True
    with suppress(InputError), reading(file) as stream:
        return bool(_START.match(stream.read(2**16)))
    return False


def corpus_files(settings: Settings) -> list[Path]:
    if not settings.corpus:
        raise NotRun("pass --corpus DIR to add your own files")
    return [file for path in settings.corpus for file in dimacs_files(path)]


def corpus_formula(file: Path) -> Formula:
    try:
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            return read_dimacs(file)
    except InputError as error:
        raise Unchecked(str(error)) from None

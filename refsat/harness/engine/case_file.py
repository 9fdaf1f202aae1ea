"""`case.json`: a case as it is kept, to be tried again. docs/manual/findings.md has its fields."""

import json
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from refsat.core.errors import InputError
from refsat.formats.files import reading
from refsat.harness.engine.case import Case, CaseKind
from refsat.harness.engine.variation import is_assignment

VERSION = 1
CASE = "case.json"


@dataclass(frozen=True)
class SavedCase:
    """The fields of case.json that every kind of case has. All but `rule` may be missing."""

    rule: str
    seed: int = 0
    options: list[str] = field(default_factory=list)
    environment: list[str] = field(default_factory=list)
    arguments: list[Any] = field(default_factory=list)  # Earlier releases kept a rule's here.
    tries: int = 1  # For a failure that comes and goes.
    subject: str = ""
    lockstep: str = ""
    required: bool = False  # Whether it failed the run, even if its rule is advisory.
    unanswered: bool = False  # Whether it is a time-out that failed no rule.
    part_of: str = ""  # The folder of the finding that explains it, if that is another.
    files: list[str] = field(default_factory=list)  # Ours, which a later save may clear.

    def case(self, folder: Path, kind: CaseKind[Any]) -> Case[Any]:
        content = kind.load(folder, _fields(folder))
        options, environment = tuple(self.options), tuple(self.environment)
        return Case(content, None, self.seed, options, environment, str(folder), is_saved=True)

    def as_json(self, content: dict[str, Any]) -> bytes:
        fields = {"format": "refsat failure", "version": VERSION} | vars(self) | content
        return json.dumps(fields).encode() + b"\n"


def read_case_file(folder: Path) -> SavedCase:
    saved, defaults = _fields(folder), vars(SavedCase(""))
    given = {name: saved[name] for name in defaults if name in saved}
    for name, default in defaults.items():
        value: Any = saved.get(name, None if name == "rule" else default)
        is_whole = type(value) is type(default)
        if is_whole and name in ("options", "environment", "files"):
            is_whole = all(type(word) is str and "\0" not in word for word in value)
        if not is_whole or (name == "environment" and not all(map(is_assignment, value))):
            raise InputError(f"{folder / CASE}: the field `{name}` is missing or damaged")
    return SavedCase(**given)


def _fields(folder: Path) -> dict[str, Any]:
    path = folder / CASE
    with reading(path) as stream:
        try:
            saved = json.loads(stream.read())
        except (ValueError, RecursionError) as error:
            raise InputError(f"{path}: not JSON: {error}") from None
    if not isinstance(saved, dict) or saved.get("format") != "refsat failure":
        raise InputError(f"{path}: not a saved failure of refsat")
    if saved.get("version") != VERSION:
        raise InputError(f"{path}: version {saved.get('version')!r:.20} needs a later refsat")
    return saved


def case_folders(path: str) -> list[Path]:
    """The folder itself if it is a saved case, and all those under it, by name."""
    if os.path.basename(path) == CASE:
        path = os.path.dirname(path) or os.curdir
    if not os.path.isdir(path):
        raise InputError(f"{path}: no such folder")
    found, seen = [], set()
    for folder, children, files in os.walk(path, onerror=_refuse, followlinks=True):
        if os.path.realpath(folder) in seen:
            children.clear()
        elif CASE in files or "replay.sh" in files:  # A case that lost its file is not passed over.
            found.append(Path(folder))
        seen.add(os.path.realpath(folder))
    return sorted(found)


def _refuse(error: OSError) -> None:
    raise InputError(f"{error.filename}: {error.strerror}")

"""Where the suite's own files are, and how it names the user's without naming this machine."""

import os
from pathlib import Path

PACKAGE = Path(__file__).parent.parent
# The rules lie inside an installed package, or beside a checked-out one.
_HOME = PACKAGE if (PACKAGE / "conformance").is_dir() else PACKAGE.parent

CONFORMANCE = _HOME / "conformance"
FIXTURES = _HOME / "fixtures"


def cache_folder() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "refsat")


def is_in_project(path: str | Path) -> bool:
    """The project is the folder in which the suite was started."""
    return Path(os.path.abspath(path)).is_relative_to(os.getcwd()) and os.getcwd() != os.sep


def seen_from(folder: Path, path: str) -> str:
    """A relative path if both are in the project, so that it holds in any checkout."""
    if is_in_project(folder) and is_in_project(path):
        return os.path.relpath(path, folder)
    return os.path.abspath(path)

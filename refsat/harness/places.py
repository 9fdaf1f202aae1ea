"""Where the suite's files are: inside an installed package, or beside a checked-out one."""

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
_HOME = _PACKAGE if (_PACKAGE / "conformance").is_dir() else _PACKAGE.parent

CONFORMANCE = _HOME / "conformance"
FIXTURES = _HOME / "fixtures"


def isolation(suite: str | Path) -> list[str]:
    """pytest's arguments for the suite alone, whatever project the user stands in.

    pytest imports the conftest.py beside any argument that is a path, even a solver's.
    """
    own = [f"--config-file={suite}/pytest.ini", f"--rootdir={suite}"]
    return [*own, "--noconftest", "-prefsat.harness.plugin"]

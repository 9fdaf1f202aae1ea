"""`pytest conformance/`, from any folder. Exits with 0 if the subject conforms and 1 if not."""

import pytest

from refsat.harness.places import CONFORMANCE

_EXIT_STATUSES: dict[int, int] = {
    pytest.ExitCode.USAGE_ERROR: 2,
    pytest.ExitCode.NO_TESTS_COLLECTED: 1,
    pytest.ExitCode.INTERNAL_ERROR: 2,
}


def run(argv: list[str]) -> int:
    suite = CONFORMANCE
    # The suite's own configuration, whatever project the user stands in.
    isolation = ["-c", str(suite / "pytest.ini"), f"--rootdir={suite}", f"--confcutdir={suite}"]
    status = pytest.main([str(suite), *isolation, *argv])
    return _EXIT_STATUSES.get(status, int(status))

"""`pytest conformance/`, from any folder. Exits with 0 if the subject conforms and 1 if not."""

import argparse

import pytest

from refsat.harness.places import CONFORMANCE

_EXIT_STATUSES: dict[int, int] = {
    pytest.ExitCode.USAGE_ERROR: 2,
    pytest.ExitCode.NO_TESTS_COLLECTED: 1,
    pytest.ExitCode.INTERNAL_ERROR: 2,
}


def run(argv: list[str]) -> int:
    if {"-h", "--help"} & set(argv):
        return _help()
    suite = CONFORMANCE
    # The suite's own configuration, whatever project the user stands in.
    isolation = ["-c", str(suite / "pytest.ini"), f"--rootdir={suite}", f"--confcutdir={suite}"]
    status = pytest.main([str(suite), *isolation, *argv])
    return _EXIT_STATUSES.get(status, int(status))


def _help() -> int:
    from refsat.harness.options import add_options  # Not before pytest loads its own plugins.

    parser = argparse.ArgumentParser(
        "refsat conform",
        usage="%(prog)s [--solver CMD] [options]",
        description=__doc__,
        epilog="In CMD, {cnf} is the formula's file, and {proof} and {trace} turn on those levels."
        " pytest's own options work too, such as -n auto, -x, -q, --junitxml, --dist and --tx.",
    )
    add_options(parser.add_argument)
    parser.print_help()
    return 0

"""`pytest conformance/`, from any folder. Exits with 0 if the subject conforms and 1 if not."""

import argparse

import pytest

from refsat.core.errors import quoted
from refsat.core.system import require_posix
from refsat.harness.places import CONFORMANCE
from refsat.harness.plugin.isolation import isolation, load_no_other_plugins

_EXIT_STATUSES: dict[int, int] = {
    pytest.ExitCode.USAGE_ERROR: 2,
    pytest.ExitCode.NO_TESTS_COLLECTED: 1,
    pytest.ExitCode.INTERNAL_ERROR: 2,
}


def run(argv: list[str]) -> int:
    require_posix("the suite")
    if {"-h", "--help"} & set(argv):
        return _help()
    load_no_other_plugins()
    status = pytest.main([str(CONFORMANCE), *isolation(CONFORMANCE), *argv], [_Command()])
    return _EXIT_STATUSES.get(status, int(status))


class _Command:
    """Where `refsat conform` differs from pytest."""

    @pytest.hookimpl(tryfirst=True)
    def pytest_cmdline_main(self, config: pytest.Config) -> None:
        """pytest would take a stray word for more tests, and judge the reference instead."""
        for word in config.option.file_or_dir[1:]:
            raise pytest.UsageError(
                f"{quoted(word)} belongs to no option. A solver's whole command is one argument,"
                " as in --solver './mysolver {cnf} {proof}'"
            )

    def pytest_sessionstart(self, session: pytest.Session) -> None:
        """Progress names a file of rules, and not the way to the installed package."""
        if terminal := session.config.pluginmanager.get_plugin("terminalreporter"):
            terminal.startpath = CONFORMANCE


def _help() -> int:
    from refsat.harness.plugin.options import add_options  # Not before pytest loads its plugins.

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

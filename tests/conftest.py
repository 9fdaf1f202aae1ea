"""Settings and helpers for every test of refsat itself."""

import os
import shutil
import signal
import tempfile

import pytest
from hypothesis import HealthCheck, settings

from refsat.cli import main

# Scripts, which the search for doctests would import and so run.
collect_ignore = ["benchmarks", "harness/broken.py"]

settings.register_profile(
    "refsat",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("refsat")


def pytest_configure(config):
    """The whole run shares one cache of drawn cases, and leaves the user's own alone."""
    if not hasattr(config, "workerinput"):  # A worker inherits the variable.
        folder = tempfile.TemporaryDirectory(prefix="refsat-tests-", ignore_cleanup_errors=True)
        config.add_cleanup(folder.cleanup)
        os.environ["XDG_CACHE_HOME"] = folder.name


@pytest.fixture
def usual_signals():
    """For a test that sends signals. Under `nohup` or `&` some are ignored, by children too."""
    usual = {
        signal.SIGINT: signal.default_int_handler,
        signal.SIGHUP: signal.SIG_DFL,
        signal.SIGQUIT: signal.SIG_DFL,
    }
    before = {number: signal.signal(number, handler) for number, handler in usual.items()}
    yield
    for number, handler in before.items():
        signal.signal(number, handler)


@pytest.fixture(scope="session")
def need():
    """`need("cadical")` gives a program's path. If it is missing the test skips, except in CI."""

    def need(program):
        if path := shutil.which(program):
            return path
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed")

    return need


@pytest.fixture(scope="session")
def cadical3(need):
    """The path of CaDiCaL 3, which the environment variable CADICAL3 gives."""
    return need(os.environ.get("CADICAL3") or pytest.skip("CADICAL3 is not set"))


@pytest.fixture
def refsat_command(capsys):
    """Run `refsat ARGUMENTS` in this process, and give its exit status, output and errors."""

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return (status, *capsys.readouterr())

    return run

"""Starting a run: which parts of the plugin each process gets."""

import pickle
import signal
import tempfile
from contextlib import suppress

import pytest
from hypothesis.configuration import set_hypothesis_home_dir

from refsat.core.errors import InputError, printable
from refsat.harness.levels.rule_book import all_rules
from refsat.harness.places import CONFORMANCE
from refsat.harness.plugin.controller import Controller
from refsat.harness.plugin.options import add_options
from refsat.harness.plugin.orders import SESSION, orders_of
from refsat.harness.plugin.screen import Screen
from refsat.harness.plugin.worker import Worker
from refsat.harness.suite.session import Session


def pytest_addoption(parser: pytest.Parser) -> None:
    add_options(parser.getgroup("refsat", "refsat's conformance suite").addoption)


def pytest_configure(config: pytest.Config) -> None:
    if config.option.help:
        return
    with suppress(OSError):  # If there is no room for it, the first run will say so.
        home = tempfile.TemporaryDirectory(prefix="refsat-")
        config.add_cleanup(home.cleanup)
        set_hypothesis_home_dir(home.name)
    with suppress(ValueError):  # Only the main thread may. It lets children be cleaned up.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # As it is under nohup.
            signal.signal(signal.SIGHUP, signal.default_int_handler)
    try:
        all_rules()
        if hasattr(config, "workerinput"):
            _configure_worker(config)
        else:
            controller = Controller(config, orders_of(config))
            config.pluginmanager.register(controller)
            config.pluginmanager.register(Worker(config, lambda: controller.orders))
            config.pluginmanager.register(Screen(config, controller))
    except InputError as error:
        raise pytest.UsageError(printable(str(error))) from None
    config.add_cleanup(lambda: config.stash[SESSION].close())


def _configure_worker(config: pytest.Config) -> None:
    if config.args_source != pytest.Config.ArgsSource.ARGS:
        config.args = [str(CONFORMANCE)]
    orders = pickle.loads(config.workerinput["refsat"])  # type: ignore[attr-defined]
    config.stash[SESSION] = Session(orders.settings, orders.known)
    config.pluginmanager.register(Worker(config, lambda: orders))

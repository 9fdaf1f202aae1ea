"""The pytest plugin. Only `conformance/conftest.py` loads it, so other projects never meet it."""

import os
import signal
import tempfile
from collections.abc import Callable, Generator
from dataclasses import asdict
from fnmatch import fnmatchcase
from typing import Any

import pytest
from hypothesis.configuration import set_hypothesis_home_dir

from refsat.core.errors import InputError
from refsat.harness.failure import Unusable
from refsat.harness.known import read_known, update_known
from refsat.harness.options import add_options, option, settings_of
from refsat.harness.outcome import Outcome, printable
from refsat.harness.report import FAILING, Report
from refsat.harness.rules import Listed, Rule
from refsat.harness.runner import Runner
from refsat.harness.saving import load_case
from refsat.harness.settings import LEVELS, Settings
from refsat.harness.suite import all_rules

_SENT = pytest.StashKey[dict[str, Any]]()


def pytest_addoption(parser: pytest.Parser) -> None:
    add_options(parser)


def pytest_configure(config: pytest.Config) -> None:
    if config.option.help:
        return
    home = tempfile.TemporaryDirectory(prefix="refsat-")
    config.add_cleanup(home.cleanup)
    set_hypothesis_home_dir(home.name)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # So that children are cleaned up.
    try:
        orders = getattr(config, "workerinput", {}).get("refsat") or _orders(config)
        runner = Runner(Settings(**orders["settings"]), orders["known"])
        config.add_cleanup(runner.close)
        config.pluginmanager.register(Trying(runner, orders["rules"]))
        if not hasattr(config, "workerinput"):
            config.pluginmanager.register(Reporting(config, runner, orders))
    except InputError as error:
        raise pytest.UsageError(printable(str(error))) from None


def _orders(config: pytest.Config) -> dict[str, Any]:
    """What the controller settles for every worker: the settings, the rules and which may fail."""
    settings, path = settings_of(config), option(config, "known-failures")
    rules = list(all_rules())
    known = []
    if path and (os.path.exists(path) or not option(config, "write-known-failures")):
        known = read_known(path, rules)
    patterns = [load_case(settings.replay).rule] if settings.replay else option(config, "rule")
    for pattern in patterns or ():
        if not any(_matches(name, pattern) for name in rules):
            raise InputError(f"no rule matches {pattern!r}; docs/rules.md lists them")
    rules = [name for name in rules if any(_matches(name, one) for one in patterns or "*")]
    index, shards = option(config, "shard") or (1, 1)
    return {"settings": asdict(settings), "known": known, "rules": rules[index - 1 :: shards]}


def _matches(name: str, pattern: str) -> bool:
    return fnmatchcase(name, f"{pattern}.*" if pattern in LEVELS else pattern)


def _rule(item: pytest.Item) -> Rule | None:
    return getattr(getattr(item, "function", None), "rule", None)


class Trying:
    """Runs wherever tests do."""

    def __init__(self, runner: Runner, rules: list[str]) -> None:
        self.runner, self.rules = runner, rules

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, config: pytest.Config, items: list[Any]) -> None:
        ruled = {rule.name: item for item in items if (rule := _rule(item))}
        chosen = [ruled[name] for name in self.rules if name in ruled]
        config.hook.pytest_deselected(items=[one for one in ruled.values() if one not in chosen])
        items[:] = [item for item in items if not _rule(item)] + chosen
        if fuzz := self.runner.settings.fuzz:
            rules = [item.function.rule for item in chosen]
            on = [r for r in rules if r.level in self.runner.levels and type(r.cases) is not Listed]
            workers = getattr(config, "workerinput", {}).get("workercount", 1)
            self.runner.fuzz_seconds = fuzz * min(1, workers / max(1, len(on)))

    @pytest.fixture(scope="session")
    def settings(self) -> Settings:
        return self.runner.settings

    @pytest.fixture
    def try_rule(self, request: pytest.FixtureRequest) -> Callable[[Rule], None]:
        def try_rule(rule: Rule) -> None:
            outcome = self.runner.try_rule(rule, request.getfixturevalue)
            unusable = self.runner.unusable
            request.node.stash[_SENT] = {
                "outcome": vars(outcome),
                "unusable": unusable and (str(unusable), unusable.exit_status),
            }
            if outcome.status == "not run":
                pytest.skip(outcome.message)
            if outcome.status in ("advisory", "known"):
                pytest.xfail(f"{outcome.status}: {outcome.statement}")
            if outcome.status in FAILING:
                pytest.fail(outcome.message, pytrace=False)

        return try_rule

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item, call: pytest.CallInfo[None]
    ) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if call.when == "call" and (rule := _rule(item)):
            crashed = Outcome(rule.name, rule.statement, "error", report.longreprtext)
            vars(report)["refsat"] = item.stash.get(_SENT, {"outcome": vars(crashed)})
        return report


class Reporting:
    """Runs on the controlling machine, where failures are saved."""

    def __init__(self, config: pytest.Config, runner: Runner, orders: dict[str, Any]) -> None:
        self.config, self.runner, self.orders = config, runner, orders
        settings = runner.settings
        subject = runner.solver.name if "answers" in runner.levels else settings.structure_port
        self.report = Report(settings, subject or "", runner.levels)
        self.exit_status = 1

    @pytest.hookimpl(optionalhook=True)
    def pytest_configure_node(self, node: Any) -> None:
        node.workerinput["refsat"] = self.orders

    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionstart(self) -> None:
        remote = any(not spec.endswith("popen") for spec in self.config.getoption("tx", None) or ())
        try:
            if not remote and not self.config.option.collectonly:
                self.runner.probe()
        except Unusable as unusable:
            self.report.problems.append(str(unusable))
            self.exit_status = unusable.exit_status

    @pytest.hookimpl(tryfirst=True)
    def pytest_collection(self) -> bool | None:
        return True if self.report.problems else None  # With True, pytest skips this stage.

    pytest_runtestloop = pytest_collection

    def pytest_report_header(self) -> str:
        settings = self.runner.settings
        return printable(
            f"refsat: {self.report.subject}, effort {settings.effort}, seed {settings.seed},"
            f" levels {', '.join(self.runner.levels)}"
        )

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if sent := vars(report).pop("refsat", None):
            self.report.add(Outcome(**sent["outcome"]))
            if sent.get("unusable"):
                message, self.exit_status = sent["unusable"]
                self.report.problems.append(message)

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if self.config.option.collectonly:
            return
        if session.exitstatus not in (0, 1, 5) and not self.report.having(*FAILING):
            self.report.problems.append("the run was cut short")
        self._write_files()
        if session.exitstatus in (0, 1, 5):
            others_failed = session.testsfailed > self.reported_failures
            session.exitstatus = (
                self.exit_status if others_failed or not self.report.conforms else 0
            )

    def _write_files(self) -> None:
        report = self.report
        self.reported_failures = len(report.having(*FAILING))
        try:
            if option(self.config, "write-known-failures") and not report.checked_nothing:
                failed, stale = report.having("failed"), report.having("stale")
                update_known(
                    option(self.config, "known-failures"),
                    {outcome.rule: outcome.statement for outcome in failed},
                    [outcome.rule for outcome in stale],
                )
                for outcome in failed + stale:
                    outcome.status = "known" if outcome.status == "failed" else "passed"
            if path := option(self.config, "report"):
                report.write_json(path)
        except OSError as error:
            report.problems.append(f"cannot write {error.filename}: {error.strerror}")
            self.exit_status = 2

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        if not self.config.option.collectonly:
            if terminalreporter.reportchars == "wfE":  # Our table says the same, more briefly.
                terminalreporter.reportchars = "wE"
            terminalreporter.section("refsat")
            terminalreporter.write_line(self.report.text())

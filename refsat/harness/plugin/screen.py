"""What the user sees. Without -v, pytest itself says nothing about the suite's rules."""

from collections.abc import Generator
from typing import Any

import pytest

from refsat.core import progress
from refsat.core.errors import printable
from refsat.harness.engine.rules import level_of
from refsat.harness.findings.summary import summary_of
from refsat.harness.plugin.controller import Controller
from refsat.harness.plugin.worker import rule_of


class Screen:
    def __init__(self, config: pytest.Config, controller: Controller) -> None:
        self.config, self.controller, self.report = config, controller, controller.report
        self.is_verbose = config.option.verbose > 0 or config.option.collectonly
        self.has_heading = config.option.verbose >= 0
        if not self.is_verbose:
            config.option.verbose = -2

    @pytest.hookimpl(wrapper=True)
    def pytest_sessionstart(self) -> Generator[None, None, None]:
        if not self.is_verbose:
            self.config.pluginmanager.unregister(name="terminaldistreporter")
        yield
        settings, session = self.report.settings, self.controller.session
        saved = [one.rule for one in self.controller.saved.values()]
        chosen = set(map(level_of, saved or self.controller.orders.mine))
        levels = ", ".join(level for level in session.levels if level in chosen) or "none"
        how = f"effort {settings.effort}, seed {settings.seed}, levels {levels}"
        lines = [f"refsat: {self.report.subject}, {how}", *self.controller.opening_lines]
        if self.has_heading and (
            terminal := self.config.pluginmanager.get_plugin("terminalreporter")
        ):
            terminal.write_line(printable("\n".join(lines)))

    @pytest.hookimpl(wrapper=True)
    def pytest_runtestloop(self) -> Generator[None, object, object]:
        if self.is_verbose:
            return (yield)
        with progress.showing(), progress.task(self._status):
            return (yield)

    def _status(self, seconds: float) -> str:
        controller = self.controller
        rules = [name for name in controller.orders.mine if name in controller.session.rules]
        done = sum(name in controller.told for name in rules)
        runs = sum(tally.cases for tally in controller.results.tallies.values())
        runs += sum(loop.done for loop in controller.session.loops)
        failed = f", {count} failed" if (count := len(controller.failed_rules())) else ""
        return f"{done} of {len(rules)} rules{failed}, {progress.amount(runs, 'runs', seconds)}"

    @pytest.hookimpl(tryfirst=True)
    def pytest_report_teststatus(self, report: pytest.TestReport) -> tuple[str, str, str] | None:
        rule = rule_of(report.nodeid)
        if rule and (not self.is_verbose or rule.level not in self.report.levels):
            return "", "", ""
        return None

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_sessionfinish(self, session: pytest.Session) -> Generator[None, object, object]:
        """This comes after all that pytest has to say."""
        terminal: Any = self.config.pluginmanager.get_plugin("terminalreporter")
        if terminal and terminal.reportchars == "wfE":  # The findings say the same, more briefly.
            terminal.reportchars = "wE"
        if terminal and not self.is_verbose and self.controller.failed_rules():
            terminal.write_sep = lambda *arguments, **markup: None  # That it stopped is no news.
        result = yield
        if terminal and not self.config.option.collectonly:
            terminal.write_line(summary_of(self.report, self.is_verbose))
        return result

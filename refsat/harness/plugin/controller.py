"""The plugin's part on the controlling machine, where results arrive and the findings are made."""

import pickle
import shlex
import time
from collections.abc import Generator
from dataclasses import replace
from typing import Any

import pytest

from refsat.core import progress
from refsat.core.errors import InputError
from refsat.harness.engine.results import Results
from refsat.harness.errors import Unusable
from refsat.harness.findings.known import update_known
from refsat.harness.findings.outcome import Status
from refsat.harness.findings.report import Report
from refsat.harness.levels.rule_book import all_rules
from refsat.harness.plugin import opening
from refsat.harness.plugin.junit import restate_junit
from refsat.harness.plugin.options import option, replaced_options
from refsat.harness.plugin.orders import SESSION, Orders
from refsat.harness.plugin.other_hosts import has_remote_workers, point_at_its_own_suite
from refsat.harness.plugin.scheduling import ByBatch
from refsat.harness.plugin.worker import rule_of
from refsat.harness.suite import replay
from refsat.harness.suite.conclusion import add_notes, conclude, grouping_for
from refsat.harness.suite.session import Session
from refsat.harness.suite.vary_auto import learn_options

CUT_SHORT = "the run was cut short"
_ENDED = (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED, pytest.ExitCode.NO_TESTS_COLLECTED)


class Controller:
    def __init__(self, config: pytest.Config, orders: Orders) -> None:
        self.config, self.started = config, time.monotonic()
        self.is_verbose: bool = config.option.verbose > 0
        self.saved = replay.saved_cases(orders.settings.replay)
        self.orders = replace(
            orders, settings=replay.as_they_were_found(orders.settings, self.saved)
        )
        config.stash[SESSION] = session = Session(self.orders.settings, orders.known)
        self.report = Report(session.settings, session.subject_name, session.levels, all_rules())
        self.report.chosen, self.report.notes = orders.chosen, replaced_options(config)
        self.results, self.last_time = Results(), Results()
        self.told: dict[str, pytest.TestReport | None] = {}  # The rules that have had their turn.
        self.opening_lines: list[str] = []
        self.exit_status = 1
        self.tests: pytest.Session | None = None
        self.is_over = self.has_lost_a_worker = self.other_tests_failed = False

    @property
    def session(self) -> Session:
        return self.config.stash[SESSION]

    @property
    def seconds_left(self) -> float | None:
        seconds = self.report.settings.budget
        return seconds and seconds - (time.monotonic() - self.started)

    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionstart(self, session: pytest.Session) -> None:
        self.tests = session
        if self.config.option.collectonly:
            return
        try:
            self._open()
        except (Unusable, InputError) as error:
            self._give_up(str(error), getattr(error, "exit_status", 2))
        except KeyboardInterrupt:  # So early, pytest would end with no summary.
            self._give_up(CUT_SHORT, pytest.ExitCode.INTERRUPTED)

    def _give_up(self, problem: str, exit_status: int) -> None:
        self.report.problems.append(problem)
        self.exit_status, self.is_over = exit_status, True

    def _open(self) -> None:
        settings = self.orders.settings
        if settings.vary_auto and not settings.has_solver:
            raise InputError("--vary-auto needs --solver. A library takes --vary-env")
        if has_remote_workers(self.config) and not (settings.vary_auto or settings.replay):
            return
        if settings.has_solver:
            self._open_solver()
        if settings.replay:
            self._replay()
            return
        self.last_time = replay.still_failing(self.session, self.orders.mine)
        for tally in self.last_time.tallies.values():
            self.opening_lines += [
                f"The case in {one.case.origin} still fails." for one in tally.failures
            ]
        self.is_over = self.config.option.maxfail == 1 and self.session.has_failed(self.last_time)
        if self.orders.seconds and self.seconds_left is not None:
            self.orders = replace(
                self.orders, seconds=min(self.orders.seconds, max(self.seconds_left, 0))
            )

    def _open_solver(self) -> None:
        solver = opening.solver_of(self.session)
        self.opening_lines += filter(None, [solver.description])
        if self.orders.settings.vary_auto:
            settings, learnt = learn_options(solver)
            self.opening_lines += opening.learnt_lines(learnt, self.is_verbose)
            self.orders, self.report.settings = replace(self.orders, settings=settings), settings
            self.session.close()
            self.config.stash[SESSION] = Session(settings, self.orders.known)
        workers = len(self.config.getoption("tx", None) or ()) or 1
        self.opening_lines += opening.warning_of_length(self.session, self.orders.mine, workers)

    def _replay(self) -> None:
        self.is_over = True
        cases = {folder: one for folder, one in self.saved.items() if one.rule in self.orders.mine}
        self.results, left_out = replay.replay(self.session, cases)
        left_out |= dict.fromkeys(self.saved.keys() - cases, "its rule was not chosen")
        self.told = dict.fromkeys(self.results.tallies)
        self.report.notes += [
            f"{folder} was left out: {why}." for folder, why in sorted(left_out.items())
        ]
        if len(self.saved) > 1:
            judged = len(self.saved) - len(left_out)
            self.report.notes.append(f"The run judged {judged} of {len(self.saved)} saved cases.")

    @pytest.hookimpl(tryfirst=True)
    def pytest_collection(self) -> bool | None:
        return True if self.is_over else None  # With True, pytest skips this stage.

    pytest_runtestloop = pytest_collection

    @pytest.hookimpl(optionalhook=True)
    def pytest_xdist_make_scheduler(self, log: Any) -> ByBatch | None:
        """However the user would divide the tests, rules that share their runs stay together."""
        return (
            None
            if self.config.getoption("dist") == "each"
            else ByBatch(self.config, log, self.orders)
        )

    @pytest.hookimpl(optionalhook=True)
    def pytest_xdist_newgateway(self, gateway: Any) -> None:
        if has_remote_workers(self.config):
            point_at_its_own_suite(self.config, gateway)

    @pytest.hookimpl(optionalhook=True)
    def pytest_configure_node(self, node: Any) -> None:
        node.workerinput["refsat"] = pickle.dumps(self.orders)

    @pytest.hookimpl(optionalhook=True)
    def pytest_testnodedown(self, error: object) -> None:
        self.has_lost_a_worker |= bool(error) and not (self.is_over or self._has_failed_enough())

    def pytest_internalerror(self) -> None:
        self.has_lost_a_worker = True

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        sent, rule = vars(report).pop("refsat", None), rule_of(report.nodeid)
        if not (sent and rule):
            self.other_tests_failed |= report.failed
            return
        self.results.add(pickle.loads(sent) if isinstance(sent, bytes) else sent)
        # With -x, one test runs every campaign, and says nothing of its own rule if another fails.
        if report.failed or not self._has_failed_enough():
            self.told[rule.name] = report
        if self._has_failed_enough() and self.tests:
            self.tests.shouldfail = self.tests.shouldfail or "stopping at a failure"
            if distributor := self.config.pluginmanager.get_plugin("dsession"):
                distributor.shouldstop = self.tests.shouldfail

    def failed_rules(self) -> list[str]:
        tallies, session = self.results.tallies, self.session
        failed = (name for name, tally in tallies.items() if tally.failures or tally.error)
        return [name for name in failed if tallies[name].error or session.counts(all_rules()[name])]

    def _has_failed_enough(self) -> bool:
        return 0 < (self.config.option.maxfail or 0) <= len(self.failed_rules())

    @pytest.hookimpl(wrapper=True)
    def pytest_sessionfinish(self, session: pytest.Session) -> Generator[None, object, object]:
        if self.config.option.collectonly:
            return (yield)
        has_ended = (
            session.exitstatus in _ENDED or self._has_failed_enough()
        ) and not self.has_lost_a_worker
        self._conclude(has_ended)
        result = None
        try:
            result = yield
            if path := self.config.getoption("xmlpath", None):
                restate_junit(path, self.report)
        except OSError as error:  # pytest writes the JUnit file in this hook.
            self._give_up(f"cannot write {error.filename or 'the JUnit file'}: {error.strerror}", 2)
        self._write_report()
        if has_ended or self.has_lost_a_worker:
            has_failed = self.other_tests_failed or not self.report.conforms
            session.exitstatus = self.exit_status if has_failed else 0
        return result

    def _conclude(self, has_ended: bool) -> None:
        report, results = self.report, self.results
        results.add(self.session.interrupted)
        for name, tally in self.last_time.tallies.items():
            if not results.tallies[name].failures:
                results.tallies[name].failures += tally.failures
        grouping = grouping_for(self.session, self.config.option.maxfail == 1, self.seconds_left)
        grouping.can_run = has_ended and CUT_SHORT not in report.problems and not results.unusable
        experiments = grouping.experiments
        with (
            progress.showing(),
            progress.task(
                lambda seconds: (
                    f"examining the failures, {progress.amount(experiments.runs, 'runs', seconds)}"
                )
            ),
        ):
            conclude(report, self.session, results, self.told, grouping)
        unusable = results.unusable or (
            None if has_remote_workers(self.config) else grouping.unusable
        )
        if unusable:
            self._give_up(str(unusable), unusable.exit_status)
        if not has_ended or grouping.was_interrupted:
            self._give_up(CUT_SHORT, pytest.ExitCode.INTERRUPTED)
        self._update_known()
        add_notes(report, self.session, results)
        for name, told in self.told.items():
            if told and told.failed:
                told.longrepr = report.by_rule[name].message

    def _update_known(self) -> None:
        if not option(self.config, "--write-known-failures") or self.report.checked_nothing:
            return
        failed, stale = self.report.having(Status.FAILED), self.report.having(Status.STALE)
        (path,) = option(self.config, "--known-failures")
        try:
            update_known(
                path, {one.rule: one.statement for one in failed}, [one.rule for one in stale]
            )
        except OSError as error:
            self._give_up(f"cannot write {error.filename}: {error.strerror}", 2)
            return
        for outcome in failed + stale:
            outcome.status = Status.KNOWN if outcome in failed else Status.PASSED

    def _write_report(self) -> None:
        if not (path := option(self.config, "--report")):
            return
        try:
            self.report.write_json(path)
        except OSError as error:
            self._give_up(f"cannot write {error.filename}: {error.strerror}", 2)
        if path.lower().endswith((".html", ".htm", ".md")):
            how = f"refsat report {shlex.quote(path)} --html PAGE"
            self.report.notes.append(
                f"--report writes JSON, whatever the file's name. For a page: {how}"
            )

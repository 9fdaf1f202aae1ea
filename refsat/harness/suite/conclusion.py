"""From the results of all the campaigns to the report: the findings are made here."""

import shlex
from collections.abc import Collection

from refsat.core.results import Deadline
from refsat.harness.engine.case import Failure
from refsat.harness.engine.results import Results
from refsat.harness.errors import SuiteError, Unusable
from refsat.harness.findings.grouping import Grouping
from refsat.harness.findings.outcome import outcome_of
from refsat.harness.findings.report import Report
from refsat.harness.subjects.naming import open_solver
from refsat.harness.subjects.solver import Solver
from refsat.harness.suite.session import Session
from refsat.harness.suite.vary_auto import count_listed_options
from refsat.harness.wording import counted

SHRINK_SECONDS = 10  # Of work, for each finding.


def conclude(
    report: Report, session: Session, results: Results, told: Collection[str], grouping: Grouping
) -> None:
    """The report gets an outcome for each rule that was `told` or has failed, and the findings."""
    tallies = results.tallies
    report.cases = {name: tally.cases for name, tally in tallies.items()}
    failures: dict[bool, list[Failure]] = {True: [], False: []}
    for name, rule in session.rules.items():
        if name in tallies and name not in session.known:
            failures[session.is_required(rule)] += tallies[name].failures
    try:
        grouping.add_all(failures[True])
        required = list(grouping.findings)
        grouping.add_all(failures[False], is_advice=True)
    except SuiteError as error:
        report.problems.append(
            f"the suite is at fault, not the solver. Please report this.\n{error}"
        )
        required = grouping.findings
    for finding in grouping.in_order():
        counts = finding in required or any(
            session.counts(session.rules[one.rule]) for one in finding.failures
        )
        (report.findings if counts else report.advice).append(finding)
    for finding in report.findings:  # The rule that states a fault most exactly has failed too.
        if finding.rule in report.chosen and not tallies[finding.rule].failures:
            tallies[finding.rule].failures.append(finding.failure)
    for name, rule in report.rules.items():
        if name in told or (name in tallies and (tallies[name].failures or tallies[name].error)):
            report.by_rule[name] = outcome_of(
                rule, tallies[name], name in session.known, session.is_required(rule)
            )
            if report.findings and (tallies[name].broken_first or tallies[name].not_run):
                report.unasked.add(name)
    report.save({name: tally.unanswered for name, tally in tallies.items() if tally.unanswered})


def grouping_for(session: Session, stops_early: bool, seconds_left: float | None) -> Grouping:
    """Whoever stops at the first failure, or gives a budget, wants less time spent on shrinking."""
    budget, deadline = SHRINK_SECONDS / 2 if stops_early else SHRINK_SECONDS, Deadline()
    if seconds_left is not None and session.settings.budget:
        seconds = max(seconds_left, session.settings.budget / 3, 5)
        budget, deadline = min(budget, seconds / 8), Deadline(seconds)
    if session.settings.replay:
        return Grouping(session.experiments(deadline), budget=0, may_replace=False)
    return Grouping(session.experiments(deadline), budget)


def add_notes(report: Report, session: Session, results: Results) -> None:
    """A pass says what it reached."""
    settings = session.settings
    if settings.budget and results.planned and not settings.fuzz:
        tried = (results.planned - results.left) * 100 // results.planned
        report.notes.append(
            f"In its --budget of {settings.budget:g} s, the run tried {tried}% of its cases."
        )
    if settings.replay or not report.conforms:
        return
    report.notes += sorted(results.remarks)
    if results.conflicts:
        report.notes.append(
            f"The longest search had about {results.conflicts:,} conflicts or lemmas."
        )
    if settings.varies:
        count = len(settings.learnt_options) + len(settings.vary) + len(settings.vary_env)
        report.notes.append(f"The run varied {counted(count, 'option')}.")
    elif not settings.tests_reference:
        report.notes.append(f"No option was varied.{_how_to_vary(session)}")


def _how_to_vary(session: Session) -> str:
    settings = session.settings
    if not settings.solver or settings.vary_auto or open_solver not in session.patience:
        return ""
    solver = session.patience[open_solver].subject
    assert isinstance(solver, Solver)
    try:
        count = count_listed_options(solver)
    except Unusable:
        return ""
    if not count:
        return ""
    command = shlex.join(["refsat", "conform", "--solver", settings.solver, "--vary-auto"])
    return (
        f" The solver lists {count}, and code that only long searches run may not have been"
        f" reached. To vary them:\n    {command}"
    )

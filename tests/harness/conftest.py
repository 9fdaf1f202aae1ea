import os
import shlex
import subprocess
import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pycosat
import pytest

from refsat.harness.engine.campaign import listed
from refsat.harness.engine.patience import Patience
from refsat.harness.findings.grouping import Grouping
from refsat.harness.findings.report import Report
from refsat.harness.levels.rule_book import all_rules
from refsat.harness.settings import Effort, Settings
from refsat.harness.suite.conclusion import conclude
from refsat.harness.suite.session import Session


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def broken(tmp_path):
    """The command of the solver with a given fault. It starts quickly, without site-packages."""
    folder = tmp_path / "a solver's földer"
    folder.mkdir()
    (folder / "broken.py").symlink_to(Path(__file__).with_name("broken.py"))
    path = f"PYTHONPATH={os.path.dirname(pycosat.__file__)}"
    words = ["env", path, sys.executable, "-S", str(folder / "broken.py")]
    return lambda fault: shlex.join([*words, fault])


def concluded(session, results, names, examine, shrink_seconds):
    report = Report(session.settings, session.subject_name, session.levels, all_rules())
    report.chosen = names
    grouping = Grouping(session.experiments(), shrink_seconds)
    grouping.can_run = examine
    conclude(report, session, results, names, grouping)
    return report


@pytest.fixture
def try_rules():
    """Try some rules in this process, at quick effort, and give the report.

    By default the run ends at its first failure and makes no experiment on it, which costs least.
    `examine` has all the cases tried and the failures diagnosed and grouped, as a user's run does.
    `shrink_seconds` has them shrunk as well. Other keywords are fields of `Settings`.
    """

    def try_rules(names, solver=None, shrink_seconds=0, examine=False, effort="quick", **fields):
        settings = Settings(solver, effort=Effort(effort), **fields)
        examine = examine or shrink_seconds > 0
        rules = [all_rules()[name] for name in names]
        campaigns = list(dict.fromkeys(one for rule in rules for one in rule.campaigns))
        with closing(Session(settings)) as session:
            results = session.run(campaigns, rules, until_failure=not examine)
            if results.unusable:
                raise results.unusable
            return concluded(session, results, names, examine, shrink_seconds)

    return try_rules


@pytest.fixture
def try_rule(try_rules):
    """As `try_rules`, but it takes one rule and gives its outcome."""
    return lambda name, *more, **keywords: try_rules([name], *more, **keywords).by_rule[name]


@pytest.fixture
def try_cases():
    """Have a rule, or all of a level, judge your own formulas, scripts or calls. Give the report.

    A `subject` that is already open takes the place of the one that the settings name.
    """

    def try_cases(chosen, contents, subject=None, shrink_seconds=0, **fields):
        settings = Settings(**fields)
        rules = [r for r in all_rules().values() if chosen in (r.name, r.level) and not r.ours]
        source = listed(lambda settings: [(content,) for content in contents])
        campaign = replace(rules[0].campaign, source=source, last_share=None)
        with closing(Session(settings)) as session:
            if subject:
                session.patience[campaign.subject] = Patience(subject, settings, session.limits)
            loop = session.loop(campaign, rules)
            while not loop.is_over:
                loop.step()
            names = [rule.name for rule in rules]
            return concluded(session, loop.results, names, shrink_seconds > 0, shrink_seconds)

    return try_cases


@pytest.fixture
def conform():
    """Run `refsat conform` as a user would, at quick effort."""

    def conform(*arguments):
        command = [sys.executable, "-m", "refsat", "conform", "--effort=quick", *arguments]
        done = subprocess.run(command, capture_output=True, text=True, timeout=200)
        return done.returncode, done.stdout + done.stderr

    return conform

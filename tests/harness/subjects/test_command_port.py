"""Ports in processes of their own, well behaved and not."""

import shlex
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import psutil
import pytest

from refsat.formats.protocol import read_request
from refsat.harness.errors import Unusable
from refsat.harness.settings import Settings
from refsat.harness.subjects.command_port import CommandPort
from refsat.harness.suite.replay import replay, saved_cases
from refsat.harness.suite.session import Session

SCRIPT = tuple(map(read_request, ["reset 3", "add 1 1 2 0", "decide 3", "backtrack 0"]))

SCANNING = """
class Scanning:
    def __init__(self, assignment):
        self.values, self.clauses = assignment.values, {}
        print("this does not disturb the protocol")

    def add(self, number, literals):
        self.clauses[number] = literals

    def backtrack(self, undone):
        pass

    def assign(self, literal):
        left = {
            number: [x for x in clause if self.values[x] is not False] or [0]
            for number, clause in self.clauses.items() if -literal in clause
        }
        return [(n, x[0]) for n, x in left.items() if len(x) == 1 and not self.values[x[0]]]

class Faulty(Scanning):
    def assign(self, literal):
        return super().assign(literal)[:1]
"""


@pytest.fixture(autouse=True)
def no_process_is_left():
    before = set(psutil.Process().children())
    yield
    assert set(psutil.Process().children()) <= before


def shell_port(cases, hello="port 1 other"):
    loop = (
        f"while read word rest; do case $word in hello) echo {hello};; {cases} esac; echo ok; done"
    )
    return shlex.join(["sh", "-c", loop])


@pytest.mark.parametrize(
    ("action", "account"),
    [
        ("echo oops >&2; kill -SEGV $$", "killed by SIGSEGV"),
        ("echo oops >&2; exit 3", "exited with status 3.\nOn standard error it printed:\n    oops"),
        ("sleep 60", "gave no answer"),
        ("yes unit 1 2", "printed more than 1 MiB"),
        ("echo undone", "'undone' does not start with `ok`"),
    ],
)
def test_a_breakdown_is_reported_and_shrunk(action, account, try_cases):
    subjects = {"structures": shell_port(f"backtrack) {action};;")}
    seconds = 1 if "sleep" in action else 30
    report = try_cases("structures", [SCRIPT], None, 600, subjects=subjects, time_limit=seconds)
    (finding,) = report.findings
    assert finding.rule == "structures.protocol" and account in finding.failure.broken.message
    assert list(map(str, finding.failure.case.content)) == ["reset 1", "decide 1", "backtrack 0"]


def test_state_that_outlives_a_reset(try_cases):
    subjects = {"structures": shell_port("backtrack) [ $seen ] && exit; seen=1;;")}
    (finding,) = try_cases("structures", [SCRIPT, SCRIPT], None, 600, subjects=subjects).findings
    assert [step.word for step in finding.failure.case.content].count("backtrack") == 2


@pytest.mark.parametrize(
    ("command", "cause", "status"),
    [
        ("no-such-port", "cannot start", 2),
        ("true", "exited with status 0", 1),
        (shell_port("", "port 9 WL"), "version '9'", 1),
        (shell_port("", "port 1 XL"), "claims to be 'XL'", 1),
        ("py:no_such_module:Port", "No module named", 2),
    ],
)
def test_a_port_that_cannot_be_used(command, cause, status):
    with pytest.raises(Unusable, match=cause) as caught:
        CommandPort(command, seconds=30)
    assert caught.value.exit_status == status


@pytest.fixture
def module(tmp_path, monkeypatch):
    (tmp_path / "mine.py").write_text(SCANNING)
    monkeypatch.chdir(tmp_path)


def test_a_bare_class_passes_and_is_told_what_went_unchecked(module, try_rules):
    names = [f"structures.{name}" for name in ("report-complete", "report-sound", "deletion")]
    report = try_rules(names, subjects={"structures": "py:mine:Scanning"})
    complete, sound, deletion = map(report.by_rule.get, names)
    assert (complete.status, sound.status, deletion.status) == ("passed", "passed", "not run")
    assert complete.formulas > 30 and sound.formulas == 0
    assert "does not offer `delete`" in deletion.message


def test_a_failure_can_be_piped_to_the_port_and_replayed(module, try_rule):
    name, subjects = "structures.report-complete", {"structures": "py:mine:Faulty"}
    outcome = try_rule(name, subjects=subjects, shrink_seconds=600)
    assert "is false @" in " ".join(outcome.message.split())
    script = Path(outcome.saved, "script.txt").read_bytes()
    serve = [sys.executable, "-m", "refsat", "serve", "WL"]
    assert subprocess.run(serve, input=script, capture_output=True).stdout.count(b"unit") == 2
    for settings, failures in (Settings(subjects=subjects), 1), (Settings(), 0):
        with closing(Session(settings)) as session:
            tally = replay(session, saved_cases([outcome.saved]))[0].tallies[name]
        assert (tally.checked, len(tally.failures)) == (1, failures)


def test_a_fault_in_a_later_script_is_not_lost_after_its_rule_has_passed(try_cases):
    subjects = {"structures": shell_port("")}  # It never reports anything.
    unit = (*SCRIPT, read_request("decide -1"))
    assert try_cases("structures", [SCRIPT], subjects=subjects).conforms
    report = try_cases("structures", [SCRIPT, unit], subjects=subjects)
    assert [outcome.rule for outcome in report.having("failed")] == ["structures.report-complete"]

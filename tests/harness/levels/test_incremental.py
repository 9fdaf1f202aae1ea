"""The level `incremental`, from naming a subject to the program that shows its fault.

Most tests give it their own calls. The matrix shows that it finds such calls by itself.
"""

import json
import shlex
import subprocess
import sys
from contextlib import closing
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from refsat.checks.incremental.calls import Call
from refsat.harness.errors import Unusable
from refsat.harness.failure import Symptom
from refsat.harness.levels.rule_book import all_rules
from refsat.harness.settings import Settings
from refsat.harness.suite.session import Session
from tests.faults import incremental
from tests.faults.patches import Edit, catalogue

PATCHES = {patch.name: patch for patch in catalogue()}
RULES = {name: rule for name, rule in all_rules().items() if rule.level == "incremental"}
QUERIES = "p inccnf\n1 2 0\na 3 0\n-4 -5 0\n-1 6 0\na 5 7 4 0\na 0\n2 7 0\na -2 0\n"


@pytest.fixture(scope="module")
def subject(need, tmp_path_factory):
    """What to give --incremental for a patch of the catalogue, with further edits of ipasir.c."""

    @cache
    def subject(name, kind=None, *edits):
        need("cc")
        patch = PATCHES[name]
        more = [Edit("ipasir.c", old, [new]) for old, new in edits]
        patch = replace(patch, subject=kind or patch.subject, edits=patch.edits + more)
        return incremental.built(patch, tmp_path_factory.mktemp("lib"))

    return subject


def calls_in(script):
    """A call such as `2:add 1` is of the second solver."""
    calls = []
    for text in f"init; {script}".split("; "):
        solver, _, text = text.rpartition(":")
        word, *numbers = text.split()
        calls.append(Call(word, int(solver or 1), tuple(map(int, numbers))))
    return tuple(calls)


@pytest.fixture
def findings(try_cases):
    """Those of one script, shrunk, by the names of their rules."""

    def findings(named, script, **fields):
        fields |= {"subjects": {"incremental": named}, "shrink_seconds": 30}
        report = try_cases("incremental", [calls_in(script)], **fields)
        assert not report.checked_nothing
        found = report.findings + report.advice
        return {finding.rule.removeprefix("incremental."): finding for finding in found}

    return findings


def saved(finding, file):
    return Path(finding.saved, file).read_bytes()


def status_of(program, library):
    Path("program.c").write_bytes(program)
    subprocess.run(["cc", "-Wall", "-Werror", "program.c", library, "-o", "program"], check=True)
    return subprocess.run(["./program"], capture_output=True).returncode


CONFLICT = "add 1 2 3; add 1 2 -3; assume -1; solve"
TWO_SOLVERS = "begin -1; 2:init; 2:add 2; add 3; 2:assume -2; 2:solve"


@pytest.mark.parametrize(
    ("fault", "script", "rule"),
    [
        ("assumptions-kept", "add 2 3; add 1; assume -1; solve; solve", "verdict"),
        ("val-returns-sign", "add 3; solve; val 3", "values"),
        ("core-lacks-fixed", "add -2; assume 1 2; solve; failed 1 2", "core"),
        ("assumption-levels-overflow", "assume 1 1 1 1; solve", "returns"),
        ("terminate-sticks", "terminate 1; stop 1 1; solve; solve", "resumes"),
        ("learn-one-too-long", f"learn 1 1; {CONFLICT}", "learnt-length"),
        ("learn-without-assumptions", f"learn 1 9; {CONFLICT}", "learnt-follows"),
        ("shared-clause-buffer", TWO_SOLVERS, "independent"),
    ],
)
def test_the_saved_program_fails_only_with_the_fault(subject, findings, fault, script, rule):
    sound = subject("minilibrary", "incremental")
    assert findings(sound, script) == {}
    ((name, finding),) = findings(subject(fault, "incremental"), script).items()
    assert (name, finding.diagnosis.part) == (rule, "interface")
    program = saved(finding, "program.c")
    assert status_of(program, subject(fault, "incremental")) != 0 == status_of(program, sound)


def test_the_saved_python_program_fails_only_with_the_fault(subject, findings):
    named = subject("class-stale-core")
    finding = findings(named, "add 1; assume -1 2; solve; add -1; solve; core")["core-assumed"]
    program = [sys.executable, "-B", Path(finding.saved, "program.py")]
    assert b"AssertionError" in subprocess.run(program, capture_output=True).stderr
    wrapper = incremental.home("incremental:class") / "wrapper.py"
    Path(named.split(":")[1]).write_text(wrapper.read_text())
    assert subprocess.run(program).returncode == 0


def test_what_a_fresh_solver_gets_wrong_is_not_blamed_on_the_interface(subject, findings):
    named = subject("minilibrary", "incremental", ("return verdict;", "return 10;"))
    finding = findings(named, "add 1; solve; assume -1; solve")["verdict"]
    assert (finding.diagnosis.part, finding.failure.kind) == ("search", Symptom.FALSE_SAT)


def test_a_crash_on_the_empty_formula_is_not_blamed_on_another_solver(subject, findings):
    crash = "s->calls++;", "if (!s->variables.size) abort(); s->calls++;"
    named = subject("minilibrary", "incremental", crash)
    ((name, finding),) = findings(named, "add -1; 2:init; 2:solve").items()
    assert name == "returns" and saved(finding, "calls.txt").endswith(b"1\ninit 1\nsolve 1\n")


def test_a_hang_is_a_finding(subject, findings):
    hang = "s->calls++;", "while (*(volatile unsigned *)&s->calls) {} s->calls++;"
    named = subject("minilibrary", "incremental", hang)
    finding = findings(named, "solve; solve", time_limit=0.2)["returns"]
    assert finding.failure.kind is Symptom.TIME and b"alarm(" in saved(finding, "program.c")


def results_of(named, kind, **fields):
    """Of one kind of use, judged by every rule."""
    rules = list(RULES.values())
    campaigns = [one for one in rules[0].campaigns if one.name == f"incremental {kind}"]
    with closing(Session(Settings(subjects={"incremental": named}, **fields))) as session:
        return session.run(campaigns, rules, until_failure=True).tallies.values()


def test_a_search_without_backjumps_is_slow_and_not_hung(subject):
    def tallies(work):
        edit = "s->calls++;", f"s->calls++; {work}"
        return results_of(subject("minilibrary", "incremental", edit), "revival", time_limit=0.3)

    steps = "1e3 * (1LL << (s->variables.size < 240 ? s->variables.size / 6 : 40))"
    slow = tallies(f"for (volatile double n = {steps}; n > 0;) n--;")
    assert any(one.unanswered for one in slow) and not any(one.failures for one in slow)
    hung = tallies("for (volatile bool is_on = s->variables.size > 80; is_on;) {}")
    assert {failure.kind for one in hung for failure in one.failures} == {Symptom.TIME}


@pytest.mark.parametrize(
    "kind", ["incremental:archive", "incremental:command", "pysat:glucose4", "refsat:jquest"]
)
def test_each_kind_of_subject_answers_a_file_of_queries(subject, need, refsat_command, kind):
    need("c++")
    named = subject("minilibrary", kind) if kind.startswith("incremental") else kind
    Path("all.icnf").write_text(QUERIES)
    status, _, errors = refsat_command("shrink", "all.icnf", "--incremental", named)
    assert status == 2 and "nothing to shrink" in errors


def test_shrink_leaves_the_fewest_calls(subject, refsat_command):
    Path("all.icnf").write_text(QUERIES)
    options = "--incremental", subject("command-core-negated"), "--output"
    status, output, _ = refsat_command("shrink", "all.icnf", *options, "small.icnf")
    assert status == 0 and "(incremental.core-assumed)" in output
    assert Path("small.icnf").read_text() == "p inccnf\n-1 0\na 1 0\n"
    folder = Path("refsat-failures/incremental.core-assumed")
    assert refsat_command("shrink", folder / "calls.txt", *options, "calls.txt")[0] == 0
    assert Path("calls.txt").read_text() == (folder / "calls.txt").read_text()


@pytest.mark.parametrize(
    ("named", "message"),
    [
        ("incremental", "it lacks ipasir_failed"),
        ("incremental:archive", "it lacks ipasir_failed"),
        ("notes.txt", "cannot load notes.txt: it is no library"),
        ("none.so", "cannot load none.so: No such file"),
        ("./none {icnf}", "./none"),
        ("pysat:none", "PySAT has no solver of that name"),
        ("py:json:JSONDecoder", "it lacks add_clause, solve, get_model, get_core"),
        ("refsat:dpll", "dpll"),
    ],
)
def test_an_unusable_subject_is_a_usage_error(subject, need, named, message, try_rule):
    Path("notes.txt").write_text("These are no machine's instructions.\n" * 3)
    if named.startswith("incremental"):
        need("c++")
        named = subject("minilibrary", named, ("int ipasir_failed(", "int failed("))
    with pytest.raises(Unusable) as caught:
        try_rule("incremental.verdict", subjects={"incremental": named})
    assert caught.value.exit_status == 2 and message in str(caught.value)


def test_a_run_makes_one_finding_that_replays_until_it_is_mended(subject, conform):
    library = Path("lib mine.so")
    library.symlink_to(subject("assumptions-kept"))
    status, output = conform("--incremental", library, "--report=report.json", "-n1")
    (finding,) = json.loads(Path("report.json").read_text())["findings"]
    assert (status, finding["part"], finding["rule"]) == (1, "interface", "incremental.verdict")
    assert "INTERFACE: the verdict is wrong" in output and "verdict/program.c" in output
    folder = Path(finding["saved"])
    assert len((folder / "calls.txt").read_text().splitlines()) == 6
    assert shlex.quote(f"./../../{library}") in (folder / "program.c").read_text()
    assert subprocess.run(["sh", folder / "replay.sh"], capture_output=True).returncode == 1
    library.unlink()
    library.symlink_to(subject("minilibrary", "incremental"))
    assert subprocess.run(["sh", folder / "replay.sh"], capture_output=True).returncode == 0


def test_what_a_later_case_finds_goes_to_its_own_rule(subject, try_cases):
    scripts = ["add 1; assume -2; solve", "add -2; assume 1 2; solve; failed 1 2"]
    subjects = {"incremental": subject("core-lacks-fixed")}
    report = try_cases("incremental", [*map(calls_in, scripts)], subjects=subjects)
    assert [outcome.rule for outcome in report.having("failed")] == ["incremental.core"]
    assert report.by_rule["incremental.verdict"].status == "passed"


def test_cadical_passes_every_required_rule_that_applies(need, try_rules):
    asked = [need("c++"), "-print-file-name=libcadical.a"]
    archive = subprocess.check_output(asked, text=True).strip()
    if not Path(archive).is_absolute():
        need("libcadical-dev")
    required = [name for name, rule in RULES.items() if not rule.advisory]
    report = try_rules(required, subjects={"incremental": archive})
    unpassed = [name for name in required if report.by_rule[name].status != "passed"]
    assert unpassed == ["incremental.core-assumed"]

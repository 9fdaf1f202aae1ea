"""From failures to findings, on patched copies of minisolver."""

import json
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from refsat import Formula
from tests.faults.patches import catalogue, pairs
from tests.faults.subjects import compile_patched

PATCHES = {patch.name: patch for patch in [*catalogue(), *pairs()]}


@pytest.fixture
def faulty(need, tmp_path):
    need("cc")
    return lambda name: compile_patched(PATCHES[name], tmp_path)


def findings():
    return json.loads(Path("report.json").read_text())["findings"]


def replay(*options):
    command = ["sh", f"{findings()[0]['saved']}/replay.sh", *options]
    return subprocess.run(command, capture_output=True, text=True)


def test_a_wrong_answer_leads_to_the_step_that_went_wrong(faulty, conform):
    solver = f"--solver={faulty('watches-lost-at-conflict')} {{cnf}} {{proof}} {{trace}}"
    rules = ["answers.mixed-widths", "answers.circuits", "answers.three-sat"]
    status, output = conform(solver, *(f"--rule={r}" for r in rules), "--report=report.json")
    (found,) = findings()
    assert (status, found["rule"], found["part"]) == (
        1,
        "steps.propagation-complete",
        "propagation",
    )
    failed = [r for r in json.loads(Path("report.json").read_text())["rules"] if r["saved"]]
    assert sorted(found["also"]) == [rule["rule"] for rule in failed] != []
    assert "rest of a watch list" in " ".join(output.split()) and output.count("\n") < 40
    assert Path(found["saved"], "steps.html").exists()
    assert "PROPAGATION" in replay().stdout


def test_two_faults_stay_two_with_workers_and_known_failures(faulty, conform):
    solver = f"--solver={faulty('parser-no-tabs+minimise-keeps-marks')} {{cnf}} {{proof}} {{trace}}"
    run = [solver, "--rule=answers.tabs", "--rule=steps.learn*", "--report=report.json"]
    conform(*run, "-n2")
    plain = findings()
    assert sorted(found["part"] for found in plain) == ["input", "learning"]
    Path("known").write_text("answers.tabs\n")
    conform(*run, "--known-failures=known")
    assert findings() == [found for found in plain if found["part"] == "learning"]


def test_junit_has_the_failure_that_stopped_the_run(faulty, conform):
    status, output = conform(f"--solver={faulty('parser-no-tabs')}", "-x", "--junitxml=junit.xml")
    cases = ElementTree.parse("junit.xml").findall(".//testcase[failure]")
    assert status == 1 and "INPUT" in output
    assert [case.get("name").partition("[")[2] for case in cases] == ["answers.tabs]"]


def script(text):
    Path("solver").write_text(f"#!/bin/sh\n{text}\n")
    Path("solver").chmod(0o755)


def test_a_failure_that_comes_and_goes_has_its_rate(faulty, conform):
    program = faulty("minisolver").rename("sound")
    script(
        "echo >> runs; n=$(wc -l < runs); [ $((n % 12)) = 0 ] && kill -SEGV $$\n"
        f'exec ./{program} "$1"'
    )
    output = conform("--solver=./solver", "--rule=answers.mixed-widths", "--report=report.json")[1]
    assert re.search(r"now and then.*about 1 in 1[12]\b", " ".join(output.split()))
    assert replay().returncode == 1


def test_a_case_keeps_its_seed_and_the_options_that_it_needs(faulty, conform):
    program = faulty("minisolver").rename("sound")
    script(f'case "$*" in *[13579]" "*--b*) kill -SEGV $$;; esac\nexec ./{program} "$1"')
    solver, vary = "--solver=./solver {cnf} {seed} {options}", ["--vary=--a", "--vary=--b|"]
    status, output = conform(solver, *vary, "--rule=answers.three-sat", "--report=report.json")
    assert status == 1 and "Needs --b." in output
    assert re.search(r"The seed is \d+[13579]\.", output) and replay().returncode == 1
    case = Path(findings()[0]["saved"], "case.json")
    fields = json.loads(case.read_text())
    case.write_text(json.dumps({name: fields[name] for name in fields if name != "seed"}))
    assert replay().returncode == 0


TWO_CRASHES = """
import pycosat
def overflow():
    raise OverflowError
def free_twice():
    raise MemoryError
def solve(clauses):
    if [4, -2, 3] in map(list, clauses):
        overflow()
    if [-4, 1, -3] in map(list, clauses):
        free_twice()
    return pycosat.solve(clauses)
"""


def test_crashes_are_grouped_by_their_reports(try_cases):
    Path("mine.py").write_text(TWO_CRASHES)
    fatal, others = ([4, -2, 3], [-4, 1, -3]), ([1, 2], [-1, 2])
    formulas = [Formula([clause, other]) for clause in fatal for other in others]
    report = try_cases("answers.tiny", formulas, shrink_seconds=0.01, solver="py:mine:solve")
    frames = [{one.broken.frame for one in finding.failures} for finding in report.findings]
    assert [len(some) for some in frames] == [1, 1] and frames[0] != frames[1]
    assert all(len(finding.failures) > 1 for finding in report.findings)

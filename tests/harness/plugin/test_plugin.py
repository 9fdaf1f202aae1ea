"""`refsat conform` from end to end."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import psutil
import pytest

from refsat.harness.places import CONFORMANCE

SOME = ["--rule=answers.tautology", "--rule=answers.empty-*"]


def findings(path):
    rules = json.loads(Path(path).read_text())["rules"]
    return {one["rule"]: (one["status"], one["message"], one["formulas"]) for one in rules}


def test_a_failure_is_reported_saved_and_replayed(conform, broken):
    solver = f"--solver={broken('empty-clause')}"
    status, output = conform(solver, *SOME, "--report=one.json", "--junitxml=junit.xml")
    assert status == 1
    assert "INPUT: a formula with an empty clause goes wrong" in output
    assert "Traceback" not in output and "harness" not in output
    assert len(ElementTree.parse("junit.xml").findall(".//failure")) == 1
    saved = Path("refsat-failures/answers.empty-clause").absolute()
    assert (saved / "formula.cnf").read_text() == "p cnf 0 1\n0\n"
    assert "s SATISFIABLE" in (saved / "stdout.txt").read_text()

    replay = ["sh", saved / "replay.sh"]
    again = subprocess.run(replay, capture_output=True, text=True, cwd="/")
    assert again.returncode == 1 and "(answers.empty-clause)" in again.stdout
    assert (
        subprocess.run([*replay, "--solver=pysat:minisat22"], capture_output=True).returncode == 0
    )

    assert conform(solver, *SOME, "--report=two.json", "-n2")[0] == 1
    assert findings("one.json") == findings("two.json")


def test_known_failures(conform, broken):
    known = ["--known-failures=known.txt", "--rule=answers.empty-*"]
    solver = f"--solver={broken('empty-clause')}"
    assert conform(solver, *known, "--write-known-failures")[0] == 0
    assert Path("known.txt").read_text().splitlines()[1].startswith("answers.empty-clause  # ")
    status, output = conform(solver, *known)
    assert status == 0 and "apart from its known failures" in output
    status, output = conform("--solver=py:pycosat:solve", *known)
    assert status == 1 and "listed as a known failure" in output


@pytest.mark.parametrize(
    ("arguments", "expected", "message"),
    [
        (["--solver=./missing"], 2, "cannot start ./missing: No such file"),
        (["--solver=true"], 1, "cannot answer the trivial formula"),
        (["--solver=py:nowhere:solve"], 2, "No module named 'nowhere'"),
        (["--solver=pysat:minisat22 {proof}"], 2, "writes no proofs"),
        (["--solver=true {cnf} | cat"], 2, "sh -c 'true {cnf} | cat'"),
        (["--solver=true", "--vary=a|b"], 2, "with {options} in it"),
        (["--solver=a 'b"], 2, "cannot split"),
        (["--solver=true", "--lockstep=jquest"], 2, "needs {trace}"),
        (["."], 2, "'.' belongs to no option"),
        (["--solver=cadical", "{cnf}"], 2, "'{cnf}' belongs to no option"),
        (["--rule=answers.tbas"], 2, "no rule matches"),
        (["--structure-port=true", "--rule=*.tree-*"], 1, "no rule was checked"),
        (["--solver=py:pycosat:solve", "--rule=steps"], 1, "no rule was checked"),
    ],
)
def test_one_clear_message(arguments, expected, message, conform):
    status, output = conform(*arguments)
    assert (status, output.count(message)) == (expected, 1)
    assert "Traceback" not in output


def test_shards_divide_the_rules_and_fuzzing_tries_more(conform):
    solver = "--solver=py:pycosat:solve"
    conform(solver, *SOME, "--shard=1/2", "--report=1.json", "--fuzz=1")
    conform(solver, *SOME, "--shard=2/2", "--report=2.json")
    one, two = findings("1.json"), findings("2.json")
    assert sorted([*one, *two]) == ["answers.empty-clause", "answers.empty-formula", SOME[0][7:]]
    assert json.loads(Path("1.json").read_text())["seed"] != 0
    assert one["answers.tautology"][2] >= 15


def test_an_unwritable_folder_loses_no_finding(conform, broken):
    Path("taken").touch()
    status, output = conform(f"--solver={broken('empty-clause')}", SOME[1], "--failures=taken/x")
    assert status == 1 and "cannot save taken/x" in output and "p cnf 0 1" in output


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_an_interrupt_leaves_no_child(number, broken, usual_signals):
    command = [sys.executable, "-m", "pytest", CONFORMANCE, f"--solver={broken('hang')}", SOME[0]]
    with psutil.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as run:
        children = []
        while not (children and all(child.is_running() for child in children)):
            children = run.children()
            time.sleep(0.5)
            assert run.poll() is None
        os.kill(run.pid, number)
        try:
            output = run.communicate(timeout=60)[0]
        finally:
            if run.poll() is None:
                run.kill()
    assert run.returncode == 2 and "cut short" in output and "Traceback" not in output
    assert not any(child.is_running() for child in children)


def test_another_projects_tests_are_not_disturbed():
    output = subprocess.run([sys.executable, "-m", "pytest", "--help"], capture_output=True).stdout
    assert b"--junit" in output and b"--solver" not in output


def test_the_users_own_pytest_files_are_not_read(conform, broken):
    Path("conftest.py").write_text("raise SystemExit('imported')")
    Path("pytest.ini").write_text("[pytest]\naddopts = --no-such-option")
    Path("solver").write_text(f'#!/bin/sh\nexec {broken("empty-clause")} "$1"')
    Path("solver").chmod(0o755)
    status, output = conform("--solver", "./solver", SOME[0], "-v")
    assert status == 0 and "test_degenerate.py::" in output


def test_the_users_plugins_are_loaded_only_by_name(conform, monkeypatch, tmp_path):
    for name, option in ("clashing", "--replay"), ("harmless", "--harmless"):
        Path(f"{name}.py").write_text(f"def pytest_addoption(parser): parser.addoption('{option}')")
        Path(f"{name}-1.dist-info").mkdir()
        Path(f"{name}-1.dist-info/METADATA").write_text(f"Name: {name}\nVersion: 1\n")
        Path(f"{name}-1.dist-info/entry_points.txt").write_text(f"[pytest11]\n{name} = {name}\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    run = ["--solver=py:pycosat:solve", "--rule=answers.empty-formula", "--harmless=1"]
    assert conform(*run)[0] == 2
    assert conform(*run, "-p", "harmless", "-n1")[0] == 0

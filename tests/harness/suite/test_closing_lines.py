"""A run's last lines say what it reached, and survive a file that cannot be written."""

import json
import re
from pathlib import Path

from tests.harness.variants import PROOF, build


def test_a_pass_says_what_it_reached_and_how_to_reach_more(conform):
    """The budget is spent at once, so each rule has only its first case."""
    solver = build("simplifier") + PROOF
    rules = ["--rule=proofs.written", "--rule=answers.*-clauses"]
    status, output = conform(f"--solver={solver}", *rules, "--budget=0.001", "--report=out.html")
    outcomes = json.loads(Path("out.html").read_text())["rules"]
    assert status == 0
    assert len(outcomes) > 2
    assert all(outcome["formulas"] for outcome in outcomes)
    assert int(re.search(r"the run tried (\d+)% of its cases", output)[1]) < 100
    assert re.search(r"The longest search had about [\d,]+ conflicts", output)
    assert "No option was varied." in output
    assert f"refsat conform --solver '{solver}' --vary-auto" in output
    assert "refsat report out.html --html" in output


def test_an_unwritable_junit_file_loses_no_finding(conform):
    Path("file").touch()
    solver = f"--solver={build('parser-no-tabs')}"
    status, output = conform(solver, "--rule=answers.tabs", "--junitxml=file/junit.xml")
    assert status == 2
    assert "INPUT: a legal layout is misread or refused" in output
    assert "cannot write" in output
    assert "Traceback" not in output

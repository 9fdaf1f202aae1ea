"""A finding names the technique at fault, and the settings that it needs."""

import json
import os
import subprocess
from pathlib import Path

import pytest

from tests.harness.variants import build, only_finding

ELIM = ("ELIM=1|ELIM=0|",)


def test_learnt_options_reach_a_fault_and_name_its_technique(conform):
    solver = build("block-first-literal-as-witness")
    status, output = conform(
        f"--solver={solver}", "--vary-auto", "--rule=answers.simplifiable", "-x", "--report=r.json"
    )
    (finding,) = json.loads(Path("r.json").read_text())["findings"]
    assert (status, finding["part"]) == (1, "simplification")
    assert "The suite varies" in output
    assert any(option.startswith("--block") for option in finding["options"])
    assert any(option.startswith(("--block=", "--no-block")) for option in finding["gone_with"])


def test_a_command_is_run_with_each_environment(try_rules):
    solver = build("wrong-with-elim")
    assert try_rules(["answers.mixed-widths"], solver).conforms
    report = try_rules(["answers.mixed-widths"], solver, shrink_seconds=1, vary_env=ELIM)
    finding, text = only_finding(report)
    assert finding.diagnosis.part == "simplification"
    assert "Needs ELIM=1. Goes away with ELIM=0." in text
    assert json.loads(Path(finding.saved, "case.json").read_text())["environment"] == ["ELIM=1"]


def test_a_python_solver_sees_the_environment_when_it_is_imported(try_rules):
    Path("mine.py").write_text(
        "import os, pycosat\n"
        "ELIM = os.environ.get('ELIM') == '1'\n"
        "def solve(clauses):\n"
        "    model = pycosat.solve([list(c) for c in clauses if not (ELIM and len(c) == 3)])\n"
        "    return None if model == 'UNSAT' else model\n"
    )
    finding, _ = only_finding(try_rules(["answers.three-sat"], "py:mine:solve", vary_env=ELIM))
    assert finding.failure.case.environment == ("ELIM=1",)


@pytest.mark.parametrize(
    ("fault", "rule", "vary_env"),
    [("library-wrong-with-elim", "verdict", ("ELIM=1",)), ("exits-in-solve", "returns", ())],
)
def test_the_program_of_a_library_fails_until_it_is_mended(try_rules, need, fault, rule, vary_env):
    library = build(fault, to="./libmini.so")
    report = try_rules(
        [f"incremental.{rule}"], subjects={"incremental": library}, vary_env=vary_env
    )
    finding, _ = only_finding(report)
    source = Path(finding.saved, "program.c")
    subprocess.run([need("cc"), "-o", "program", source, os.path.abspath(library)], check=True)
    assert subprocess.run(["./program"], capture_output=True).returncode != 0
    build("minilibrary", to=library)
    assert subprocess.run(["./program"], capture_output=True).returncode == 0

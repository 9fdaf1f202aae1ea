"""A failure that a release saved fails while the fault is there, and passes once it is mended."""

import json
import shutil
import subprocess
import sys

import pytest

from tests.releases.running import RELEASES, build, run_refsat

# Each saved failure, and the fault of the catalogue that its subject had.
FAULTS = {
    "0.1.0/failures/answers.tabs": "parser-no-tabs",
    "0.1.0/failures/proofs.refutes": "proof-not-flushed",
    "0.1.0/failures/steps.propagation-complete": "watches-lost-at-conflict",
    "0.1.0/failures/structures.report-complete": "watched-both-on-one",
    "0.1.0/failures/lockstep.trace": "vsids-tie-to-higher",
    "b5d6784/failures/layout": "parser-line-is-clause",
    "b5d6784/failures/form": "output-exit-zero",
    "b5d6784/failures/seed": "seed-skips-watches",
    "b5d6784/failures/flaky": "now-and-then-refuted",
    "b5d6784/failures/options": "option-minimises-wrongly",
    "b5d6784/failures/proof": "proof-logs-before-minimising",
    "b5d6784/failures/structure": "watched-both-on-one",
    "b5d6784/failures/lockstep": "vsids-tie-to-higher",
    "b5d6784/failures/library": "assumptions-kept",
    "b5d6784/failures/class": "class-stale-core",
    "b5d6784/failures/queries": "command-core-negated",
}

# One of each level is also replayed on a sound subject.
ALSO_MENDED = [
    "0.1.0/failures/answers.tabs",
    "0.1.0/failures/steps.propagation-complete",
    "b5d6784/failures/proof",
    "b5d6784/failures/structure",
    "b5d6784/failures/lockstep",
    "b5d6784/failures/library",
]

# What stands in the stored scripts for the two paths of the machine that wrote them.
PROJECT, PYTHON = "/home/user/project", "/home/user/venv/bin/python"


@pytest.fixture(autouse=True)
def in_scratch_folder(need, tmp_path, monkeypatch):
    need("cc")
    monkeypatch.chdir(tmp_path)


def copied_script(saved, folder, python):
    script = shutil.copytree(RELEASES / saved, folder / "saved") / "replay.sh"
    script.write_text(script.read_text().replace(PROJECT, str(folder)).replace(PYTHON, python))
    return script


def replay(saved, folder):
    """Run the command of the saved script, and give its exit status and the rules that failed."""
    script = copied_script(saved, folder, python=r"printf '%s\n'")
    command = subprocess.check_output(["sh", script, "--report=report.json"], text=True)
    arguments = command.removeprefix("-P\n-m\nrefsat\n").splitlines()
    status = run_refsat(*arguments)
    rules = json.loads((folder / "report.json").read_text())["rules"]
    return status, [one["rule"] for one in rules if one["status"] == "failed"]


def rule_of(saved):
    return json.loads((RELEASES / saved / "case.json").read_text())["rule"]


def test_every_saved_failure_is_tried():
    assert {RELEASES / saved for saved in FAULTS} == set(RELEASES.glob("*/failures/*"))


@pytest.mark.parametrize("saved", FAULTS)
def test_a_saved_failure_still_fails(saved, tmp_path):
    build(FAULTS[saved], tmp_path)
    status, failed = replay(saved, tmp_path)
    assert status == 1
    assert rule_of(saved) in failed


@pytest.mark.parametrize("saved", ALSO_MENDED)
def test_a_saved_failure_passes_once_it_is_mended(saved, tmp_path):
    build(FAULTS[saved], tmp_path, mended=True)
    assert replay(saved, tmp_path) == (0, [])


def test_a_saved_script_runs_as_it_stands(tmp_path):
    saved = "b5d6784/failures/layout"
    build(FAULTS[saved], tmp_path)
    script = copied_script(saved, tmp_path, sys.executable)
    done = subprocess.run(["sh", script], cwd="/", capture_output=True, text=True)
    assert done.returncode == 1, done.stdout + done.stderr
    assert rule_of(saved) in done.stdout


@pytest.mark.parametrize(
    ("file", "flags"),
    [
        ("library/calls.txt", ["--incremental=./source/libmini.so"]),
        ("queries/queries.icnf", ["--incremental=./source/mini {icnf}"]),
        ("seed/formula.cnf", ["--solver=./solver {seed} {cnf}", "--seed=800585219"]),
    ],
)
def test_a_saved_case_can_be_shrunk(file, flags, tmp_path):
    path = RELEASES / "b5d6784" / "failures" / file
    build(FAULTS[f"b5d6784/failures/{path.parent.name}"], tmp_path)
    assert run_refsat("shrink", path, *flags, "--output=shrunk") == 0
    assert 1 < len((tmp_path / "shrunk").read_text().splitlines()) <= path.read_text().count("\n")

"""Solvers that crash, hang, flood or litter are reported as such, and cleaned up."""

import os
import sys
import time
from functools import partial
from pathlib import Path

import psutil
import pytest

from refsat.harness.engine.case import Limits
from refsat.harness.failure import Symptom
from refsat.harness.subjects import leash


def sleepers(seconds):
    time.sleep(0.05)
    found = psutil.process_iter(["cmdline"])
    return [one for one in found if one.info["cmdline"] == ["sleep", seconds]]


@pytest.mark.parametrize(
    ("fault", "account"),
    [
        ("crash", "killed by SIGABRT"),
        ("flood", "printed more than"),
        ("memory", "MiB of memory"),
        ("binary", "binary data"),
        ("unknown", "--incomplete"),
    ],
)
def test_trouble_is_named(fault, account, broken, try_rule, monkeypatch):
    tight = partial(Limits, memory_bytes=100 * 2**20, output_bytes=2 * 2**20)
    monkeypatch.setattr("refsat.harness.suite.session.Limits", tight)
    outcome = try_rule("answers.three-sat", broken(fault))
    assert outcome.status == "failed" and account in outcome.message
    assert outcome.message.replace("\n", "").isprintable()
    assert Path(outcome.saved, "stdout.txt").stat().st_size <= 2**20


def test_a_hang_is_named(broken, try_rule):
    outcome = try_rule("answers.three-sat", broken("hang"), time_limit=0.5)
    assert "gave no answer in 0.5 s, and stood still" in outcome.message


@pytest.mark.parametrize("fault", ["no-leftovers", "daemon"])
def test_children_are_killed(fault, broken, try_rule):
    seconds = f"600.{os.getpid()}"
    outcome = try_rule("answers.no-leftovers", f"env SLEEP={seconds} {broken(fault)}")
    assert outcome.status == "failed"
    assert not sleepers(seconds)


def test_a_file_that_grows_without_end_is_stopped():
    script = "while :; do echo 1 2 3 0; done > proof"
    ending = leash.run_once(["sh", "-c", script], Limits(20, file_bytes=1000), files=["proof"])
    assert ending.termination is Symptom.FLOOD


FORKS = """
import os, sys, time
shared = b"x" * 60_000_000
for _ in range(4):
    if not os.fork():
        own = b"y" * int(sys.argv[1])
        time.sleep(1)
        os._exit(0)
for _ in range(4):
    os.wait()
"""


@pytest.mark.parametrize(("own", "termination"), [(0, None), (60_000_000, Symptom.MEMORY)])
def test_shared_pages_count_once(own, termination):
    limits = Limits(60, memory_bytes=150 * 2**20)
    ending = leash.run_once([sys.executable, "-S", "-c", FORKS, str(own)], limits)
    assert ending.termination is termination


def test_a_request_longer_than_a_pipe_gets_through():
    child = leash.Child(["cat"])
    request = b"x" * 1_000_000 + b"\n"
    ending = child.exchange(request, lambda output: output.endswith(b"\n"), Limits(20))
    child.close()
    assert ending.stdout == request


def test_an_incomplete_solver_may_give_up_but_not_be_wrong(broken, try_rule):
    outcome = try_rule("answers.binary-clauses", broken("unknown"), incomplete=True)
    assert outcome.status == "passed" and outcome.unchecked
    outcome = try_rule("answers.three-sat", broken("hang"), incomplete=True, time_limit=0.5)
    assert outcome.status == "not run"
    wrong = broken("invents-a-clause")
    assert try_rule("answers.three-sat", wrong, incomplete=True, effort="normal").saved


def test_silence_with_status_0_is_giving_up(need, try_rule):
    solver = f"{need('cadical')} -c 1"
    outcome = try_rule("answers.three-sat", solver, incomplete=True)
    assert outcome.status in ("passed", "not run")
    assert "gave up" in f"{outcome.message} {outcome.unchecked}"
    assert try_rule("answers.three-sat", solver).status == "failed"


PYTHON_SOLVERS = """
import os, time, pycosat
def noisy(clauses):
    print("thinking")
    return pycosat.solve(clauses)
def truths(clauses):
    model = pycosat.solve(clauses)
    return model if model == "UNSAT" else [literal > 0 for literal in model]
def mapping(clauses):
    model = pycosat.solve(clauses)
    return model if model == "UNSAT" else {abs(literal): literal > 0 for literal in model}
def segfaults(clauses):
    return os.kill(os.getpid(), 11) if len(clauses) > 2 else pycosat.solve(clauses)
def raises(clauses):
    return 1 / 0 if len(clauses) > 2 else pycosat.solve(clauses)
def nonsense(clauses):
    return "maybe" if len(clauses) > 2 else pycosat.solve(clauses)
def hangs(clauses):
    return time.sleep(600) if len(clauses) > 2 else pycosat.solve(clauses)
"""


@pytest.mark.parametrize(
    ("function", "account"),
    [
        ("noisy", ""),
        ("truths", ""),
        ("mapping", ""),
        ("segfaults", "SIGSEGV"),
        ("raises", "ZeroDivisionError"),
        ("nonsense", "'maybe'"),
        ("hangs", "no answer"),
    ],
)
def test_a_python_solver_cannot_take_the_run_down(function, account, try_rule, tmp_path):
    (tmp_path / "mine.py").write_text(PYTHON_SOLVERS)
    outcome = try_rule("answers.three-sat", f"py:mine:{function}", time_limit=1)
    assert outcome.status == ("failed" if account else "passed")
    assert account in outcome.message

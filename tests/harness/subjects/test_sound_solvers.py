"""Sound solvers raise no alarm: the reference's algorithms, and Debian's."""

import json
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

from refsat.api.algorithms import ALGORITHMS
from refsat.harness.levels.rule_book import all_rules


@pytest.fixture
def rules_with(try_rules):
    """The names of the rules of the first level, at quick effort, by their status."""

    def rules_with(solver):
        names = [name for name in all_rules() if name.startswith("answers.")]
        if solver.startswith(("refsat:tts", "refsat:dpll")):  # They would use up their time limit.
            names = [x for x in names if x not in ("answers.simplifiable", "answers.long-search")]
        found = {}
        for outcome in try_rules(names, solver, examine=True).outcomes:
            found.setdefault(outcome.status, set()).add(outcome.rule.removeprefix("answers."))
        return found

    return rules_with


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm_gives_right_answers(algorithm, monkeypatch, rules_with):
    monkeypatch.setattr(
        "refsat.harness.levels.solving.INCOMPLETE_SECONDS", {True: 0.3, False: 0.003}
    )
    monkeypatch.setattr("refsat.harness.levels.solving.INCOMPLETE_STARTS", 0)
    found = rules_with(f"refsat:{algorithm}")
    assert found.keys() == {"passed", "not run"} and len(found["not run"]) <= 8


@pytest.mark.parametrize(
    ("program", "failed", "advisory"),
    [
        ("minisat", None, {"header-spaces"}),
        ("picosat", None, None),
        ("cadical", None, None),
        ("cryptominisat5", {"tabs", "clause-over-lines", "clauses-on-one-line"}, None),
    ],
)
def test_the_findings_on_debians_solvers(program, failed, advisory, need, rules_with):
    found = rules_with(need(program))
    assert (found.get("failed"), found.get("advisory")) == (failed, advisory)
    assert len(found["passed"]) >= 48 and "error" not in found


def test_failures_come_back_from_socket_workers(conform, broken, tmp_path):
    with ExitStack() as stack:
        workers = []
        for name in ("one", "two"):
            with socket.create_server(("127.0.0.1", 0)) as free:
                address = f"127.0.0.1:{free.getsockname()[1]}"
            (tmp_path / name).mkdir()
            serve = [sys.executable, "-u", "-m", "execnet.script.socketserver", address]
            server = subprocess.Popen(serve, cwd=name, stdout=subprocess.PIPE, text=True)
            stack.enter_context(server)
            stack.callback(server.kill)
            assert any("Entering Accept loop" in line for line in server.stdout)
            workers.append(f"--tx=socket={address}")
        arguments = [f"--solver={broken('empty-clause')}", "--rule=answers.empty-*", "--report=r"]
        status, output = conform(*arguments, "--dist=load", *workers)
    assert status == 1, output
    statuses = [rule["status"] for rule in json.loads(Path("r").read_text())["rules"]]
    assert statuses == ["failed", "passed"]
    assert Path("refsat-failures/answers.empty-clause/formula.cnf").exists()
    assert not list(Path().glob("*/**/refsat-failures"))

"""`refsat solve`."""

import io
import json

import pytest

from refsat import write_dimacs
from refsat.families.pigeonhole import pigeonhole


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_dimacs([[1, -2], [2]], "sat.cnf")
    write_dimacs(pigeonhole(4), "unsat.cnf")


@pytest.mark.parametrize(
    ("arguments", "status", "ending"),
    [
        ("sat.cnf", 10, "s SATISFIABLE\nv 1 2 0\n"),
        ("unsat.cnf", 20, "s UNSATISFIABLE\n"),
        ("unsat.cnf --structure htls23 --check-invariants", 20, "s UNSATISFIABLE\n"),
        ("unsat.cnf --algorithm jquest --seed 3 --option relevance=2", 20, "s UNSATISFIABLE\n"),
        ("unsat.cnf --option conflict-limit=2", 0, "s UNKNOWN\n"),
        ("unsat.cnf --time-limit 0", 0, "s UNKNOWN\n"),
    ],
)
def test_output_and_exit_status(refsat_command, arguments, status, ending):
    code, output, errors = refsat_command("solve", *arguments.split())
    assert (code, errors) == (status, "")
    assert output.endswith(ending)


def test_json_from_standard_input(refsat_command, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"p cnf 2 1\n2 0\n")))
    status, output, _ = refsat_command("solve", "-", "--json")
    result = json.loads(output)
    assert (status, result.pop("counts")["propagations"]) == (10, 1)
    assert result == {"version": 1, "satisfiable": True, "model": [-1, 2]}


@pytest.mark.parametrize("proof_format", ["drat", "binary-drat", "LRAT"])
def test_the_proof_and_the_trace_are_accepted(refsat_command, proof_format):
    arguments = "--proof", "proof", "--proof-format", proof_format, "--trace", "trace"
    assert refsat_command("solve", "unsat.cnf", *arguments)[0] == 20
    assert refsat_command("check", "unsat.cnf", "--proof", "proof")[0] == 0
    assert refsat_command("check", "unsat.cnf", "--trace", "trace")[0] == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("absent.cnf", "absent.cnf"),
        ("sat.cnf --seed 1", "has no randomness"),
        ("sat.cnf --proof sat.cnf", "would overwrite the input"),
        ("sat.cnf --proof out --trace out", "would overwrite the file of --proof"),
        ("sat.cnf --proof-format lrat", "needs --proof"),
        ("sat.cnf --option algorithm=tts", "is not an option"),
        ("sat.cnf --option proof=sat.cnf", "is not an option"),
        ("sat.cnf --option trace=5", "is not an option"),
        ("sat.cnf --option relevance", "NAME=VALUE"),
    ],
)
def test_bad_usage_exits_2_with_one_message(refsat_command, arguments, message):
    status, output, errors = refsat_command("solve", *arguments.split())
    assert (status, output, errors.count("\n")) == (2, "", 1)
    assert message in errors

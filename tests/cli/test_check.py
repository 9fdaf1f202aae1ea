import pytest

SATISFIABLE = "p cnf 2 2\n1 2 0\n-1 2 0\n"
UNSATISFIABLE = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"
REFUTATION = "learn 1 0\nimply 1 0\nimply 2 -1 0\nconflict -1 -2 0\n"


@pytest.fixture
def check(refsat_command, tmp_path):
    def check(formula, **files):
        (tmp_path / "formula").write_text(formula)
        flags = []
        for flag, text in files.items():
            (tmp_path / flag).write_text(text)
            flags += f"--{flag}", tmp_path / flag
        status, output, errors = refsat_command("check", tmp_path / "formula", *flags)
        return status, output + errors

    return check


@pytest.mark.parametrize(
    ("formula", "files", "status", "words"),
    [
        (SATISFIABLE, {"model": "s SATISFIABLE\nv 2 0\n"}, 0, "ACCEPTED"),
        (SATISFIABLE, {"model": "SAT\n1 2 0\n"}, 0, "ACCEPTED"),
        (SATISFIABLE, {"model": "v 1 2\n"}, 0, "does not end with 0"),
        (SATISFIABLE, {"model": "s SATISFIABLE\nv 1 -2 0\n"}, 1, "REJECTED model.satisfies"),
        (SATISFIABLE, {"model": "s SATISFIABLE\nv 2 x 0\n"}, 1, "not a literal"),
        (SATISFIABLE, {"model": "s SATISFIABLE\n"}, 1, "no model"),
        (
            SATISFIABLE,
            {"model": "s SATISFIABLE\nv 1 0\ns SATISFIABLE\nv -1 2 0\n"},
            1,
            "two answers",
        ),
        (SATISFIABLE, {"model": ""}, 1, "no model"),
        (UNSATISFIABLE, {"model": "s UNSATISFIABLE\n"}, 1, "has no model"),
        (UNSATISFIABLE, {"proof": "1 0\n0\n"}, 0, "The DRAT proof"),
        (UNSATISFIABLE, {"proof": "d 3 0\n1 0\n"}, 0, "warning: proofs.deletes-live-clauses"),
        (UNSATISFIABLE, {"proof": "1"}, 1, "Often caused by: a proof file that is not flushed"),
        (UNSATISFIABLE, {"proof": "pseudo-Boolean proof version 3.0\n"}, 2, "is in VeriPB"),
        (UNSATISFIABLE, {"proof": "p cnf 1 1\n"}, 2, "a DIMACS formula"),
        (UNSATISFIABLE, {"trace": REFUTATION, "model": "s UNSATISFIABLE\n"}, 0, "legal"),
        (UNSATISFIABLE, {"trace": REFUTATION[:-4]}, 1, "steps.well-formed"),
        (UNSATISFIABLE, {"trace": REFUTATION, "proof": ""}, 1, "proofs.refutes"),
        (SATISFIABLE, {"trace": "decide 2\ndecide 1\n", "model": "v 1 2 0\n"}, 0, "legal"),
        (SATISFIABLE, {"trace": "decide 2\ndecide 1\n", "model": "v -1 2 0\n"}, 1, "agrees"),
        (SATISFIABLE, {"trace": "decide 2\n", "model": "s UNSATISFIABLE\n"}, 1, "reaches-answer"),
        (SATISFIABLE, {}, 2, "nothing to check"),
        ("p cnf 2 9\n1 0\n", {"proof": ""}, 2, "cut off"),
    ],
)
def test_check(check, formula, files, status, words):
    got_status, text = check(formula, **files)
    assert got_status == status
    assert words in text


@pytest.mark.parametrize(("proof", "status"), [("1 2 0", 0), ("1 0", 1)])
def test_lemmas(refsat_command, tmp_path, proof, status):
    (tmp_path / "f").write_text("p cnf 3 2\n1 2 3 0\n1 2 -3 0\n")
    (tmp_path / "p").write_text(proof)
    arguments = "check", tmp_path / "f", "--proof", tmp_path / "p"
    assert refsat_command(*arguments, "--lemmas")[0] == status
    assert refsat_command(*arguments)[0] == 1


def test_standard_input_serves_one_file(refsat_command):
    status, _, errors = refsat_command("check", "-", "--proof", "-")
    assert (status, errors) == (2, "refsat: only one file can be standard input\n")


def test_a_file_that_a_repeated_flag_replaces_is_named(refsat_command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {"formula": UNSATISFIABLE, "bad": "", "good": "1 0\n0\n"}.items():
        (tmp_path / name).write_text(text)
    status, _, errors = refsat_command("check", "formula", "--proof=bad", "--proof=good")
    assert status == 0 and "--proof bad was left out" in errors

"""Whatever becomes of the temporary folder, the solver is blamed only for what it did."""

import resource
import subprocess
import sys
import tempfile

from tests.harness.variants import PROOF, build


def test_a_solver_may_remove_its_folder(try_rule):
    assert try_rule("answers.three-sat", build("removes-its-folder")).status == "passed"


def test_a_folder_in_place_of_the_proof_is_no_proof(try_rule):
    outcome = try_rule("proofs.written", build("proof-is-a-folder") + PROOF)
    assert outcome.status == "failed"
    assert "made no proof file" in outcome.message


def test_a_shell_gets_its_file_though_the_folder_has_a_space(try_rule, tmp_path, monkeypatch):
    (folder := tmp_path / "with a space").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    outcome = try_rule("answers.three-sat", f"sh -c '{build('minisolver')} {{cnf}} | cat'")
    assert outcome.status == "passed"
    assert not list(folder.iterdir())


def test_a_proof_for_which_there_is_no_room_is_the_trouble_of_the_suite():
    """A limit on the size of files stands in for a full disk, which takes privileges to make."""
    solver = f'sh -c \'trap "" XFSZ; {build("minisolver")} {{cnf}} {{proof}}; s=$?;'
    solver += " head -c 99999 /dev/zero >>{proof}; exit $s'"
    flags = ["--effort=quick", "--rule=proofs.refutes", f"--solver={solver}"]
    done = subprocess.run(
        [sys.executable, "-B", "-m", "refsat", "conform", *flags],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2**16, 2**16)),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 2, done.stdout
    assert "no fault of the solver" in done.stdout + done.stderr
    assert "fault found" not in done.stdout

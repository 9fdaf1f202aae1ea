import hashlib
import json
import os
import subprocess
import sys

import pytest

from refsat import check_model, check_proof, check_trace, read_dimacs
from refsat.api.algorithms import ALGORITHMS
from refsat.harness.places import FIXTURES

KEPT = FIXTURES / "vectors"
VECTORS = json.loads((KEPT / "vectors.json").read_text())


def contents(folder):
    return {str(path.relative_to(folder)): path.read_text() for path in folder.rglob("*.*")}


@pytest.mark.parametrize("hash_seed", ["0", "12345"])
def test_the_reference_has_not_drifted(hash_seed, tmp_path):
    command = [sys.executable, "-m", "refsat", "vectors", tmp_path]
    subprocess.run(command, check=True, env=os.environ | {"PYTHONHASHSEED": hash_seed})
    assert contents(tmp_path) == contents(KEPT)


def test_every_vector_is_true():
    assert {run["algorithm"] for run in VECTORS["runs"]} == set(ALGORITHMS)
    for run in VECTORS["runs"]:
        formula = read_dimacs(KEPT / run["formula"])
        if run["answer"] == "SATISFIABLE":
            assert check_model(formula, run["model"])
        elif run["answer"] == "UNSATISFIABLE" and ALGORITHMS[run["algorithm"]].proof_formats:
            assert check_proof(formula, KEPT / run["proof"])
        if run["trace"]:
            steps = (KEPT / run["trace"]).read_bytes().removeprefix(b"c refsat trace 2\n")
            assert hashlib.sha256(steps).hexdigest() == run["trace_sha256"]
        if run["trace"] and ALGORITHMS[run["algorithm"]].structure:
            assert check_trace(formula, KEPT / run["trace"], model=run["model"]), run["name"]


def test_the_generator_gives_the_published_outputs():
    assert VECTORS["random"][0]["next"][:2] == ["0xe220a8397b1dcdaf", "0x6e789e6aa1b965f4"]

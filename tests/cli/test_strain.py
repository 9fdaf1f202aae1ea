"""The commands under strain: a clean message, and no cut-off file that passes for a whole one."""

import bz2
import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from refsat import Formula, write_dimacs
from refsat.families.pigeonhole import pigeonhole

REFSAT = [sys.executable, "-m", "refsat"]


@pytest.fixture(autouse=True)
def formulas(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_dimacs(pigeonhole(6), "easy.cnf")


def run(*arguments, limits=(), **how):
    def limit():
        for kind, value in limits:
            resource.setrlimit(kind, (value, value))

    how = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | how
    done = subprocess.run([*REFSAT, *arguments], preexec_fn=limit, **how)
    assert "Traceback" not in done.stderr and "Exception" not in done.stderr
    return done.returncode, done.stderr


@pytest.mark.parametrize(
    "data",
    [
        lambda: b"p cnf 2000000000 1\n1 0\n",
        lambda: b"p cnf 1 1\n" + b"7" * 10_000 + b" 0\n",
        lambda: bz2.compress(b" " * 2**22) * 10_000,
    ],
    ids=["header", "literal", "archive"],
)
def test_a_monstrous_input_is_refused_under_a_cap(data):
    Path("monster").write_bytes(data())
    caps = [(resource.RLIMIT_AS, 300 * 2**20), (resource.RLIMIT_CPU, 20)]
    status, errors = run("solve", "monster", limits=caps)
    assert status == 2 and "limit" in errors and len(errors) < 200


@pytest.mark.parametrize("flag", ["--proof", "--trace"])
def test_a_full_disk_leaves_no_file(flag):
    status, errors = run("solve", "easy.cnf", flag, "out", limits=[(resource.RLIMIT_FSIZE, 500)])
    assert (status, errors) == (2, "refsat: out: File too large\n")
    assert os.listdir() == ["easy.cnf"]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
def test_a_full_disk_under_standard_output():
    with open("/dev/full", "w") as full:
        status, errors = run("solve", "easy.cnf", stdout=full)
    assert status == 2 and "No space left" in errors


@pytest.mark.parametrize(
    "command",
    [
        ("solve", "easy.cnf", "--proof"),
        ("generate", "pigeonhole", "3", "--output"),
        ("vectors",),
    ],
)
def test_a_folder_that_cannot_be_written(command):
    status, errors = run(*command, "easy.cnf/below")
    assert status == 2 and errors.startswith("refsat: easy.cnf/below") and "directory" in errors


def test_a_closed_pipe_is_silent():
    write_dimacs(Formula([[1]], 100_000), "wide.cnf")
    reader, writer = os.pipe()
    os.close(reader)
    assert run("solve", "wide.cnf", stdout=writer) == (128 + signal.SIGPIPE, "")
    os.close(writer)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_no_file(number, usual_signals):
    write_dimacs(pigeonhole(12), "hard.cnf")
    command = [*REFSAT, "solve", "hard.cnf", "--proof", "proof", "--trace", "trace"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as solving:
        while not any(path.stat().st_size for path in Path().glob("trace*")):
            assert solving.poll() is None
            time.sleep(0.02)
        solving.send_signal(number)
        assert solving.stderr.read() == "refsat: interrupted\n"
    assert sorted(os.listdir()) == ["easy.cnf", "hard.cnf"]


def test_a_files_name_stays_text():
    status, errors = run("solve", "名前 \x1b[2J'.cnf")
    assert status == 2 and "名前 \\x1b[2J'.cnf" in errors

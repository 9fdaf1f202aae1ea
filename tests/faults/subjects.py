"""The programs that patches are applied to, always in a copy.

`python -m tests.faults.subjects PATCH FILE` builds one that is written in C.
"""

import os
import shlex
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from unittest import mock

from tests.faults import incremental
from tests.faults.patches import CATALOGUE, HERE, UNSEEN, catalogue

ROOT = Path(__file__).resolve().parents[2]
IN_C = ("minisolver", "othersolver", "simplifier")
LOGS = " {proof} {trace}"


class Subject(NamedTuple):
    flags: list[str]  # For `refsat conform`, with every level that it offers.
    solver: str = ""  # For the baseline, which sees only verdicts.
    variables: int = 100  # The most that the baseline gives it.


def home(subject):
    if subject.startswith("incremental"):
        return incremental.home(subject)
    if name := next((name for name in IN_C if subject.startswith(name)), None):
        return HERE / name
    return ROOT / "fixtures" / "ports" / "c" if subject.startswith("port") else ROOT / "refsat"


def compile_patched(patch, folder):
    """Copy the subject into this folder, patch it, and if it is C compile it to `solver`."""
    copy, program = Path(folder, home(patch.subject).name), Path(folder, "solver")
    shutil.copytree(home(patch.subject), copy)
    for file, text in patch.sources(copy).items():
        (copy / file).write_text(text, encoding="utf-8")
    if sources := sorted(copy.glob("*.c")):
        compiler = shlex.split(os.environ.get("CC", "cc"))
        if patch.subject.endswith(":asan"):
            compiler += ["-g", "-fsanitize=address,undefined"]
        subprocess.run([*compiler, "-O1", "-w", "-o", program, *sources], check=True)
    return program


@contextmanager
def built(patch):
    with TemporaryDirectory(prefix="refsat-fault-") as scratch:
        if patch.subject.startswith("incremental"):
            yield Subject([f"--incremental={incremental.built(patch, Path(scratch))}"])
            return
        program = compile_patched(patch, scratch)
        # The suite's children import the patched refsat. The suite itself keeps the sound one.
        with mock.patch.dict(os.environ, PYTHONPATH=scratch, PYTHONDONTWRITEBYTECODE=""):
            yield _subject(patch.subject, shlex.quote(str(program)))


def _subject(subject, program):
    match subject.split(":"):
        case ["minisolver" | "othersolver"]:
            return Subject([f"--solver={program} {{cnf}}{LOGS}"], program)
        case ["minisolver-binary"]:
            return Subject([f"--solver={program} --binary {{cnf}}{LOGS}"], program)
        case ["minisolver", "answers" | "asan"]:
            return Subject([f"--solver={program}"], program)
        case ["minisolver", "quick"]:
            return Subject([f"--solver={program}", "--effort=quick"], program)
        case ["minisolver", "seed"]:
            return Subject([f"--solver={program} {{seed}} {{cnf}}{LOGS}"], f"{program} 0")
        case ["minisolver", "vary"]:
            vary = ["--vary=|--quiet", "--vary=--deep|--shallow|"]
            return Subject([f"--solver={program} {{options}} {{cnf}}{LOGS}", *vary], program)
        case ["simplifier"]:
            return Subject([f"--solver={program} {{cnf}}{LOGS}", "--vary-auto"], program)
        case ["port"]:
            solver = f"--solver={program} --proof {{proof}} --trace {{trace}} {{cnf}}"
            return Subject(
                [solver, f"--structure-port={program} --serve", "--lockstep=jquest"], program
            )
        case ["port", structure]:
            program += f" --structure {structure}"
            return Subject([f"--structure-port={program} --serve"], program)
        case ["structure", structure]:
            port = shlex.join([sys.executable, "-P", "-m", "refsat", "serve", structure])
            return Subject(
                [f"--structure-port={port}"], f"refsat:jquest --structure {structure}", 30
            )
        case ["refsat", "fast"]:
            return Subject([f"--solver={subject}"], subject, 30)
        case ["refsat", "fast", "at-once"]:
            solver = "refsat:fast --option patience=0"
            return Subject([f"--solver={solver}"], solver, 30)
        case ["refsat", algorithm]:
            variables = 12 if algorithm.startswith("tts") else 30
            return Subject([f"--solver={subject}", f"--lockstep={algorithm}"], subject, variables)
    raise ValueError(f"no subject is called {subject}")


if __name__ == "__main__":
    patches = {
        p.name: p for p in catalogue(CATALOGUE + UNSEEN) if p.subject.startswith((*IN_C, "port"))
    }
    if len(sys.argv) != 3 or sys.argv[1] not in patches:
        sys.exit(f"Give a patch and a file to write. The patches are: {' '.join(patches)}")
    with TemporaryDirectory() as scratch:
        shutil.copy(compile_patched(patches[sys.argv[1]], scratch), sys.argv[2])

"""Building the solvers that the stored files speak of, and running `refsat` on them cheaply."""

import multiprocessing
import os
import shlex
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from refsat.cli import main
from tests.faults.patches import catalogue

ROOT = Path(__file__).parents[2]
RELEASES = ROOT / "fixtures" / "releases"
PATCHES = {patch.name: patch for patch in catalogue()}

# For each kind of subject: its sources, the file that a replay names, and how that is compiled.
RECIPES = {
    "minisolver": ("tests/faults/minisolver", "solver", "*.c"),
    "port": ("fixtures/ports/c", "solver", "*.c"),
    "incremental": ("tests/faults/minilibrary", "source/libmini.so", "-shared -fPIC ipasir.c"),
    "incremental:command": ("tests/faults/minilibrary", "source/mini", "command.c"),
    "incremental:class": ("tests/faults/minilibrary", "source/wrapper.py", None),
}


def build(fault, folder, mended=False):
    """Put into the folder the subject that has this fault of the catalogue, or had it."""
    subject = PATCHES[fault].subject
    sources, name, arguments = RECIPES.get(subject) or RECIPES[subject.partition(":")[0]]
    target = folder / name
    target.parent.mkdir(exist_ok=True)
    target.write_bytes(_built(sources, target.name, arguments, None if mended else fault))
    target.chmod(0o755)


@cache
def _built(sources, name, arguments, fault):
    with TemporaryDirectory() as scratch:
        copy = shutil.copytree(ROOT / sources, Path(scratch, "source"))
        if fault:
            for file, text in PATCHES[fault].sources(copy).items():
                (copy / file).write_text(text, encoding="utf-8")
        if arguments:
            command = f"{os.environ.get('CC', 'cc')} -O0 -w -o {shlex.quote(name)} {arguments}"
            subprocess.run(command, shell=True, cwd=copy, check=True)
        return (copy / name).read_bytes()


def run_refsat(*arguments):
    """Give the exit status of `refsat ARGUMENTS`.

    It runs in a fork of this process, which spares it the imports that take most of a short run.
    """
    child = multiprocessing.get_context("fork").Process(
        target=lambda: sys.exit(main([str(argument) for argument in arguments]))
    )
    child.start()
    try:
        child.join()
    finally:
        child.kill()
    return child.exitcode

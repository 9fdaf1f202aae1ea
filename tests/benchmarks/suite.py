"""What a repeated run of `refsat conform` costs beyond the solver, as a ratio to bare launches.

python tests/benchmarks/suite.py [SOLVER]

The first run fills an empty cache. The suite's own CPU time is that of its process, from the start
of Python on. It is set against starting the solver as often on a trivial formula, which counts the
CPU time of both the starter and the solver.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import pycosat

from refsat import write_dimacs
from refsat.harness import strategies
from refsat.harness.engine.drawing import draw
from refsat.harness.subjects.probe import TRIVIAL

TARGET = 0.6
MAIN_FAMILIES = (
    *("three_sat", "mixed_widths", "binary_formulas", "critical_formulas", "one_model_or_none"),
    *("formulas_with_units", "formulas_with_pure_literals"),
    *("circuits", "parity_formulas", "colourings", "chains"),
)
# This is `python -m refsat`, which also counts the processes that it starts and notes its times.
METERED = """
import atexit, json, os, pathlib, runpy, subprocess

class Counted(subprocess.Popen):
    starts = 0
    def __init__(self, *arguments, **keywords):
        Counted.starts += 1
        super().__init__(*arguments, **keywords)

@atexit.register
def note():
    times = os.times()
    figures = [Counted.starts, sum(times[:2]), sum(times[2:4])]
    pathlib.Path("figures.json").write_text(json.dumps(figures))

subprocess.Popen = Counted
runpy.run_module("refsat", run_name="__main__")
"""


def conform(solver, folder):
    """How often the solver was started, and the CPU seconds of the suite and of the solver."""
    command = [sys.executable, "-c", METERED, "conform", "--solver", solver]
    environment = os.environ | {"XDG_CACHE_HOME": folder}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"Only a run that passes can be measured.\n{done.stdout}{done.stderr}")
    return json.loads(Path(folder, "figures.json").read_text())


def bare_launches(solver, count, folder):
    write_dimacs(TRIVIAL, path := os.path.join(folder, "trivial.cnf"))
    command, before = [*shlex.split(solver), path], sum(os.times()[:4])
    for _ in range(count):
        subprocess.run(command, capture_output=True)
    return sum(os.times()[:4]) - before


def costs(solver):
    with tempfile.TemporaryDirectory() as folder:
        _, first, _ = conform(solver, folder)
        starts, repeated, in_solver = conform(solver, folder)
        bare = bare_launches(solver, starts, folder)
    print(f"{starts:,} starts of {solver}, in seconds of CPU time:")
    print(f"in the solver             {in_solver:5.1f}")
    print(f"the suite, first run      {first:5.1f}")
    print(f"the suite, repeated run   {repeated:5.1f}")
    print(f"as many bare launches     {bare:5.1f}")
    print(f"first run / launches      {first / bare:5.2f}")
    print(f"repeated run / launches   {repeated / bare:5.2f} (the target is at most {TARGET})")


def unsatisfiable_shares(count=1000):
    for name in MAIN_FAMILIES:
        cases = draw([getattr(strategies, name)()], count, 0)
        share = sum(pycosat.solve(formula) == "UNSAT" for (formula,) in cases) / len(cases)
        print(f"{name:30}{share:4.0%} unsatisfiable")


if __name__ == "__main__":
    costs(sys.argv[1] if sys.argv[1:] else "cadical")
    unsatisfiable_shares()

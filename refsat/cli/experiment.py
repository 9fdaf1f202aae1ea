"""Rerun a table or a figure of the papers, on DIMACS files or else on generated formulas.

Prints a table, and writes NAME.csv and, where the paper has a figure, NAME.png.
"""

import argparse
import math
import os
import signal
from dataclasses import fields
from pathlib import Path

from refsat.core.errors import InputError
from refsat.core.system import stop_signals
from refsat.experiments import EXPERIMENTS
from refsat.experiments.design import Experiment, Plan
from refsat.experiments.runner import run_experiment
from refsat.experiments.solvability import CLASSES

MAX_RUNS = 10_000
MAX_JOBS = 256
MAX_SECONDS = 10**6
FLAGS = {
    "classes": "--class",
    "algorithms": "--algorithm",
    "solvers": "--solver",
    "structure_ports": "--structure-port",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "\n".join(f"{name:19}{each.reruns}" for name, each in EXPERIMENTS.items())
    parser.parse_args = parser.parse_intermixed_args  # type: ignore[method-assign]
    add = parser.add_argument
    add("name", metavar="NAME", type=str.lower, choices=EXPERIMENTS, help="one of those below")
    add("paths", metavar="FILE", nargs="*", default=[], help="a formula, or a folder of them")
    add("--output", metavar="FOLDER", default="refsat-results", help="default refsat-results")
    add("--jobs", metavar="N|auto", default="1", help="runs at a time (default 1)")
    add("--time-limit", type=float, metavar="SECONDS", help="CPU time for each run")
    add("--conflict-limit", type=int, metavar="N", help="stop each search after so many")
    add("--runs", type=int, metavar="N", help="seeds for each solver and formula (default 32)")
    for name, metavar, summary in (
        ("classes", "|".join(CLASSES), "the class to draw formulas from"),
        ("algorithms", "A", "one of refsat's, in place of the default ones"),
        ("solvers", "CMD", "an outside solver, as for refsat conform"),
        ("structure_ports", "PORT", "a structure of your own, as for refsat conform"),
    ):
        add(FLAGS[name], dest=name, action="append", metavar=metavar, help=f"{summary}; repeatable")


def run(args: argparse.Namespace) -> int:
    experiment = EXPERIMENTS[args.name]
    plan, jobs = _plan(experiment, args), _jobs(args.jobs)
    stops = [s for s in stop_signals() if signal.getsignal(s) == signal.SIG_DFL]
    try:
        for stop in stops:  # They end the experiment as Ctrl-C does.
            signal.signal(stop, signal.default_int_handler)
        return run_experiment(experiment, plan, args.paths, Path(args.output), jobs)
    finally:
        for stop in stops:
            signal.signal(stop, signal.SIG_DFL)


def _plan(experiment: Experiment, args: argparse.Namespace) -> Plan:
    options = dict(experiment.defaults)
    for name in (field.name for field in fields(Plan)):
        if (value := getattr(args, name)) is None:
            continue
        flag = FLAGS.get(name, "--" + name.replace("_", "-"))
        if name != "time_limit" and name not in options:
            takers = ", ".join(each.name for each in EXPERIMENTS.values() if name in each.defaults)
            raise InputError(f"{experiment.name} does not take {flag}; these do: {takers}")
        if name == "classes":
            value = list(map(_class_named, value))
        most = {"runs": MAX_RUNS, "time_limit": MAX_SECONDS}.get(name, math.inf)
        if not isinstance(value, list) and not 0 < value <= most:
            bound = f" and at most {most:,}" if most < math.inf else ""
            raise InputError(f"{flag} must be above 0{bound}, not {value}")
        options[name] = tuple(dict.fromkeys(value)) if isinstance(value, list) else value
    return Plan(**options)


def _class_named(name: str) -> str:
    for known in CLASSES:
        if known.lower() == name.lower():
            return known
    raise InputError(f"no class is called {name!r}; choose from {', '.join(CLASSES)}")


def _jobs(given: str) -> int:
    if given == "auto":
        usable = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else ()
        return min(len(usable) or os.cpu_count() or 1, MAX_JOBS)
    if not (given.isdecimal() and len(given) < 10 and 0 < int(given) <= MAX_JOBS):
        raise InputError(f"--jobs must be auto or a number from 1 to {MAX_JOBS}, not {given!r}")
    return int(given)

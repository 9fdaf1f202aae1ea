"""Run any experiment: measure, check, and then report whatever has finished."""

import os
import sys
import time
from collections.abc import Iterator, Sequence
from importlib.util import find_spec
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from refsat.core.errors import InputError
from refsat.experiments.design import Experiment, Plan, Run, Status, Subject, grouped
from refsat.experiments.output import plain, print_table, write_csv, write_plot
from refsat.experiments.pool import measure_all
from refsat.experiments.subjects import read_subjects

FAULTS = (Status.FAILED, Status.WRONG, Status.INCOMPARABLE)
REDRAW_SECONDS = 0.2
LINE_SECONDS = 10.0  # Between two lines of progress where there is no terminal to redraw.


def run_experiment(
    experiment: Experiment, plan: Plan, paths: Sequence[str], folder: Path, jobs: int
) -> int:
    """Return 1 if a run was at fault, or else 2 if a file was unreadable, or else 0."""
    if missing := [module for module in experiment.needs if not find_spec(module)]:
        needed = " and ".join(missing)
        raise InputError(f"{experiment.name} needs {needed}: pip install 'refsat[experiments]'")
    unreadable: list[str] = []

    def complain(message: str) -> None:
        unreadable.append(message)
        _say(message)

    if paths and not (subjects := read_subjects(paths, complain)):
        raise InputError("there is no formula to run on")
    if not paths:
        subjects = [Subject(*named) for named in experiment.generated().items()]
    runs = list(experiment.runs(subjects, plan))
    folder.mkdir(parents=True, exist_ok=True)
    if not os.access(folder, os.W_OK | os.X_OK):
        raise InputError(f"{folder}: cannot write to this folder")
    try:
        _measure(experiment, runs, jobs)
    finally:
        if plan.solvers or plan.structure_ports:
            from refsat.harness.subjects.leash import kill_strays  # It needs POSIX, as they do.

            kill_strays()
        _report(experiment, plan, runs, folder)
    return 1 if any(run.status in FAULTS for run in runs) else 2 if unreadable else 0


def _measure(experiment: Experiment, runs: list[Run], jobs: int) -> None:
    console = Console(stderr=True)
    text = TextColumn("{task.description}", markup=False)
    progress = Progress(
        *(BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), text),
        console=console,
        auto_refresh=False,  # That would start a thread, and the pool forks.
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
        disable=not console.is_interactive,
    )
    task = progress.add_task("", total=len(runs))
    pause = REDRAW_SECONDS if console.is_interactive else LINE_SECONDS
    shown = -pause

    def worthwhile() -> Iterator[Run]:
        for run in runs:
            if experiment.pointless and experiment.pointless(run, runs):
                run.status = Status.SKIPPED
            else:
                progress.update(task, description=plain(f"{run.solver} on {run.subject.name}"))
                yield run

    def tick() -> None:
        nonlocal shown
        if time.monotonic() >= shown + pause:
            shown, ended = time.monotonic(), _ended(runs)
            progress.update(task, completed=ended, refresh=True)
            if not console.is_interactive:
                _say(f"{experiment.name}: {ended} of {len(runs)} runs")

    progress.start()
    try:
        measure_all(worthwhile(), jobs, tick)
    finally:
        if console.is_interactive:
            progress.stop()


def _report(experiment: Experiment, plan: Plan, runs: list[Run], folder: Path) -> None:
    """The files come first, since they do not depend on anyone reading the output."""
    if not (ended := _ended(runs)):
        return
    experiment.check(runs)
    written = [folder / f"{experiment.name}.csv"]
    write_csv(written[0], experiment, plan, runs)
    if experiment.plot:
        written.append(folder / f"{experiment.name}.png")
        write_plot(written[1], experiment, plan, runs)
    for table in experiment.tables(runs, plan):
        print_table(table)
    sys.stdout.flush()
    faulty = (run for run in runs if run.status in FAULTS)
    for (subject, note), group in grouped(faulty, lambda run: (run.subject, run.note)).items():
        _say(f"{', '.join(dict.fromkeys(run.solver for run in group))} on {subject.name}: {note}")
    if ended < len(runs):
        _say(f"only {ended} of {len(runs)} runs had ended")
    _say(f"wrote {' and '.join(map(str, written))}")


def _ended(runs: list[Run]) -> int:
    return sum(run.status is not Status.WAITING for run in runs)


def _say(message: str) -> None:
    print(f"refsat: {plain(message)}", file=sys.stderr)

"""Spence, §6, Tables 1 and 2 and Figures 9 and 10: the smallest formula that takes a given time.

Formulas are taken from the fewest literals up. Once a solver has timed out, no larger formula can
change its row or its curve, so those are skipped.

Departure: the paper's times are 75 to 1200 seconds. Ours halve down from the time limit likewise.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from refsat.core.definitions import Formula
from refsat.experiments.answers import cross_check, solvers_of
from refsat.experiments.design import Experiment, Plan, Run, Status, Subject, Table, by_solver
from refsat.experiments.output import label, logarithmic
from refsat.families import FAMILIES

MOST_LITERALS = 800
DIVISORS = (16, 8, 4, 2, 1)
SUITE = {
    "sgen-unsat": range(17, 130, 4),
    "sgen-sat": range(30, 131, 20),
    "hgen8-style": range(40, 200, 20),
    "pigeonhole": range(5, 9),
    "dubois": range(10, 31, 10),
    "xor-chain": range(12, 33, 4),
    "urquhart": (2,),
    "uniform": (20, 50),
    "flat": (30,),
}
UNSOLVED = (Status.TIME_OUT, Status.GAVE_UP, Status.FAILED, Status.WRONG)


def generated() -> dict[str, Formula]:
    suite = {f"{name} {size}": FAMILIES[name](size) for name in SUITE for size in SUITE[name]}
    return {name: f for name, f in suite.items() if sum(map(len, f)) <= MOST_LITERALS}


def runs(subjects: list[Subject], plan: Plan) -> Iterator[Run]:
    solvers = solvers_of(plan)
    for subject in sorted(subjects, key=lambda subject: subject.literals):
        for name, solve in solvers.items():
            yield Run(subject, name, partial(solve, subject.formula, 0))


def pointless(run: Run, runs: list[Run]) -> bool:
    earlier = runs[: runs.index(run)]
    return any(other.status is Status.TIME_OUT and other.solver == run.solver for other in earlier)


def worst_cases(runs: list[Run]) -> list[tuple[float, Run]]:
    """Each run of one solver that took longer than all before it. No answer takes for ever."""
    records: list[tuple[float, Run]] = []
    for run in runs:
        if not (run.done or run.status in UNSOLVED):
            break  # Past a gap, "the smallest" would be a guess.
        seconds = run.values["seconds"] if run.done else math.inf
        if not records or seconds > records[-1][0]:
            records.append((seconds, run))
    return records


def tables(runs: list[Run], plan: Plan) -> list[Table]:
    times = [plan.time_limit / divisor for divisor in DIVISORS]
    rows = []
    for name, own in by_solver(runs).items():
        records = worst_cases(own)
        sizes = [
            next((str(run.subject.literals) for took, run in records if took >= seconds), "-")
            for seconds in times
        ]
        unsolved = [f"{run.subject.name}: {run.status}" for _, run in records if not run.done]
        rows.append([name, *sizes, str(sum(run.done for run in own)), *(unsolved or ["-"])])
    title = "The literals in the smallest formula that takes at least so long. More is better."
    header = ["Solver", *(f"{seconds:g} s" for seconds in times), "Solved", "First unsolved"]
    return [Table(title, header, rows)]


def plot(figure: Any, runs: list[Run], plan: Plan) -> None:
    axes = figure.subplots()
    for index, (name, own) in enumerate(by_solver(runs).items()):
        records, colour = worst_cases(own), f"C{index}"
        times = [min(seconds, plan.time_limit) for seconds, _ in records]
        sizes = [run.subject.literals for _, run in records]
        solved = [place for place, (_, run) in enumerate(records) if run.done]
        axes.plot(times, sizes, "o-", c=colour, markevery=solved, ms=4, label=label(name))
        if len(solved) < len(records):
            axes.plot(times[-1], sizes[-1], ">", c=colour, mfc="white", ms=9)
    axes.axvline(plan.time_limit, c="grey", ls=":", zorder=0)
    logarithmic(axes)
    axes.set(xlabel="CPU seconds. A triangle is a formula left unsolved.", ylabel="Literals")
    axes.set_title("Each formula that took longer than every smaller one")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right upper")


EXPERIMENT = Experiment(
    "worst-case",
    "Spence, Tables 1 and 2, Figures 9 and 10: the smallest formula that takes a given time",
    {"time_limit": 4.0, "algorithms": ("tts", "tts2", "cquest", "modern"), "solvers": ()},
    (),
    generated,
    runs,
    cross_check,
    tables,
    plot,
    pointless,
    needs=("matplotlib",),
)

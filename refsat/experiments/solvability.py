"""Li, Stallmann and Brglez, §3, Figures 3 and 4: solvers on a class of equivalent formulas.

A solver's solvability function at x is the share of its runs that cost at most x. A run that timed
out is in the denominator alone, so that curve stops short of 1.

Departure: `cquest` stands in for sato and chaff. Any outside solver can join it.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from statistics import fmean
from typing import Any

from refsat.core.definitions import Formula
from refsat.experiments.answers import Solve, cross_check, solvers_of
from refsat.experiments.design import (
    Experiment,
    Plan,
    Run,
    Subject,
    Table,
    Values,
    by_solver,
    grouped,
)
from refsat.experiments.output import label, logarithmic
from refsat.experiments.summaries import exponential_fit, mean_and_deviation, sample, tally
from refsat.families import FAMILIES
from refsat.families.classes import i_class, pc_class

CLASSES: dict[str, Callable[[Formula, int], Formula]] = {
    "same": lambda formula, seed: formula,
    "I": i_class,
    "PC": pc_class,
}
MEMBER_SEED = 2**32  # Added to a run's seed, so that the shuffle and the walk draw differently.
SHOWN = ("seconds", "flips", "periods")
MOST_ROWS = 24  # In the plot.


def generated() -> dict[str, Formula]:
    return {"flat 50": FAMILIES["flat"](50), "planted 150": FAMILIES["planted"](150)}


def measure(solve: Solve, formula: Formula, kind: str, seed: int) -> Values:
    return solve(CLASSES[kind](formula, MEMBER_SEED + seed), seed)


def runs(subjects: list[Subject], plan: Plan) -> Iterator[Run]:
    solvers = solvers_of(plan)
    for subject in subjects:
        for kind in plan.classes:
            for seed in range(plan.runs):
                for name, solve in solvers.items():
                    solving = partial(measure, solve, subject.formula, kind, seed)
                    yield Run(subject, name, solving, seed, kind)


def tables(runs: list[Run], plan: Plan) -> list[Table]:
    rows = []
    for group in grouped(runs, lambda run: (run.subject, run.kind, run.solver)).values():
        row = [group[0].subject.name, group[0].kind, group[0].solver, tally(group)]
        for column in SHOWN:
            values = sample(group, column)
            # Without its longest runs a sample says nothing of the distribution.
            fit = exponential_fit(values) if len(values) == len(group) else None
            row += [mean_and_deviation(values), "-" if fit is None else f"{fit:.3f}"]
        rows.append(row)
    title = (
        "Mean/standard deviation of the runs that are done. Where p is below 0.05,"
        " the chi-squared test rejects an exponential distribution."
    )
    header = [name for column in SHOWN for name in (column.title(), "p")]
    return [Table(title, ["Formula", "Class", "Solver", "Runs", *header], rows)]


def plot(figure: Any, runs: list[Run], plan: Plan) -> None:
    groups = list(grouped(runs, lambda run: (run.subject, run.kind)).values())[:MOST_ROWS]
    figure.set_size_inches(12, 0.7 + 2.6 * len(groups))
    grid = figure.subplots(len(groups), len(SHOWN), squeeze=False, sharey=True)
    for row, group in zip(grid, groups, strict=True):
        row[0].set(ylabel="Share solved", ylim=(0, 1.03))
        row[0].set_title(f"{label(group[0].subject.name)}, class {group[0].kind}", loc="left")
        for axes, column in zip(row, SHOWN, strict=True):
            for index, (name, own) in enumerate(by_solver(group).items()):
                _curve(axes, sorted(sample(own, column)), len(own), index, name)
            axes.set_xlabel("CPU seconds" if column == "seconds" else column.title())
            logarithmic(axes)
    title = "Dotted: the exponential distribution of the same mean"
    figure.legend(
        *grid[0][0].get_legend_handles_labels(), loc="outside upper center", ncols=6, title=title
    )


def _curve(axes: Any, values: list[float], total: int, index: int, name: str) -> None:
    colour = f"C{index}"
    shares = [count / total for count in range(len(values) + 1)] if values else []
    width = 3 if index == 0 else 1.3  # The first two may have the very same counts.
    axes.step(values[:1] + values, shares, where="post", c=colour, lw=width, label=label(name))
    if len(values) == total and values[-1] > 0:
        low, mean = min(filter(None, values)), fmean(values)
        points = [low * (values[-1] / low) ** (step / 50) for step in range(51)]
        axes.plot(points, [-math.expm1(-x / mean) for x in points], ":", c=colour, lw=1)


EXPERIMENT = Experiment(
    "solvability",
    "QingTing, Figures 3 and 4: solvability functions on I and PC classes",
    {
        "runs": 32,
        "classes": ("I", "PC"),
        "algorithms": ("qingting", "unitwalk", "uw2", "cquest"),
        "solvers": (),
    },
    ("periods", "flips"),
    generated,
    runs,
    cross_check,
    tables,
    plot,
    needs=("matplotlib", "scipy"),
)

"""Li, Stallmann and Brglez, Figure 2: counters and watched literals, over many seeds.

Departure: `unitwalk` is both the paper's unitwalk and its QingTing_AL. It takes the very walk of
`qingting` from each seed, so their periods and flips are equal, and not only alike.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from refsat.core.definitions import Formula
from refsat.experiments.answers import Solve, cross_check, solvers_of
from refsat.experiments.design import Experiment, Plan, Run, Subject, Table, Values, grouped
from refsat.experiments.summaries import mean_and_deviation, sample, tally
from refsat.families import FAMILIES

SHOWN = ("periods", "flips", "visits", "seconds")


def generated() -> dict[str, Formula]:
    sizes = {"queens": 19, "flat": 75, "planted": 150}
    return {f"{family} {size}": FAMILIES[family](size) for family, size in sizes.items()}


def measure(solve: Solve, formula: Formula, seed: int) -> Values:
    values = solve(formula, seed)
    return values | {"visits": values["clause_visits"] + values["literal_visits"]}


def runs(subjects: list[Subject], plan: Plan) -> Iterator[Run]:
    solvers = solvers_of(replace(plan, algorithms=("unitwalk", "qingting")))
    for subject in subjects:
        for seed in range(plan.runs):
            for name, solve in solvers.items():
                yield Run(subject, name, partial(measure, solve, subject.formula, seed), seed)


def tables(runs: list[Run], plan: Plan) -> list[Table]:
    rows = [
        [subject.name, name, tally(group), *(mean_and_deviation(sample(group, x)) for x in SHOWN)]
        for (subject, name), group in grouped(runs, lambda run: (run.subject, run.solver)).items()
    ]
    title = "Mean/standard deviation of the runs that found a model."
    return [Table(title, ["Formula", "Solver", "Runs", *map(str.title, SHOWN)], rows)]


EXPERIMENT = Experiment(
    "visits",
    "QingTing, Figure 2: periods, flips and visits with counters and with watches",
    {"runs": 32},
    ("periods", "flips", "clause_visits", "literal_visits", "visits"),
    generated,
    runs,
    cross_check,
    tables,
)

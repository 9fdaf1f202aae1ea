"""Andrews and Schultz, Table I: the time of DPLL with each of its four variants."""

from functools import partial

from refsat.core.definitions import Formula
from refsat.core.results import Deadline
from refsat.dpll.search import dpll
from refsat.dpll.variants import VARIANTS
from refsat.experiments import trees
from refsat.experiments.design import Experiment, Plan, Run, Table, Values, by_subject
from refsat.experiments.summaries import number
from refsat.families import FAMILIES


def generated() -> dict[str, Formula]:
    sizes = {"pigeonhole": 6, "queens": 14, "uniform": 80, "flat": 100}
    return {f"{family} {size}": FAMILIES[family](size) for family, size in sizes.items()}


def measure(formula: Formula, name: str, plan: Plan) -> Values:
    search = trees.Search(dpll, plan)
    search(formula, Deadline(), None, structure=VARIANTS[name])
    return search.values


def tables(runs: list[Run], plan: Plan) -> list[Table]:
    rows = []
    for subject, group in by_subject(runs).items():
        times = [number(run.values["seconds"]) if run.done else run.status for run in group]
        rows.append([subject.name, trees.decisions_cell(group), *times])
    return [Table("CPU seconds of the search.", ["Formula", "Decisions", *VARIANTS], rows)]


EXPERIMENT = Experiment(
    "dpll",
    "Andrews and Schultz, Table I: the four variants of DPLL",
    {"conflict_limit": None},
    trees.COLUMNS,
    generated,
    partial(trees.structure_runs, measure, tuple(VARIANTS)),
    trees.refuse_different_trees,
    tables,
)

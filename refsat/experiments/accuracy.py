"""Lynce and Marques-Silva, Table 3: what the lazy structures know of the recorded clauses."""

from collections.abc import Iterator

from refsat.cdcl.presets import jquest
from refsat.core.definitions import Formula
from refsat.core.snapshots import Claim
from refsat.experiments import trees
from refsat.experiments.design import Experiment, Plan, Run, Subject, Table, Values, by_subject
from refsat.experiments.time_per_decision import generated
from refsat.inspection import measure_accuracy, opened

EXACT = "ALcb"
LAZY = {  # The paper's columns. WL cannot tell a clause's size.
    Claim.SATISFIED: ("HT", "WL", "wLS", "htLS"),
    Claim.BINARY: ("wLS", "HT", "htLS"),
    Claim.TERNARY: ("wLS", "HT", "htLS"),
}


def measure(formula: Formula, name: str, plan: Plan) -> Values:
    search = trees.Search(jquest, plan)
    claims = measure_accuracy(formula, [name], search)[name]
    return search.values | {claim.value: claims[claim] for claim in Claim}


def runs(subjects: list[Subject], plan: Plan) -> Iterator[Run]:
    for port in plan.structure_ports:
        with opened(port):  # So that a mistake shows before the first run.
            pass
    names = dict.fromkeys((EXACT, *LAZY[Claim.SATISFIED], *plan.structure_ports))
    return trees.structure_runs(measure, list(names), subjects, plan)


def tables(runs: list[Run], plan: Plan) -> list[Table]:
    rows = []
    columns = {claim: (*names, *plan.structure_ports) for claim, names in LAZY.items()}
    for subject, group in by_subject(runs).items():
        named = {run.solver: run for run in group}
        exact, row = named[EXACT], [subject.name, trees.decisions_cell(group)]
        for claim, names in columns.items():
            row.append(f"{exact.values[claim.value]:,}" if exact.done else exact.status)
            row += [_share(named[name], exact, claim.value) for name in names]
        rows.append(row)
    header = [name for claim, names in columns.items() for name in (claim.value.title(), *names)]
    title = "Recorded clauses, summed over the decisions, and the share that each structure knows."
    return [Table(title, ["Formula", "Decisions", *header], rows)]


def _share(run: Run, exact: Run, column: str) -> str:
    if not run.done:
        return run.status
    total = exact.done and exact.values[column]
    return f"{run.values[column] / total:.0%}" if total else "-"


EXPERIMENT = Experiment(
    "accuracy",
    "Lynce, Table 3: the satisfied, binary and ternary clauses that each structure knows",
    {"conflict_limit": None, "structure_ports": ()},
    (*trees.COLUMNS, *(claim.value for claim in Claim)),
    generated,
    runs,
    trees.refuse_different_trees,
    tables,
)

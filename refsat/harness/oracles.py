"""The true verdict of a formula, from sources that share nothing with the reference.

PicoSAT (through pycosat) and Glucose (through python-sat) must agree, and their models are
checked. A truth table joins them on tiny formulas, and so does a verdict known by construction,
which stands alone where they give up.

>>> truth_of(Formula([[1, 2], [-1]]))
Truth(satisfiable=True, model=[-1, 2])
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import pycosat
from pysat.solvers import Glucose4

from refsat.checks.model import check_model
from refsat.core.definitions import Clause, Formula, Literal
from refsat.core.errors import Violation
from refsat.families.instance import Instance
from refsat.formats.dimacs import dimacs_text
from refsat.harness.errors import SuiteError, Unchecked
from refsat.harness.numbering import compact, used_variables

TINY = 12  # Variables.
PROPAGATION_LIMIT = 100_000_000  # For each oracle: some tens of seconds.


class Truth(NamedTuple):
    satisfiable: bool
    model: list[Literal] | None = None  # A witness, unless the verdict is by construction.


def picosat(clauses: Sequence[Clause]) -> Truth | None:
    answer = pycosat.solve(clauses, prop_limit=PROPAGATION_LIMIT)
    if isinstance(answer, list):
        return Truth(True, answer)
    return Truth(False) if answer == "UNSAT" else None


def glucose(clauses: Sequence[Clause]) -> Truth | None:
    with Glucose4() as solver:
        for clause in clauses:
            solver.add_clause(clause)
        solver.prop_budget(PROPAGATION_LIMIT)
        satisfiable = solver.solve_limited(expect_interrupt=True)  # Leaves Ctrl-C to Python.
        if satisfiable is None:
            return None
        return Truth(True, solver.get_model() or []) if satisfiable else Truth(False)


ORACLES: dict[str, Callable[[Sequence[Clause]], Truth | None]] = {
    "pycosat": picosat,
    "python-sat": glucose,
}


@cache
def truth_table(variables: int) -> dict[Literal, int]:
    """For each literal, a bit for each of the assignments: set where the literal is true."""
    everything = (1 << 2**variables) - 1
    table = {}
    for variable in range(1, variables + 1):
        # Alternating runs of 2 ** (variable - 1) ones and zeros.
        table[variable] = everything // ((1 << 2 ** (variable - 1)) + 1)
        table[-variable] = everything ^ table[variable]
    return table


def models_of(clause: Sequence[Literal], variables: int) -> int:
    table, models = truth_table(variables), 0
    for literal in clause:
        models |= table[literal]
    return models


def brute_force(formula: Formula) -> bool:
    models: int = (1 << 2**formula.variables) - 1
    for clause in formula:
        models &= models_of(clause, formula.variables)
    return models != 0


def planted_verdict(formula: Formula) -> bool | None:
    """What the formula's construction says of it, if anything."""
    return formula.satisfiable if isinstance(formula, Instance) else None


def verdict_of(formula: Formula) -> bool:
    """The oracles are spared if the verdict is known. To accuse a solver, use `truth_of`."""
    planted = planted_verdict(formula)
    return truth_of(formula).satisfiable if planted is None else planted


def truth_of(formula: Formula) -> Truth:
    """Every source is asked afresh, and they must agree."""
    dense, planted = compact(formula), planted_verdict(formula)
    votes = {} if planted is None else {"its construction": planted}
    if dense.variables <= TINY:
        votes["brute force"] = brute_force(dense)
    model = None
    for name, oracle in ORACLES.items():
        if (truth := oracle(dense.clauses)) is None:
            if planted is None:
                raise Unchecked("the oracles could not decide it")
            break
        votes[name], model = truth
        if model is not None:
            try:
                check_model(dense, model)
            except Violation:
                votes[f"the model of {name}"] = False
    if len(set(votes.values())) > 1:
        said = ", ".join(f"{name}: {'SAT' if vote else 'UNSAT'}" for name, vote in votes.items())
        raise SuiteError(f"The oracles disagree ({said}) on:\n{dimacs_text(formula)[:2000]}")
    if model is None:
        return Truth(all(votes.values()))
    used = used_variables(formula)
    return Truth(True, [used[x - 1] if x > 0 else -used[-x - 1] for x in model])

"""A fixed ladder of ever harder formulas, for solvers that simplify only in long searches.

No rung needs an oracle. Most have a planted model and few others, and every fourth is unsatisfiable
by construction. Each is rewritten as in `simplifiable`, so that simplification has work to do.
"""

from collections.abc import Iterator
from math import isqrt
from typing import NamedTuple

from refsat.core.definitions import Literal
from refsat.core.random import SplitMix64
from refsat.families.instance import Instance
from refsat.families.parity import parity_clauses
from refsat.families.uniform import random_clause
from refsat.harness.strategies.building import Clauses, signed
from refsat.harness.strategies.simplifiable import REWRITINGS, Circuit, rewrite

SIZES = (*range(8, 40, 8), *range(40, 160, 12), *range(160, 300, 6))
LONGEST_ROW = 4  # Of a torus. One more would make it several times as hard.
MOST_REWRITTEN = 80  # Clauses of a core. With more, a second holds too few conflicts.


class Rung(NamedTuple):
    formula: Instance
    model: tuple[Literal, ...] | None  # None if the formula is unsatisfiable.


def rungs() -> Iterator[Rung]:
    for number, size in enumerate(SIZES):
        random, satisfiable = SplitMix64(number), number % 4 != 3
        variables = size if satisfiable else 2 * max(4, number - 1)
        values = [signed(random, variable) for variable in range(1, variables + 1)]
        core = _planted(random, values) if satisfiable else _odd_torus(variables // 2)
        circuit = Circuit(random, values)
        rewrite(circuit, core, min(15, 100 * MOST_REWRITTEN // len(core)), REWRITINGS)
        formula, model = circuit.finished(satisfiable)
        yield Rung(formula, model if satisfiable else None)


def _planted(random: SplitMix64, values: list[Literal]) -> Clauses:
    """Random 3-SAT past the threshold, in which each sign is as common as its opposite.

    Barthel and others, "Hiding Solutions in Random Satisfiability Problems". Most clauses have one
    true literal, so that local search is not drawn to the model.
    """
    clauses = []
    for _ in range(len(values) * 46 // 10):
        true = [values[abs(x) - 1] for x in random_clause(random, len(values), 3)]
        kept = random.choice((1,) * 13 + (2,) * 4 + (3,) * 3)
        clauses.append(true[:kept] + [-x for x in true[kept:]])
    return clauses


def _odd_torus(vertices: int) -> Clauses:
    """Tseitin's formula: an equation for each vertex, and each edge in two of them.

    The right sides add up to 1 and the left sides to 0. Its conflicts are cheap, so a solver gets
    further along its schedule in a second than on the other rungs.
    """
    row, clauses = min(isqrt(vertices), LONGEST_ROW), []
    for v in range(vertices):
        across, down = (v, (v + 1) % vertices), (v, (v + row) % vertices)
        edges = [1 + edge for edge in across] + [1 + vertices + edge for edge in down]
        clauses += [list(clause) for clause in parity_clauses(edges, odd=v == 0)]
    return clauses

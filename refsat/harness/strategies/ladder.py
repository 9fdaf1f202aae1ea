"""A fixed ladder of ever harder formulas, for solvers that simplify only in long searches.

No rung needs an oracle. Most have a planted model and few others, and every fourth is unsatisfiable
by construction. Each is rewritten as in `simplifiable`, so that simplification has work to do.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from refsat.core.definitions import Literal
from refsat.core.random import SplitMix64
from refsat.families.instance import Instance
from refsat.families.parity import parity_clauses
from refsat.families.uniform import random_clause
from refsat.harness.strategies.building import Clauses, signed
from refsat.harness.strategies.simplifiable import REWRITINGS, Circuit, rewrite

SIZES = (*range(8, 40, 8), *range(40, 160, 12), *range(160, 300, 5))
PERCENT = 20  # Of the core's clauses are rewritten.


class Rung(NamedTuple):
    formula: Instance
    model: tuple[Literal, ...] | None  # None if the formula is unsatisfiable.


def rungs() -> Iterator[Rung]:
    for number, size in enumerate(SIZES):
        random, satisfiable = SplitMix64(number), number % 4 != 3
        variables = size if satisfiable else 2 * (2 + size // 12)
        values = [signed(random, variable) for variable in range(1, variables + 1)]
        core = _planted(random, values) if satisfiable else _odd_graph(random, variables)
        circuit = Circuit(random, values)
        rewrite(circuit, core, PERCENT, REWRITINGS)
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


def _odd_graph(random: SplitMix64, edges: int) -> Clauses:
    """Tseitin's formula: each edge is in two equations, whose right sides add up to 1."""
    vertices = list(range(edges // 2))
    ends: list[list[int]] = [[] for _ in vertices]
    for first in (1, len(vertices) + 1):  # The graph is two cycles through all the vertices.
        random.shuffle(vertices)
        for edge, (a, b) in enumerate(pairwise([*vertices, vertices[0]]), first):
            ends[a].append(edge)
            ends[b].append(edge)
    return [list(c) for v, terms in enumerate(ends) for c in parity_clauses(terms, odd=v == 0)]

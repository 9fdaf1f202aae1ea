"""Two guesses at how many sets of nodes the walk meets on a level (refsat's own).

A level's score is the logarithm of that number, in units of which `DOUBLING` make a factor of two.
It is a sum of terms, and a term depends only on how many of its variables are placed.

Invariant: a term is 0 while none of its variables is placed.

>>> terms = active_edges({frozenset({1, 2}), frozenset({2, 3})})
>>> list(scores(terms, [2, 1, 3])), estimate(terms, [2, 1, 3]), estimate(terms, [1, 2, 3])
([2048, 1024, 0], 7, 5)
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from refsat.tts.ordering import Edge
from refsat.tts.preliminary import Clauses

DOUBLING = 1024
# A clause of k literals is false under one path in 2 ** k, which takes about this / 2 ** k off.
PRUNING = 1536


class Term(NamedTuple):
    variables: Edge
    values: list[int]  # With none of the variables placed, with one, and so on.


def active_edges(edges: set[Edge]) -> list[Term]:
    """An active edge is a node that a set may hold or lack, so it doubles the number of sets."""
    return [Term(edge, [0, *[DOUBLING] * (len(edge) - 1), 0]) for edge in edges]


def surviving_paths(clauses: Clauses) -> list[Term]:
    """Each variable doubles the number of paths, and each clause that is placed ends some of them.

    The memo soon learns which short remainders clash, so a clause counts before it is all placed:
    a quarter as much for each variable that is still to come.
    """
    terms = []
    for clause in clauses.values():
        whole = PRUNING // 2 ** len(clause)
        values = [-(whole // 4**unplaced) for unplaced in reversed(range(len(clause)))]
        terms.append(Term(frozenset(map(abs, clause)), [0, *values]))
    variables = {variable for term in terms for variable in term.variables}
    return terms + [Term(frozenset({variable}), [0, DOUBLING]) for variable in variables]


def scores(terms: list[Term], order: Sequence[int]) -> Iterator[int]:
    """The score after each variable of the order."""
    position = {variable: index for index, variable in enumerate(order)}
    rises = [0] * len(order)
    for variables, values in terms:
        for placed, index in enumerate(sorted(position[variable] for variable in variables)):
            rises[index] += values[placed + 1] - values[placed]
    return accumulate(rises)


def sets_at(score: int) -> int:
    return 1 << max(score // DOUBLING, 0)


def estimate(terms: list[Term], order: Sequence[int]) -> int:
    """The sets on all levels. The widest levels decide it, as they decide the walk's time."""
    return sum(map(sets_at, scores(terms, order)))

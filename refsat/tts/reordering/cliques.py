"""Edges that count a clique of binary clauses once (refsat's own, for Spence, §3.2).

"At most one of these" is written as a clause for each pair, but minimisation leaves it about one
node a level, as it does a single clause. The number of nodes on a level is what counts.

Invariant: the variables of every clause are within one edge.

>>> clauses = {1: (-1, -2), 2: (-1, -3), 3: (-2, -3), 4: (3, 4), 5: (1, 4, 5)}
>>> sorted(map(sorted, clique_edges(clauses)))
[[1, 2, 3], [1, 4, 5], [3, 4]]
"""

from collections import defaultdict
from itertools import combinations

from refsat.core.definitions import Literal
from refsat.tts.limits import DEFAULT_LIMITS, Limits
from refsat.tts.ordering import Edge
from refsat.tts.preliminary import Clauses

Partners = dict[Literal, set[Literal]]  # The literals with which each makes a binary clause.


def clique_edges(clauses: Clauses, limits: Limits = DEFAULT_LIMITS) -> set[Edge]:
    """Each binary clause that no clique holds yet starts one. Any other clause is an edge."""
    partners: Partners = defaultdict(set)
    for clause in clauses.values():
        if len(clause) == 2:
            partners[clause[0]].add(clause[1])
            partners[clause[1]].add(clause[0])
    edges = set()
    covered: set[frozenset[Literal]] = set()
    for clause in clauses.values():
        limits.check_time()
        if len(clause) != 2:
            edges.add(frozenset(map(abs, clause)))
        elif frozenset(clause) not in covered:
            clique = _grown(clause[0], clause[1], partners)
            covered.update(map(frozenset, combinations(clique, 2)))
            edges.add(frozenset(map(abs, clique)))
    return edges


def _grown(first: Literal, second: Literal, partners: Partners) -> list[Literal]:
    """Add the lowest literal that is a partner of every member, for as long as there is one."""
    clique = [first, second]
    candidates = partners[first] & partners[second]
    while candidates:
        clique.append(min(candidates))
        candidates &= partners[clique[-1]]
    return clique

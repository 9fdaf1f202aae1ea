"""Families of parity constraints: Dubois, exclusive-or chains and Urquhart (Spence, §6).

Invariant: every variable is in exactly two constraints, and the constraints are connected. Their
sum is therefore 0 on the left, so they have a solution just when an even number of them are odd.

>>> parity_clauses([1, 2], odd=True)
[(1, 2), (-1, -2)]
"""

from collections.abc import Sequence
from itertools import product

from refsat.core.definitions import Clause
from refsat.core.random import SplitMix64
from refsat.families.instance import Instance, check_size


def parity_clauses(variables: Sequence[int], odd: bool) -> list[Clause]:
    """One clause against each assignment whose number of true variables has the wrong parity."""
    clauses = product(*((v, -v) for v in variables))
    return [clause for clause in clauses if sum(x < 0 for x in clause) % 2 != odd]


def _system(constraints: Sequence[Sequence[int]], satisfiable: bool, seed: int) -> Instance:
    """Draw every parity but the last, which then sets the verdict."""
    random = SplitMix64(seed)
    odd = [random.below(2) == 1 for _ in constraints[1:]]
    odd.append(sum(odd) % 2 == satisfiable)
    clauses = [clause for group in map(parity_clauses, constraints, odd) for clause in group]
    return Instance(clauses, satisfiable)


def dubois(size: int, seed: int = 0, *, satisfiable: bool = False) -> Instance:
    """Dubois's ladder of 2 * SIZE parity constraints on 3 * SIZE variables; unsatisfiable."""
    check_size(size, least=2, literals=24 * size)
    first, last, rungs = 2 * size - 1, 3 * size, range(2 * size, 3 * size)
    rails = [first, *range(1, size), last], [last, *range(size, first), first]
    constraints = [
        (rail[i], rung, rail[i + 1])
        for rail, order in zip(rails, (rungs, rungs[::-1]), strict=True)
        for i, rung in enumerate(order)
    ]
    return _system(constraints, satisfiable, seed)


def xor_chain(size: int, seed: int = 0, *, satisfiable: bool = False) -> Instance:
    """Two chains add up SIZE variables in different orders, and disagree; unsatisfiable."""
    check_size(size, least=2, literals=24 * size)
    random = SplitMix64(seed)
    terms = list(range(1, size + 1))
    constraints: list[tuple[int, ...]] = []
    for first_sum in (size + 1, 2 * size):
        sums = [terms[0], *range(first_sum, first_sum + size - 1)]
        constraints += [*zip(sums, terms[1:], sums[1:], strict=False), (sums[-1],)]
        random.shuffle(terms)
    return _system(constraints, satisfiable, random.next())


def urquhart(size: int, seed: int = 0, *, satisfiable: bool = False) -> Instance:
    """Parity constraints on an expander with SIZE * SIZE vertices a side; unsatisfiable.

    After Urquhart, "Hard Examples for Resolution": a bipartite expander of degree 5 at most, with
    a path through each side. Each edge is a variable and each vertex a constraint.
    """
    check_size(size, least=1, literals=2 * 448 * size**2)
    side = size * size
    edges = [
        (x * size + y, side + a % size * size + b % size)
        for x, y in product(range(size), repeat=2)
        for a, b in ((x, y), (x + 1, y), (x, y + 1), (x + y, y), (-y, x))
    ]
    edges += [(v, v + 1) for start in (0, side) for v in range(start, start + side - 1)]
    constraints: list[list[int]] = [[] for _ in range(2 * side)]
    for variable, ends in enumerate(dict.fromkeys(edges), 1):
        for vertex in ends:
            constraints[vertex].append(variable)
    return _system(constraints, satisfiable, seed)

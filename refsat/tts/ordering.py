"""The static order of the variables (Spence, §3.2).

The variables of a clause make an edge of a hypergraph, and an edge is active at the levels between
its first variable and its last. Its length is the distance between those two. An order's cost is
the sum of the edges' lengths, which is the number of active edges summed over the levels.

Invariant: each method gives a permutation of the variables. The two in `annealing` start from an
order, and never give a costlier one.

Departures: the paper names its three methods and defines none, so these are ours. Clauses over the
same variables count as one edge, since minimisation leaves few nodes for them. Annealing starts
from the greedy order.

Limit: a constraint that is written as many clauses weighs as many edges. On `hgen8-style` that
keeps each hole together and leaves most pigeons active, which is far from the best order. The
folder `reordering` mends that for tts2.

>>> edges = edges_of({1: (1, 3), 2: (-3, 4), 3: (-4, 2), 4: (4, -2)})
>>> greedy(edges), cost(edges, [1, 2, 3, 4]), cost(edges, greedy(edges))
([1, 3, 4, 2], 5, 3)
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from heapq import heappop, heappush

from refsat.tts.limits import DEFAULT_LIMITS, Limits
from refsat.tts.preliminary import Clauses

Edge = frozenset[int]  # Two variables or more, as no unit clause outlives §3.1.


def edges_of(clauses: Clauses) -> set[Edge]:
    return {frozenset(map(abs, clause)) for clause in clauses.values()}


def edges_at(edges: Iterable[Edge], limits: Limits) -> dict[int, list[Edge]]:
    """The edges of each variable. Only sums are taken over them, so their order does not matter."""
    at = defaultdict(list)
    for edge in edges:
        limits.check_time()
        for variable in edge:
            at[variable].append(edge)
    return at


def cost(edges: Iterable[Edge], order: Sequence[int]) -> int:
    position = {variable: index for index, variable in enumerate(order)}
    total = 0
    for edge in edges:
        places = [position[variable] for variable in edge]
        total += max(places) - min(places)
    return total


def greedy(edges: set[Edge], limits: Limits = DEFAULT_LIMITS) -> list[int]:
    """Next comes a variable of an active edge: the one that leaves the fewest edges active.

    Ties go to the variable with the most active edges, and then to the lowest.
    """
    at = edges_at(edges, limits)
    unplaced = {edge: set(edge) for edge in edges}
    active = dict.fromkeys(at, 0)  # How many of a variable's edges are active,
    closes = dict.fromkeys(at, 0)  # and of how many it is the last unplaced variable.

    def rank(variable: int) -> tuple[bool, int, int, int]:
        """The least is the best."""
        opens = len(at[variable]) - active[variable]
        return active[variable] == 0, opens - closes[variable], -active[variable], variable

    # A rank only ever improves, so a variable's newest entry leaves the heap before its older ones.
    heap = sorted(map(rank, at))
    order: list[int] = []
    placed: set[int] = set()
    while len(order) < len(at):
        limits.check_time()
        chosen = heappop(heap)[-1]
        if chosen in placed:  # An older entry.
            continue
        order.append(chosen)
        placed.add(chosen)
        improved = set()
        for edge in at[chosen]:
            rest = unplaced[edge]
            rest.remove(chosen)
            if len(rest) == len(edge) - 1:  # The edge has become active.
                for variable in rest:
                    active[variable] += 1
                improved.update(rest)
            if len(rest) == 1:
                [last] = rest
                closes[last] += 1
                improved.add(last)
        for variable in improved:
            heappush(heap, rank(variable))
    return order

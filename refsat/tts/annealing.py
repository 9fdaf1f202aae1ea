"""Simulated annealing and local search for the order of a small formula (Spence, §3.2).

Invariant: `position` is the inverse of `order`, and `span` holds each edge's span in it.

Departure: annealing accepts a move that is worse by d with probability exp(-d / T). Here the
schedule gives exp(-1 / T) itself, as `heat` / 256, and its powers are taken in integers, so that
every language makes the same moves.

>>> from refsat.tts.ordering import cost
>>> edges = {frozenset(edge) for edge in ((1, 3), (3, 5), (5, 2), (2, 4))}
>>> cost(edges, [1, 2, 3, 4, 5]), cost(edges, local_search(edges, anneal(edges, [1, 2, 3, 4, 5])))
(9, 4)
"""

from refsat.core.random import SplitMix64
from refsat.tts.limits import DEFAULT_LIMITS, Limits
from refsat.tts.ordering import Edge, edges_at

SEED = 0
HEATS = range(248, 0, -8)
PAIRS_PER_MOVE = 8  # n variables get n * n // 8 moves at each heat.
REACH = 12  # How many places apart two swapped variables may be. Annealing counts round the end.
CERTAIN = 2**32


class Arrangement:
    def __init__(self, edges: set[Edge], order: list[int], limits: Limits) -> None:
        self.order = list(order)
        self.position = {variable: index for index, variable in enumerate(order)}
        self.at = {variable: set(own) for variable, own in edges_at(edges, limits).items()}
        self.span = {edge: self.span_of(edge) for edge in edges}

    def span_of(self, edge: Edge) -> int:
        places = sorted(map(self.position.__getitem__, edge))
        return places[-1] - places[0]

    def try_swap(self, i: int, j: int, allowance: int) -> int:
        """Swap two places if the cost rises by at most `allowance`. Return the change in cost."""
        a, b = self.order[i], self.order[j]
        self.position[a], self.position[b] = j, i
        spans = {edge: self.span_of(edge) for edge in self.at[a] ^ self.at[b]}
        rise = sum(spans.values()) - sum(map(self.span.__getitem__, spans))
        if rise > allowance:
            self.position[a], self.position[b] = i, j
            return 0
        self.order[i], self.order[j] = b, a
        self.span.update(spans)
        return rise


def anneal(edges: set[Edge], order: list[int], limits: Limits = DEFAULT_LIMITS) -> list[int]:
    """The first of the cheapest orders met."""
    now, random, size = Arrangement(edges, order, limits), SplitMix64(SEED), len(order)
    best, excess = order, 0
    for heat in HEATS:
        for _ in range(size * size // PAIRS_PER_MOVE):
            limits.check_time()
            i = random.below(size)
            j = (i + 1 + random.below(REACH)) % size
            excess += now.try_swap(i, j, _allowance(heat, random.below(CERTAIN)))
            if excess < 0:
                best, excess = list(now.order), 0
    return best


def _allowance(heat: int, draw: int) -> int:
    """At least d, with probability (`heat` / 256) to the power d."""
    allowance, chance = 0, CERTAIN
    while draw < (chance := chance * heat // 256):
        allowance += 1
    return allowance


def local_search(edges: set[Edge], order: list[int], limits: Limits = DEFAULT_LIMITS) -> list[int]:
    """Make every swap within reach that lowers the cost, until a whole pass finds none."""
    now, size = Arrangement(edges, order, limits), len(order)
    improved = True
    while improved:
        improved = False
        for i in range(size):
            limits.check_time()
            for j in range(i + 1, min(i + REACH + 1, size)):
                improved |= now.try_swap(i, j, -1) < 0
    return now.order

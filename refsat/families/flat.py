"""Colouring a flat graph, after the series of that name in SATLIB (Spence, §6).

The vertices are dealt into hidden colour classes, and edges join different classes only. The
graph is flat: between two classes, the degrees on each side differ by one at most, so degrees say
nothing about the hidden colouring. Variable `vertex * colours + colour + 1` gives a vertex a
colour, counting both from 0.

>>> instance = flat(30, edges=60)
>>> instance.variables, len(instance)
(90, 300)
"""

from itertools import combinations
from math import lcm

from refsat.core.errors import InputError
from refsat.core.random import SplitMix64
from refsat.families.instance import Instance, check_size

EDGES_PER_100_VERTICES = 239  # Where 3-colouring is hardest.
SWITCHES_PER_EDGE = 4

Edge = tuple[int, int]


def flat(size: int, seed: int = 0, *, edges: int | None = None, colours: int = 3) -> Instance:
    """Colour a flat graph of SIZE vertices that has a hidden colouring; satisfiable."""
    if colours < 2:
        raise InputError("a flat graph needs 2 colours or more")
    wanted = size * EDGES_PER_100_VERTICES // 100 if edges is None else edges
    check_size(size, least=colours, literals=colours * (size * colours + 2 * wanted))
    random = SplitMix64(seed)
    vertices = list(range(size))
    random.shuffle(vertices)
    pairs = list(combinations([vertices[c::colours] for c in range(colours)], 2))
    graph: list[Edge] = []
    for index, (one, other) in enumerate(pairs):
        share = wanted // len(pairs) + (index < wanted % len(pairs))
        graph += _flat_edges(one, other, min(share, len(one) * len(other)), random)
    if edges is not None and len(graph) < edges:
        raise InputError(f"{edges} edges do not fit a flat graph of {size} vertices")
    palette = [range(v * colours + 1, (v + 1) * colours + 1) for v in range(size)]
    only_one = [(-a, -b) for own in palette for a, b in combinations(own, 2)]
    differ = [
        (-a, -b) for v, w in sorted(graph) for a, b in zip(palette[v], palette[w], strict=True)
    ]
    return Instance([*palette, *only_one, *differ], True)


def _flat_edges(one: list[int], other: list[int], count: int, random: SplitMix64) -> list[Edge]:
    """Deal the edges round both classes, then swap their ends, which keeps every degree."""
    # After a lap the pairs would repeat, so each lap starts one place further on in `other`.
    lap = lcm(len(one), len(other))
    edges = [(one[k % len(one)], other[(k + k // lap) % len(other)]) for k in range(count)]
    present = set(edges)
    for _ in range(SWITCHES_PER_EDGE * count):
        i, j = random.below(count), random.below(count)
        (a, b), (c, d) = edges[i], edges[j]
        if (a, d) not in present and (c, b) not in present:
            present ^= {(a, b), (c, d), (a, d), (c, b)}
            edges[i], edges[j] = (a, d), (c, b)
    return edges

"""Small, difficult formulas that count the same variables in two ways (Spence, §6).

Each family splits its variables into groups more than once, and bounds the number of true
variables in every group. The less two splits have in common, the harder the formula.

Departures: the clauses of `sgen_sat` and `sgen_unsat` have the shape of Spence's sgen1, but the
splits are pulled apart by plain swapping where sgen anneals, so a seed does not give sgen's file.
`hgen8_style` is refsat's own construction. Hirsch's hgen8 is not described in the paper.

>>> [(f.variables, len(f)) for f in (sgen_unsat(57), sgen_sat(90), hgen8_style(100))]
[(57, 124), (90, 216), (100, 185)]
"""

from collections import defaultdict
from itertools import combinations

from refsat.core.definitions import Clause
from refsat.core.random import SplitMix64
from refsat.families.instance import Instance, check_size

SWAPS_PER_VARIABLE = 20

Split = list[list[int]]


def sgen_unsat(size: int, seed: int = 0) -> Instance:
    """sgen: under half of SIZE variables are true, and under half false; unsatisfiable.

    SIZE is rounded up to 4g + 1. Each of g groups allows two true variables, or two false ones.
    """
    check_size(size, least=2, literals=6 * size)
    groups = (size + 2) // 4
    random = SplitMix64(seed)
    variables = list(range(1, 4 * groups + 2))
    first = _dealt(variables, groups)
    random.shuffle(variables)
    second = _pulled_apart(_dealt(variables, groups), [first], random)
    two_false = [triple for group in second for triple in combinations(group, 3)]
    return Instance([*_at_most(2, first), *two_false], False)


def sgen_sat(size: int, seed: int = 0) -> Instance:
    """sgen: one true variable in each group of three splits of SIZE variables; satisfiable.

    SIZE is rounded up to 5g. The variable that a hidden model makes true is first in its group.
    """
    check_size(size, least=1, literals=6 * size)
    groups = (size + 4) // 5
    random = SplitMix64(seed)
    variables = list(range(1, 5 * groups + 1))
    random.shuffle(variables)
    true, false = variables[:groups], variables[groups:]
    splits: list[Split] = []
    for _ in range(3):
        random.shuffle(false)
        splits.append(_pulled_apart(_dealt(true + false, groups), splits, random, fixed=1))
    first, second, third = (sorted(map(sorted, split)) for split in splits)
    return Instance([*_at_most(1, first), *second, *third], True)


def hgen8_style(size: int, seed: int = 0) -> Instance:
    """refsat's own, not Hirsch's: sparse pigeonholes on SIZE variables; unsatisfiable.

    SIZE is rounded up to 4g. Each of g groups needs a true variable, and each of g - 1 allows one.
    """
    check_size(size, least=5, literals=4 * size)
    groups = (size + 3) // 4
    random = SplitMix64(seed)
    variables = list(range(1, 4 * groups + 1))
    pigeons = _dealt(variables, groups)
    random.shuffle(variables)
    holes = _pulled_apart(_dealt(variables, groups - 1), [pigeons], random)
    return Instance([*pigeons, *_at_most(1, holes)], False)


def _dealt(variables: list[int], groups: int) -> Split:
    return [variables[group::groups] for group in range(groups)]


def _at_most(count: int, split: Split) -> list[Clause]:
    return [tuple(-v for v in some) for group in split for some in combinations(group, count + 1)]


def _pulled_apart(split: Split, earlier: list[Split], random: SplitMix64, fixed: int = 0) -> Split:
    """Swap variables between groups, unless that reunites more pairs from the earlier splits.

    The first `fixed` variables of each group stay.
    """
    met: dict[int, set[int]] = defaultdict(set)
    for group in (group for other in earlier for group in other):
        for variable in group:
            met[variable].update(group)

    def reunions(*groups: list[int]) -> int:
        return sum(b in met[a] for group in groups for a, b in combinations(group, 2))

    places = [(group, index) for group in split for index in range(fixed, len(group))]
    for _ in range(SWAPS_PER_VARIABLE * len(places)):
        (one, i), (other, j) = random.choice(places), random.choice(places)
        if before := reunions(one, other):
            one[i], other[j] = other[j], one[i]
            if reunions(one, other) > before:
                one[i], other[j] = other[j], one[i]
    return split

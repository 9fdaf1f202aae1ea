"""The pigeonhole principle, the PHOLE series of SATLIB."""

from itertools import combinations

from refsat.families.instance import Instance, check_size


def pigeonhole(size: int, seed: int = 0) -> Instance:
    """SIZE + 1 pigeons in SIZE holes, no two in one; unsatisfiable."""
    check_size(size, literals=size * (size + 1) ** 2)
    pigeons = [range(p * size + 1, (p + 1) * size + 1) for p in range(size + 1)]
    apart = [(-a, -b) for hole in zip(*pigeons, strict=True) for a, b in combinations(hole, 2)]
    return Instance([*apart, *pigeons], False)

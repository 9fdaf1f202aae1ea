"""The n-queens problem (Li, Stallmann and Brglez, §3.2, who do not give their encoding).

Variable `row * size + column + 1` is a queen on that square, counting both from 0.

>>> [queens(size).satisfiable for size in range(1, 6)]
[True, False, False, True, True]
"""

from collections import defaultdict
from itertools import combinations, product

from refsat.families.instance import Instance, check_size


def queens(size: int, seed: int = 0) -> Instance:
    """SIZE queens on a SIZE by SIZE board, none attacking; satisfiable except for 2 and 3."""
    check_size(size, literals=10 * size**3 // 3)
    lines: dict[tuple[str, int], list[int]] = defaultdict(list)
    for square, (row, column) in enumerate(product(range(size), repeat=2), 1):
        lines["row", row].append(square)
        lines["column", column].append(square)
        lines["diagonal", row - column].append(square)
        lines["antidiagonal", row + column].append(square)
    rows = [lines["row", row] for row in range(size)]
    apart = sorted(pair for line in lines.values() for pair in combinations(line, 2))
    return Instance([*rows, *((-a, -b) for a, b in apart)], size not in (2, 3))

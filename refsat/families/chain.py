"""An implication chain: as deep as it is long, and decided by unit propagation alone.

>>> chain(3, satisfiable=False).clauses
((1,), (-1, 2), (-2, 3), (-3,))
"""

from refsat.families.instance import Instance, check_size


def chain(size: int, seed: int = 0, *, satisfiable: bool = True) -> Instance:
    """1 is true, and each variable up to SIZE implies the next; satisfiable."""
    check_size(size, least=1, literals=2 * size)
    links = [(-v, v + 1) for v in range(1, size)]
    denial = [] if satisfiable else [(-size,)]
    return Instance([(1,), *links, *denial], satisfiable)

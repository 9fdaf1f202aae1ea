"""Uniform random k-SAT, plain or around a planted model."""

import math

from refsat.core.definitions import Literal
from refsat.core.errors import InputError
from refsat.core.random import SplitMix64
from refsat.families.instance import Instance, check_size


def random_clause(random: SplitMix64, variables: int, width: int) -> list[Literal]:
    """`width` distinct variables, each with a random sign."""
    if width > variables:
        raise InputError(f"a clause of {width} literals needs at least {width} variables")
    chosen: dict[int, Literal] = {}
    while len(chosen) < width:
        index, negative = divmod(random.below(2 * variables), 2)
        chosen.setdefault(index, -index - 1 if negative else index + 1)
    return list(chosen.values())


def threshold(variables: int) -> int:
    """The number of clauses at which about half of all 3-SAT formulas are satisfiable.

    The fit is Crawford and Auton's ("Experimental Results on the Crossover Point in Random 3-SAT").
    """
    return round(4.258 * variables + 58.26 / math.pow(max(variables, 1), 2 / 3))


def _clause_count(size: int, clauses: int | None, width: int) -> int:
    check_size(size, literals=size)
    count = threshold(size) if clauses is None else clauses
    check_size(size, literals=count * max(width, 1))
    return count


def uniform(size: int, seed: int = 0, *, clauses: int | None = None, width: int = 3) -> Instance:
    """Random k-SAT on SIZE variables; by default 3-SAT, satisfiable half the time."""
    random = SplitMix64(seed)
    count = _clause_count(size, clauses, width)
    return Instance([random_clause(random, size, width) for _ in range(count)], None, size)


def planted(size: int, seed: int = 0, *, clauses: int | None = None, width: int = 3) -> Instance:
    """Random k-SAT on SIZE variables that a hidden model and its opposite both satisfy."""
    if width < 2:
        raise InputError("a planted clause needs a width of 2 or more")
    random = SplitMix64(~seed)  # With the same stream, a local search would start on the model.
    count = _clause_count(size, clauses, width)
    model = {random.choice((v, -v)) for v in range(1, size + 1)}
    chosen: list[list[Literal]] = []
    while len(chosen) < count:
        clause = random_clause(random, size, width)
        # Hiding the opposite too keeps the signs from pointing at the model.
        if not model.isdisjoint(clause) and not model.issuperset(clause):
            chosen.append(clause)
    return Instance(chosen, True, size)

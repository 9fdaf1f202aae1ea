"""The I and PC classes of a formula (Li, Stallmann and Brglez, §3).

Invariant: every member of a class has the verdict of the formula it came from.

>>> pc_class(Formula([[1, 2], [-2]]), seed=1)
Formula([[-2, -1], [1]], variables=2)
"""

from refsat.core.definitions import Formula
from refsat.core.random import SplitMix64
from refsat.families.instance import Instance


def i_class(formula: Formula, seed: int) -> Instance:
    """The clauses, and the literals of each, in a random order."""
    return _permuted(formula, list(range(formula.variables + 1)), SplitMix64(seed))


def pc_class(formula: Formula, seed: int) -> Instance:
    """An I-class member whose variables are also renamed and complemented at random."""
    random = SplitMix64(seed)
    names = [random.choice((v, -v)) for v in range(1, formula.variables + 1)]
    random.shuffle(names)
    return _permuted(formula, [0, *names], random)


def _permuted(formula: Formula, names: list[int], random: SplitMix64) -> Instance:
    clauses = [[names[x] if x > 0 else -names[-x] for x in clause] for clause in formula]
    for clause in clauses:
        random.shuffle(clause)
    random.shuffle(clauses)
    return Instance(clauses, getattr(formula, "satisfiable", None), formula.variables)

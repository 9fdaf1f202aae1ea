"""Renumbering variables so that there is no gap among them.

>>> compact(Formula([[9, -4], [4]]))
Formula([[2, -1], [1]], variables=2)
"""

from collections.abc import Iterable, Sequence
from itertools import chain

from refsat.core.definitions import Formula, Literal


def used_variables(clauses: Iterable[Iterable[Literal]]) -> list[int]:
    return sorted(set(map(abs, chain.from_iterable(clauses))))


def new_names(variables: Sequence[int]) -> dict[Literal, Literal]:
    """The first of these variables becomes 1, the second 2, and so on, in either sign."""
    return {sign * old: sign * new for new, old in enumerate(variables, 1) for sign in (1, -1)}


def renumbered(formula: Formula, variables: Iterable[int]) -> Formula:
    """Only these variables are left, in their order. They include all that are used."""
    names = new_names(sorted(variables))
    return Formula([[names[literal] for literal in clause] for clause in formula], len(names) // 2)


def compact(formula: Formula) -> Formula:
    used = used_variables(formula)
    return formula if len(used) == formula.variables else renumbered(formula, used)

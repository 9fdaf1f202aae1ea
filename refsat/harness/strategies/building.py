"""What the strategies share: seeds, and formulas with nothing odd about them."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import Any

from hypothesis import strategies as st

from refsat.core.definitions import Formula, Literal
from refsat.core.random import SplitMix64
from refsat.families.instance import Instance
from refsat.harness.numbering import new_names, used_variables

Clauses = list[list[Literal]]
Formulas = st.SearchStrategy[Formula]

seeds = st.integers(0, 2**31 - 1)


def seeded(build: Callable[..., Formula], *parameters: st.SearchStrategy[Any]) -> Formulas:
    """`build` takes a random generator, and then one value of each parameter.

    The seed is drawn last, so that shrinking tries smaller parameters first.
    """
    drawn = st.tuples(*parameters, seeds)
    return drawn.map(lambda values: build(SplitMix64(values[-1]), *values[:-1]))


def signed(random: SplitMix64, variable: int) -> Literal:
    return -variable if random.below(2) else variable


def plain(clauses: Iterable[Sequence[Literal]], satisfiable: bool | None = None) -> Formula:
    """Without repeated literals, tautologies, opposite units and unused variables.

    The verdict stays: the second of two opposite units is said in two clauses instead.

    >>> plain([[5, 5], [2, -2], [-5]])
    Formula([[1], [-1, 2], [-1, -2]], variables=2)
    """
    distinct = (dict.fromkeys(clause) for clause in clauses)
    kept = [list(c) for c in distinct if len(set(map(abs, c))) == len(c)] or [[1]]
    used = used_variables(kept)
    if used[-1] != len(used):
        names = new_names(used)
        kept = [[names[literal] for literal in clause] for clause in kept]
    units, spare = set(), len(used) + 1
    for clause in [clause for clause in kept if len(clause) == 1]:
        if -clause[0] in units:
            kept.append([clause[0], -spare])
            clause.append(spare)
        else:
            units.add(clause[0])
    return Instance(kept, satisfiable)


def disguised(random: SplitMix64, clauses: Clauses, satisfiable: bool | None = None) -> Formula:
    """Plain, with the variables renamed and complemented and the clauses in a random order."""
    names = [signed(random, v) for v in range(1, max(map(abs, chain(*clauses))) + 1)]
    random.shuffle(names)
    renamed = [[names[x - 1] if x > 0 else -names[-x - 1] for x in clause] for clause in clauses]
    random.shuffle(renamed)
    return plain(renamed, satisfiable)


def with_other_verdict(formula: Formula, satisfiable: bool) -> Formula:
    """Much the same formula, but `satisfiable` or not as asked.

    >>> with_other_verdict(Formula([[1, 2]]), False)
    Formula([[1, 2], [2], [-2, 3], [-2, -3]], variables=3)
    """
    last = formula.variables
    if not satisfiable:
        return plain([*formula, [last], [-last, last + 1], [-last, -last - 1]], False)
    random = SplitMix64(last)
    model = {signed(random, variable) for variable in range(1, last + 1)}
    return plain([clause for clause in formula if not model.isdisjoint(clause)], True)

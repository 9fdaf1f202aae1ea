"""Small formulas, each kind with one legal oddity."""

from collections.abc import Callable
from typing import Any

from hypothesis import strategies as st

from refsat.core.definitions import Formula
from refsat.core.random import SplitMix64
from refsat.families.uniform import random_clause
from refsat.harness.strategies.building import Clauses, Formulas, seeded
from refsat.harness.strategies.random import mixed_widths


def _altered(
    alter: Callable[[SplitMix64, Clauses, int], None], satisfiable: bool = False
) -> Formulas:
    """Apply `alter` to a plain formula a few times."""

    def build(random: SplitMix64, formula: Formula, times: int) -> Formula:
        clauses = [list(clause) for clause in formula]
        for _ in range(times):
            alter(random, clauses, formula.variables)
        return Formula(clauses)

    base = mixed_widths(12)
    if satisfiable:
        return seeded(build, base.map(_first_half), st.just(1))
    return seeded(build, base, st.integers(1, 12))


def _first_half(formula: Formula) -> Formula:
    """Satisfiable, since the formula is so until its last clause."""
    return Formula(formula.clauses[: len(formula) // 2])


def _insert(random: SplitMix64, items: list[Any], item: object) -> None:
    items.insert(random.below(len(items) + 1), item)


def formulas_with_repeated_literals() -> Formulas:
    """Some clauses hold a literal more than once."""

    def alter(random: SplitMix64, clauses: Clauses, variables: int) -> None:
        clause = random.choice(clauses)
        _insert(random, clause, random.choice(clause))

    return _altered(alter)


def formulas_with_tautologies() -> Formulas:
    """Some clauses hold a literal and its negation."""

    def alter(random: SplitMix64, clauses: Clauses, variables: int) -> None:
        clause = random_clause(random, variables, min(variables, 1 + random.below(3)))
        _insert(random, clause, -random.choice(clause))
        _insert(random, clauses, clause)

    return _altered(alter)


def formulas_with_repeated_clauses() -> Formulas:
    """Copies of clauses, with their literals in another order and at times one more."""

    def alter(random: SplitMix64, clauses: Clauses, variables: int) -> None:
        copy, extra = list(random.choice(clauses)), random_clause(random, variables, 1)
        if random.below(3) == 0 and abs(extra[0]) not in map(abs, copy):
            copy += extra
        random.shuffle(copy)
        _insert(random, clauses, copy)

    return _altered(alter)


def formulas_with_empty_clause() -> Formulas:
    """Satisfiable but for an empty clause."""
    return _altered(lambda random, clauses, variables: _insert(random, clauses, []), True)


def formulas_with_opposite_units() -> Formulas:
    """Satisfiable but for the clauses (x) and (-x)."""

    def alter(random: SplitMix64, clauses: Clauses, variables: int) -> None:
        (literal,) = random_clause(random, variables + 1, 1)
        _insert(random, clauses, [literal])
        _insert(random, clauses, [-literal])

    return _altered(alter, True)


def formulas_with_unused_variables() -> Formulas:
    """The header declares more variables than the clauses use."""
    return st.builds(
        lambda formula, more: Formula(formula, formula.variables + more),
        mixed_widths(12),
        st.integers(1, 70),
    )


def formulas_with_sparse_variables(highest: int = 200) -> Formulas:
    """A few variables, numbered up to about `highest`.

    Some lie a power of two apart, so that they collide if a number is cut short.
    """

    def build(random: SplitMix64, formula: Formula, top: int) -> Formula:
        names = [top]
        while len(names) < formula.variables:
            twin = random.choice(names) % 2 ** random.choice((5, 6, 7, 8, 15, 16))
            name = twin if random.below(2) else 1 + random.below(top)
            if name and name not in names:
                names.append(name)
        random.shuffle(names)
        return Formula([names[x - 1] if x > 0 else -names[-x - 1] for x in c] for c in formula)

    return seeded(build, mixed_widths(12), st.integers(max(16, highest * 3 // 4), max(16, highest)))


def tiny_formulas(max_variables: int = 4) -> Formulas:
    """Anything at all but the empty clause, drawn literal by literal."""
    literals = st.sampled_from([s * v for v in range(1, max_variables + 1) for s in (1, -1)])
    clauses = st.lists(literals, min_size=1, max_size=4)
    return st.lists(clauses, min_size=1, max_size=4 * max_variables).map(Formula)

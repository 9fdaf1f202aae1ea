"""Formulas that cross the thresholds behind which real solvers' faults hide."""

from collections.abc import Iterable
from itertools import product

from hypothesis import strategies as st

from refsat.core.definitions import Formula
from refsat.core.random import SplitMix64
from refsat.families.instance import Instance
from refsat.families.uniform import random_clause, threshold
from refsat.harness.strategies.building import Clauses, Formulas, disguised, plain, seeded, signed
from refsat.harness.strategies.random import at_the_brink
from refsat.harness.strategies.structured import implication_chain


def _up_to(size: int) -> st.SearchStrategy[int]:
    """Always near `size`, since a threshold may lie just below it."""
    return st.integers(size * 7 // 8, size)


def _verdicts(satisfiable: bool | None) -> st.SearchStrategy[bool]:
    return st.booleans() if satisfiable is None else st.just(satisfiable)


def _shifted(clauses: Clauses, by: int) -> Clauses:
    return [[x + by if x > 0 else x - by for x in clause] for clause in clauses]


def _shuffled(random: SplitMix64, items: Iterable[int]) -> list[int]:
    shuffled = list(items)
    random.shuffle(shuffled)
    return shuffled


def hard_formulas(variables: int = 160, satisfiable: bool | None = None) -> Formulas:
    """3-SAT at the brink. From about 150 variables on, it takes thousands of conflicts."""

    def build(random: SplitMix64, size: int, verdict: bool) -> Formula:
        return plain(at_the_brink(random, size, (3,), verdict), verdict)

    return seeded(build, _up_to(variables), _verdicts(satisfiable))


def long_chains(length: int = 100_000) -> Formulas:
    """A chain of about `length` implications."""
    return seeded(implication_chain, _up_to(length), st.booleans(), st.booleans())


def _deep(random: SplitMix64, depth: int, width: int) -> Formula:
    """Blocks of `width` variables that are not all equal, between two cores that need a search.

    Whichever end a solver starts from, it meets the other core after `depth` decisions.
    """
    core = 12
    end = core + depth // (width - 1) * width
    blocks = [range(first + 1, first + width + 1) for first in range(core, end, width)]
    clauses = [[sign * v for v in block] for block in blocks for sign in (1, -1)]
    first, last = (at_the_brink(random, core, (3,), True) for _ in range(2))
    return plain(first + clauses + _shifted(last, end), True)


def deep_formulas(depth: int = 1000) -> Formulas:
    """Satisfiable, after about `depth` decisions that are free and some that are not."""
    return seeded(_deep, _up_to(depth), st.just(2))


def many_pieces(pieces: int = 60) -> Formulas:
    """About `pieces` small satisfiable formulas side by side: conflicts at every depth."""

    def build(random: SplitMix64, count: int) -> Formula:
        clauses: Clauses = []
        for piece in range(count):
            model = {signed(random, variable) for variable in range(1, 17)}
            drawn = (random_clause(random, 16, 3) for _ in range(threshold(16) * 3 // 4))
            clauses += _shifted([c for c in drawn if not model.isdisjoint(c)], 16 * piece)
        return disguised(random, clauses, True)

    return seeded(build, _up_to(pieces))


def long_clauses(width: int = 1000) -> Formulas:
    """A small formula whose clauses decide the answer only once some are read to their end.

    Those are padded to about `width` literals, which one short clause each makes false.
    """

    def build(random: SplitMix64, padding: int, satisfiable: bool) -> Formula:
        clauses = at_the_brink(random, 6, (2, 3), satisfiable)
        switch, pads = 7, [signed(random, variable) for variable in range(8, 8 + padding)]
        for clause in clauses[-3:]:
            cut = random.choice((0, padding // 2, padding, padding))
            clause[:] = [*pads[:cut], *clause, *pads[cut:]]
        clauses += [[-switch, -pad] for pad in pads]
        clauses += [[switch, 8 + padding], [switch, -8 - padding]]
        return disguised(random, clauses, satisfiable)  # Some solvers sort a clause's literals.

    return seeded(build, _up_to(width), st.booleans())


def long_lemmas(width: int = 600, satisfiable: bool | None = None) -> Formulas:
    """Conflicts whose learnt clauses have up to `width` literals, even once they are minimised.

    There are two unsatisfiable cores, each with its own padding in every clause. Either value of a
    switch makes one padding false. If one pad is spared, there is a model. The cores' literals
    occur outside them too, or a lemma that is cut short would still be RAT.
    """

    def build(random: SplitMix64, padding: int, verdict: bool) -> Formula:
        clauses: Clauses = []
        for switch, start in (1, 3), (-1, 6 + padding):
            signs = [(v, -v) for v in range(start + 1, start + 4)]
            clauses += [[2 + (literal < 0), literal] for pair in signs for literal in pair]
            core = product(*signs)
            pads = range(start + 4, start + 4 + padding)
            clauses += [[*clause, *_shuffled(random, pads)] for clause in core]
            clauses += [[switch, -pad] for pad in pads]
        return disguised(random, clauses[:-1] if verdict else clauses, verdict)

    return seeded(build, st.integers(width // 2, width), _verdicts(satisfiable))


def long_implications(length: int = 120, satisfiable: bool | None = None) -> Formulas:
    """A small formula at the brink, with each variable stretched to a chain of up to `length` equal
    ones. So the paths from decisions to a conflict are long."""

    def build(random: SplitMix64, links: int, verdict: bool) -> Formula:
        def link(literal: int) -> int:
            variable = abs(literal) * links - random.below(links)
            return variable if literal > 0 else -variable

        clauses = [list(map(link, clause)) for clause in at_the_brink(random, 12, (3,), verdict)]
        for variable in range(1, 12 * links):
            if variable % links:
                clauses += [[variable, -variable - 1], [-variable, variable + 1]]
        return disguised(random, clauses, verdict)

    return seeded(build, st.integers(length // 2, length), _verdicts(satisfiable))


def large_counts(count: int = 80_000) -> Formulas:
    """Satisfiable, with about `count` decision levels, or else as many literals in one clause and
    clauses on one literal. The orders are random, or moving a watch would take quadratic time."""

    def build(random: SplitMix64, size: int, deep: bool) -> Formula:
        if deep:
            return _deep(random, size, 8)
        pads = [signed(random, variable) for variable in range(4, 4 + size)]
        clauses = [[-crowded, spare] for crowded in (1, 2) for spare in (3, -3)]
        clauses += [[1, 2, -pad] for pad in _shuffled(random, pads)]
        return Instance([*clauses, [*pads, 4 + size]], True)

    return seeded(build, _up_to(count), st.booleans())

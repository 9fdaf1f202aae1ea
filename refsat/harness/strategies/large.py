"""Formulas that cross the thresholds behind which real solvers' faults hide."""

from hypothesis import strategies as st

from refsat.core.definitions import Formula
from refsat.core.random import SplitMix64
from refsat.families.uniform import random_clause, threshold
from refsat.harness.strategies.building import Clauses, Formulas, disguised, plain, seeded, signed
from refsat.harness.strategies.random import at_the_brink
from refsat.harness.strategies.structured import implication_chain


def _up_to(size: int) -> st.SearchStrategy[int]:
    """Always near `size`, since a threshold may lie just below it."""
    return st.integers(size * 7 // 8, size)


def _shifted(clauses: Clauses, by: int) -> Clauses:
    return [[x + by if x > 0 else x - by for x in clause] for clause in clauses]


def hard_formulas(variables: int = 160, satisfiable: bool | None = None) -> Formulas:
    """3-SAT at the brink. From about 150 variables on, it takes thousands of conflicts."""

    def build(random: SplitMix64, size: int, verdict: bool) -> Formula:
        return plain(at_the_brink(random, size, (3,), verdict), verdict)

    verdicts = st.booleans() if satisfiable is None else st.just(satisfiable)
    return seeded(build, _up_to(variables), verdicts)


def long_chains(length: int = 100_000) -> Formulas:
    """A chain of about `length` implications."""
    return seeded(implication_chain, _up_to(length), st.booleans(), st.booleans())


def deep_formulas(depth: int = 1000) -> Formulas:
    """Satisfiable, after about `depth` decisions that are free and some that are not."""

    def build(random: SplitMix64, pairs: int) -> Formula:
        clauses = [[s * v, s * (v + 1)] for v in range(1, 2 * pairs, 2) for s in (1, -1)]
        core = _shifted(at_the_brink(random, 12, (3,), True), 2 * pairs)
        return plain(clauses + core, True)

    return seeded(build, _up_to(depth))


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
        return plain([*clauses, [switch, 8 + padding], [switch, -8 - padding]], satisfiable)

    return seeded(build, _up_to(width), st.booleans())

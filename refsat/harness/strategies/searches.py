"""The formulas of the levels `proofs` and `steps`: many short searches, and a few long ones.

Every step is judged, so a long search need not hang on one clause, as it must when only the answer
is seen. It needs many conflicts for few lines. Counting, pigeonhole and 5-SAT formulas take 14 to
22 trace lines a conflict, where 3-SAT of the same hardness takes 40.
"""

from typing import NamedTuple

from hypothesis import strategies as st

from refsat.core.definitions import Formula
from refsat.core.random import SplitMix64
from refsat.families.classes import pc_class
from refsat.families.counting import sgen_unsat
from refsat.families.pigeonhole import pigeonhole
from refsat.families.uniform import uniform
from refsat.harness import strategies as formulas
from refsat.harness.settings import Effort
from refsat.harness.strategies.building import Formulas, plain, seeds
from refsat.harness.strategies.random import at_the_brink


class Sizes(NamedTuple):
    """In variables, but for the pigeonhole formula's holes and a deep formula's pieces."""

    short: int
    medium: int
    counting: int
    holes: int
    five_sat: int
    pieces: int
    lemma: int  # Literals in a learnt clause.
    links: int  # Implications in a row.
    sparse: int  # Past 8,191, a literal takes three bytes in a binary proof.
    rounds: int  # Of one long search of each kind.


SIZES = {
    Effort.QUICK: Sizes(16, 30, 21, 4, 12, 2, 40, 6, 100, 1),
    Effort.NORMAL: Sizes(30, 90, 49, 7, 38, 24, 600, 80, 12_000, 2),
    Effort.THOROUGH: Sizes(40, 120, 53, 7, 42, 60, 1200, 300, 20_000, 20),
}

_WIDTHS = ((3,), (2, 3, 3, 3), (2, 3, 4, 5), (1, 2, 2, 3, 3, 3, 3, 4, 4, 5, 6, 8), (3, 3, 3, 4, 7))


def odd_formulas(effort: Effort) -> Formulas:
    """Small formulas whose clauses a solver may drop, shorten or renumber as it reads them."""
    sparse = formulas.formulas_with_sparse_variables
    return st.one_of(
        formulas.formulas_with_units(12),
        formulas.formulas_with_repeated_literals(),
        formulas.formulas_with_tautologies(),
        formulas.formulas_with_repeated_clauses(),
        formulas.formulas_with_opposite_units() | formulas.formulas_with_empty_clause(),
        st.sampled_from((200, 200, SIZES[effort].sparse)).flatmap(sparse),
        formulas.circuits(12),
    )


def mixture(effort: Effort, reported: Formulas) -> Formulas:
    """Two in three are unsatisfiable. The simplest kinds come first, for shrinking."""
    sizes = SIZES[effort]

    def brink(variables: st.SearchStrategy[int]) -> Formulas:
        verdicts = st.sampled_from((False, False, True))
        return st.builds(_brink, variables, st.sampled_from(_WIDTHS), verdicts, seeds)

    shares = [
        *100 * [brink(st.integers(2, sizes.short))],
        *65 * [odd_formulas(effort)],
        *8 * [reported],
        *20 * [brink(st.integers(sizes.short, sizes.medium))],
        formulas.many_pieces(sizes.pieces),
        *3 * [formulas.long_lemmas(sizes.lemma, False)],
        formulas.long_lemmas(sizes.lemma, True),
        *2 * [formulas.long_implications(sizes.links)],
    ]
    return st.integers(0, len(shares) - 1).flatmap(shares.__getitem__)


def long_searches(effort: Effort, seed: int) -> list[Formula]:
    """Unsatisfiable, after thousands of conflicts."""
    sizes, random = SIZES[effort], SplitMix64(seed)
    kinds = ((_pigeons, sizes.holes), (_counting, sizes.counting), (_five_sat, sizes.five_sat))
    return [build(size, random.below(2**31)) for build, size in kinds * sizes.rounds]


def _brink(variables: int, widths: tuple[int, ...], satisfiable: bool, seed: int) -> Formula:
    return plain(at_the_brink(SplitMix64(seed), variables, widths, satisfiable), satisfiable)


def _counting(variables: int, seed: int) -> Formula:
    return pc_class(sgen_unsat(variables, seed), seed)


def _pigeons(holes: int, seed: int) -> Formula:
    return pc_class(pigeonhole(holes), seed)


def _five_sat(variables: int, seed: int) -> Formula:
    """Unsatisfiable but for rare chance: the threshold is at 21 clauses a variable."""
    return plain(uniform(variables, seed, clauses=25 * variables, width=5))

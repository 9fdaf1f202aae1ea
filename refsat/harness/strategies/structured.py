"""Formulas with the structure of real encodings, about half of them unsatisfiable."""

from collections.abc import Callable
from itertools import combinations, pairwise, product

from hypothesis import strategies as st

from refsat.core.definitions import Formula, Literal
from refsat.core.random import SplitMix64
from refsat.families.uniform import random_clause
from refsat.harness.strategies.building import Clauses, Formulas, disguised, plain, seeded, signed

# The clauses that make `out` the gate's value (Tseitin's encoding).
_GATES: tuple[Callable[[int, int, int, int], Clauses], ...] = (
    lambda out, a, b, c: [[-out, a], [-out, b], [out, -a, -b]],
    lambda out, a, b, c: [[out, -a], [out, -b], [out, -c], [-out, a, b, c]],
    lambda out, a, b, c: [[-out, a, b], [-out, -a, -b], [out, -a, b], [out, a, -b]],
    lambda out, a, b, c: [[-out, -a, b], [-out, a, c], [out, -a, -b], [out, a, -c]],
)


def circuits(max_gates: int = 20) -> Formulas:
    """Do two copies of a circuit of and, or, xor and if-then-else gates ever differ?

    In over half of them, one gate of the second copy is of another kind.
    """

    def build(random: SplitMix64, inputs: int, gates: int, altered: int) -> Formula:
        clauses: Clauses = []
        unread = dict.fromkeys(range(inputs + 1, inputs + gates + 1))
        odd_one = inputs + 1 + random.below(gates) if altered > 3 else 0

        def twin(wire: Literal) -> Literal:
            return wire if abs(wire) <= inputs else wire + (gates if wire > 0 else -gates)

        for out in list(unread):
            wires, kind = random_clause(random, out - 1, 3), random.below(len(_GATES))
            clauses += _GATES[kind](out, *wires)
            clauses += _GATES[kind - (out == odd_one)](twin(out), *map(twin, wires))
            for wire in wires:
                unread.pop(abs(wire), None)
        differences = range(inputs + 2 * gates + 1, inputs + 2 * gates + 1 + len(unread))
        for difference, out in zip(differences, unread, strict=True):
            clauses += [[-difference, out, twin(out)], [-difference, -out, -twin(out)]]
        return plain([*clauses, differences], None if odd_one else False)

    return seeded(build, st.integers(3, 7), st.integers(1, max_gates), st.integers(1, 8))


def parity_formulas(max_variables: int = 20) -> Formulas:
    """As many random equations modulo 2 as there are variables."""

    def build(random: SplitMix64, variables: int) -> Formula:
        clauses = []
        for _ in range(variables):
            terms = random_clause(random, variables, min(2 + random.below(3), variables))
            for signs in product((1, -1), repeat=len(terms)):
                if signs.count(-1) % 2:
                    clauses.append([sign * term for sign, term in zip(signs, terms, strict=True)])
        return plain(clauses)

    return seeded(build, st.integers(2, max_variables))


def colourings(max_vertices: int = 12) -> Formulas:
    """Three or four colours for a random graph, with at-most-one constraints."""

    def build(random: SplitMix64, vertices: int, colours: int) -> Formula:
        choices = [range(v * colours + 1, (v + 1) * colours + 1) for v in range(vertices)]
        clauses = [list(choice) for choice in choices]
        clauses += [[-a, -b] for choice in choices for a, b in combinations(choice, 2)]
        edges = list(combinations(choices, 2))
        random.shuffle(edges)
        for one, other in edges[: vertices * (8 * colours - 11) // 8]:
            clauses += [[-a, -b] for a, b in zip(one, other, strict=True)]
        return plain(clauses)

    return seeded(build, st.integers(6, max_vertices), st.integers(3, 4))


def matchings(holes: int = 6) -> Formulas:
    """Pigeons that each fit most of the holes. In three of four there is one pigeon too many.

    These are small and take many conflicts, so searches end at every point of a restart schedule.
    """

    def build(random: SplitMix64, satisfiable: bool) -> Formula:
        pigeons = range(holes if satisfiable else holes + 1)
        fits = [[h for h in range(holes) if h == p % holes or random.below(8)] for p in pigeons]
        clauses = [[p * holes + hole + 1 for hole in fits[p]] for p in pigeons]
        for hole in range(holes):
            rivals = [p * holes + hole + 1 for p in pigeons if hole in fits[p]]
            clauses += [[-a, -b] for a, b in combinations(rivals, 2)]
        return disguised(random, clauses, satisfiable)

    return seeded(build, st.sampled_from((False, False, False, True)))


def implication_chain(random: SplitMix64, length: int, satisfiable: bool, forced: bool) -> Formula:
    """1 implies 2, and so on to `length`. If it is not `forced`, only a search finds 1 true."""
    clauses = [[-a, b] for a, b in pairwise(range(1, length + 1))]
    clauses += [[1]] if forced else [[1, length + 1], [1, -length - 1]]
    end = length if satisfiable else -length
    clauses += [[end, length + 2], [end, -length - 2]]
    if random.below(2):  # In order, a recursive solver goes deepest.
        return plain(clauses[:: signed(random, 1)], satisfiable)
    return disguised(random, clauses, satisfiable)


def chains(max_length: int = 60) -> Formulas:
    """A chain of implications that ends in a contradiction or does not."""
    return seeded(implication_chain, st.integers(2, max_length), st.booleans(), st.booleans())

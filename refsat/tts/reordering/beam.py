"""Beam search for an order with low scores (refsat's own, for Spence, §3.2).

Orders grow a variable at a time, and only the best few of each length are kept. Two that have
touched the same terms tend to end alike, so only the better of them is kept.

Invariant: placing v after a prefix raises its score by `rises[v]`.

>>> from refsat.tts.reordering.scores import active_edges
>>> path = {frozenset(edge) for edge in ((1, 3), (3, 5), (5, 2), (2, 4))}
>>> search = BeamSearch(active_edges(path), width=2)
>>> search.completed([]), search.completed([4])
([1, 3, 5, 2, 4], [4, 2, 5, 3, 1])
"""

from collections import defaultdict
from collections.abc import Iterator
from heapq import merge
from typing import NamedTuple

from refsat.tts.limits import DEFAULT_LIMITS, Limits
from refsat.tts.reordering.scores import Term, sets_at


class Prefix(NamedTuple):
    order: list[int]
    score: int
    estimate: int  # Of its levels so far.
    touched: int  # A bit for each term that has a placed variable.
    placed: list[int]  # For each term, how many of its variables are.
    rises: dict[int, int]  # For each unplaced variable, from the lowest up.


class Extension(NamedTuple):
    """A prefix and one more variable. The least is the best."""

    score: int
    estimate: int
    rank: int  # The prefix's place in the beam.
    variable: int


class BeamSearch:
    def __init__(self, terms: list[Term], width: int, limits: Limits = DEFAULT_LIMITS) -> None:
        self.terms, self.width, self.limits = terms, width, limits
        self.at: dict[int, list[int]] = defaultdict(list)  # The numbers of each variable's terms,
        self.touches: dict[int, int] = defaultdict(int)  # and the same as bits.
        for number, term in enumerate(terms):
            for variable in term.variables:
                self.at[variable].append(number)
                self.touches[variable] |= 1 << number

    def empty_prefix(self) -> Prefix:
        rises = {v: sum(self.terms[n].values[1] for n in self.at[v]) for v in sorted(self.at)}
        return Prefix([], 0, 0, 0, [0] * len(self.terms), rises)

    def completed(self, start: list[int]) -> list[int]:
        """The best order found that begins with these variables."""
        prefix = self.empty_prefix()
        for variable in start:
            prefix = self.extended(prefix, variable)
        beam = [prefix]
        while beam[0].rises:
            self.limits.check_time()
            beam = self.longer(beam)
        return beam[0].order

    def longer(self, beam: list[Prefix]) -> list[Prefix]:
        """The best prefixes with one more variable, from the very best down."""
        kept: dict[int, Prefix] = {}
        for _, _, rank, variable in merge(*map(_extensions, beam, range(len(beam)))):
            touched = beam[rank].touched | self.touches[variable]
            if touched not in kept:
                kept[touched] = self.extended(beam[rank], variable)
                if len(kept) == self.width:
                    break
        return list(kept.values())

    def extended(self, prefix: Prefix, variable: int) -> Prefix:
        placed, rises = prefix.placed.copy(), prefix.rises.copy()
        score = prefix.score + rises.pop(variable)
        estimate = prefix.estimate + sets_at(score)
        touched = prefix.touched | self.touches[variable]
        for number in self.at[variable]:
            variables, values = self.terms[number]
            k = placed[number] = placed[number] + 1
            if k == len(variables):
                continue
            # The term's next variable now makes the step after this one.
            if change := (values[k + 1] - values[k]) - (values[k] - values[k - 1]):
                for other in variables:
                    if other in rises:
                        rises[other] += change
        return Prefix([*prefix.order, variable], score, estimate, touched, placed, rises)


def _extensions(prefix: Prefix, rank: int) -> Iterator[Extension]:
    """From the best to the worst."""
    for variable in sorted(prefix.rises, key=prefix.rises.__getitem__):
        score = prefix.score + prefix.rises[variable]
        yield Extension(score, prefix.estimate + sets_at(score), rank, variable)

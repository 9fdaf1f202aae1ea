"""Spending on the order in proportion to what the walk needs (refsat's own, for Spence, §3.2).

A walk starts at once, in the greedy order. Whenever it has taken about as long as the next round of
searches would, it is paused for them. If their best order promises to save more than the walk has
spent, a new walk starts. All of this is counted in calls, so it repeats exactly.

Invariant: no listener hears a trial. The one that is kept takes the steps that a listener hears.

Departure: the paper orders once, before the walk, and anneals every small formula.

>>> from refsat.tts.branching import smaller_first
>>> from refsat.tts.levels import set_levels
>>> trials = Trials(set_levels, smaller_first)
>>> trials.choose({1: (1, 3), 2: (-3, 4), 3: (-4, 2), 4: (-1, -2)}).order, trials.counts
([1, 2, 3, 4], {'orders': 1, 'abandoned_calls': 0})
"""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from refsat.core.definitions import Literal
from refsat.core.random import SplitMix64
from refsat.tts.branching import Branching
from refsat.tts.calls import NO_LIMIT, Recursion
from refsat.tts.levels import LevelsOf
from refsat.tts.limits import DEFAULT_LIMITS, Limits
from refsat.tts.ordering import greedy
from refsat.tts.phases import Choice
from refsat.tts.preliminary import Clauses
from refsat.tts.reordering.beam import BeamSearch
from refsat.tts.reordering.cliques import clique_edges
from refsat.tts.reordering.scores import (
    DOUBLING,
    Term,
    active_edges,
    estimate,
    scores,
    surviving_paths,
)
from refsat.tts.tree import ROOT, Tree, build, minimise
from refsat.tts.walk import Walk

SEED = 0
MOST_VARIABLES = 250  # A larger sub-problem keeps the greedy order.
SETS_PER_CALL = 4  # An estimate counts sets that the walk never meets, or answers with a subset.


class Round(NamedTuple):
    searches: int
    width: int


ROUNDS = (Round(searches=1, width=8), Round(searches=1, width=32), Round(searches=16, width=8))


class Trial(Walk[Any]):
    """A walk that can be paused."""

    def __init__(self, tree: Tree, levels: LevelsOf, branching: Branching, limits: Limits) -> None:
        super().__init__(tree, levels(tree), limits, None, branching)
        self.recursion = Recursion(self.tts(self.levels[0].only(ROOT), 0))

    def model(self) -> list[Literal] | None:
        self.recursion.ends_within(NO_LIMIT)
        return None if self.recursion.value else self.path


class Trials:
    def __init__(
        self, levels: LevelsOf, branching: Branching, limits: Limits = DEFAULT_LIMITS
    ) -> None:
        self.levels, self.branching, self.limits = levels, branching, limits
        self.counts = {"orders": 0, "abandoned_calls": 0}

    def choose(self, part: Clauses) -> Choice:
        edges = clique_edges(part, self.limits)
        order = greedy(edges, self.limits)
        self.counts["orders"] += 1
        if len(order) > MOST_VARIABLES:
            return Choice(order)
        terms = active_edges(edges)
        if max(scores(terms, order)) <= DOUBLING * len(order):
            return self._after_trials(part, order, terms, ROUNDS)
        # With more active edges than variables, there are fewer paths than sets of nodes. Later
        # rounds seldom find an order with fewer paths than the first does.
        return self._after_trials(part, order, surviving_paths(part), ROUNDS[:1])

    def _after_trials(
        self, part: Clauses, order: list[int], terms: list[Term], rounds: tuple[Round, ...]
    ) -> Choice:
        trial = self._trial(part, order)
        sets = partial(estimate, terms)
        for searches, width in rounds:
            # A search makes `width` prefixes for each variable, and one costs a call or two.
            if trial.recursion.ends_within(searches * width * len(order)):
                break
            best = min(self._orders(terms, searches, width), key=sets)
            if sets(order) - sets(best) > SETS_PER_CALL * trial.calls:
                self.counts["abandoned_calls"] += trial.calls
                order, trial = best, self._trial(part, best)
        return Choice(order, trial)

    def _trial(self, part: Clauses, order: list[int]) -> Trial:
        tree = minimise(build(part, order, self.limits), self.limits)
        return Trial(tree, self.levels, self.branching, self.limits)

    def _orders(self, terms: list[Term], searches: int, width: int) -> Iterator[list[int]]:
        """A search chooses its start blindly, so the next one starts from where it ended."""
        search, random = BeamSearch(terms, width, self.limits), SplitMix64(SEED)
        start: list[int] = []
        for _ in range(searches):
            order = search.completed(start)
            self.counts["orders"] += 1
            yield order
            start = order[::-1][: 1 + random.below(len(order) // 2)]

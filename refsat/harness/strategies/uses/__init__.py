"""Hypothesis strategies for the ways in which programs use a solver as a library.

A use is a pattern of queries, played by one kind of client. It sees each answer, so that it can
block the very model, or relax the very core, that the solver gave. Hypothesis draws the pattern,
its size and a seed.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hypothesis import strategies as st

from refsat.core.random import SplitMix64
from refsat.harness.settings import ByEffort
from refsat.harness.strategies.building import seeds
from refsat.harness.strategies.uses import applications as apps
from refsat.harness.strategies.uses import corners, rounds, strain
from refsat.harness.strategies.uses.client import Client, Line
from refsat.harness.strategies.uses.habits import Crowded, Impatient, Listening

Pattern = Callable[[Client, int], None]


class Use(NamedTuple):
    size: int
    pattern: Pattern
    client: type[Client]
    seed: int

    def play(self, line: Line) -> None:
        client = self.client(line, SplitMix64(self.seed))
        self.pattern(client, self.size)
        client.call("release")


@dataclass(frozen=True)
class Kind:
    """`count` uses of each size are drawn at normal effort. Quick effort keeps to `quick` sizes."""

    name: str
    patterns: Sequence[Pattern]
    sizes: Sequence[int]
    quick: int
    count: int
    client: type[Client] = Client
    needs: str = "solve"  # A call that the subject must have.

    def plan(self) -> ByEffort[list[tuple[int, int]]]:
        """Each size, from the smallest, and how many uses of it."""
        return ByEffort(
            [(size, max(1, self.count // 4)) for size in self.sizes[: self.quick]],
            [(size, self.count) for size in self.sizes],
            [(size, self.count * 10) for size in self.sizes],
        )

    def uses(self, size: int) -> st.SearchStrategy[Use]:
        return st.builds(
            Use, st.just(size), st.sampled_from(self.patterns), st.just(self.client), seeds
        )


_APPS = (apps.activate, apps.unroll, apps.enumerate_models, apps.relax_cores, apps.shrink_core)
_ALL = (*_APPS, apps.vary_assumptions, corners.wander)
_SEARCHES = (apps.activate, apps.vary_assumptions, strain.search_then_extend)

# One plain query comes first. What goes wrong there is no fault of the interface.
KINDS = (
    Kind("one query", [strain.ask_once], (4, 10, 20, 35, 50, 65, 80, 100, 120, 140), 5, 5),
    Kind("wandering", [corners.wander], (3, 5, 8, 12), 4, 24),
    Kind("odd calls", [corners.wander_oddly], (3, 5, 8), 3, 28),
    Kind("activation", [apps.activate], (6, 15, 40), 2, 8),
    Kind("unrolling", [apps.unroll], (3, 6, 10), 2, 6),
    Kind("enumeration", [apps.enumerate_models], (3, 6, 20), 2, 8),
    Kind("cores", [apps.relax_cores, apps.shrink_core], (4, 8, 16, 30), 3, 8),
    Kind("similar assumptions", [apps.vary_assumptions], (6, 15, 40), 3, 8),
    Kind("late variables", [corners.add_late_variables], (20, 300, 5000, 70_000), 2, 3),
    Kind("many assumptions", [strain.assume_many], (40, 140, 300, 1100), 3, 4),
    Kind("many calls", [strain.ask_often], (300, 1100), 1, 1),
    Kind("several solvers", _ALL, (3, 6, 12), 2, 12, Crowded, "init"),
    Kind("unseen variables", [corners.peek], (3, 1000), 2, 2, needs="peek"),
    Kind("learning", _ALL, (5, 12), 2, 12, Listening, "learn"),
    Kind("learning more", _SEARCHES, (25, 60), 1, 6, Listening, "learn"),
    Kind("long lemmas", [strain.learn_long_clauses], (20, 300, 1100), 2, 1, needs="learn"),
    Kind("interrupts", _ALL, (5, 12), 2, 12, Impatient, "stop"),
    Kind("deadlines", [corners.miss_deadlines], (3, 5, 8), 3, 8, needs="stop"),
    Kind("slices", [corners.solve_in_slices], (4, 8, 16), 2, 6, needs="stop"),
    Kind("later interrupts", _SEARCHES, (25, 60, 100), 1, 4, Impatient, "stop"),
    Kind("no callback", [corners.remove_terminate], (30,), 1, 2, needs="stop"),
    Kind("endless refutation", [strain.stop_pigeons], (1,), 1, 2, needs="stop"),
    Kind("endless search", [strain.stop_parity], (1,), 1, 1, needs="stop"),
    Kind("revival", [strain.fix_then_revive], (5, 6, 7), 2, 2),
    Kind("long slices", [strain.stop_ever_later], (5, 6, 7), 2, 1, needs="stop"),
    Kind("hard", [strain.search_then_extend], (30, 60, 100, 125, 150, 175), 2, 3),
    Kind("simplification", [rounds.simplify_then_touch], (20, 60, 170), 1, 3),
)

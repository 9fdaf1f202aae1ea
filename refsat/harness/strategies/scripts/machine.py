"""The Hypothesis state machine that assigns, backtracks, adds and deletes.

What is legal follows from the definitions alone, so the machine never waits on a reply. It hands
each step to `play`, which may try it on one port or on ten. A failing script is shrunk afterwards,
step by step, which gets further than shrinking the machine's moves.
"""

from collections.abc import Callable

import hypothesis
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test
from hypothesis.strategies import booleans, integers, sampled_from

from refsat.formats.protocol import Request
from refsat.harness.engine.drawing import repeatable
from refsat.harness.strategies.scripts.moves import Moves, Order

MOVES_PER_RUN = 25
MAX_CLAUSES = 5  # Few clauses make a step quick to judge, and let the search go deep.

_INDEX = integers(0, 59)
_SIZE = sampled_from((2, 3, 3, 4, 4, 5, 5, 6, 7, 9, 12, 18))


class Machine(RuleBasedStateMachine):
    def __init__(self, play: Callable[[Request], None], deletes: bool) -> None:
        super().__init__()
        self.play, self.deletes = play, deletes

    @initialize(
        seed=integers(0, 2**32), variables=sampled_from((4, 5, 6, 8, 10, 14, 20)), size=_SIZE
    )
    def reset(self, seed: int, variables: int, size: int) -> None:
        self.moves = Moves(self.play, seed)
        self.moves.reset(variables)
        self.moves.add(size)

    def _has_room(self) -> bool:
        if self.deletes and len(self.moves.position.truth.clauses) >= MAX_CLAUSES:
            self.moves.delete(self.moves.random.below(MAX_CLAUSES))
        return len(self.moves.position.truth.clauses) < 2 * MAX_CLAUSES

    @rule(size=_SIZE)
    def add(self, size: int) -> None:
        if self._has_room():
            self.moves.add(size)

    @rule(size=_SIZE, free=sampled_from((1, 1, 1, 2)), shuffled=booleans())
    def record(self, size: int, free: int, shuffled: bool) -> None:
        if self._has_room():
            self.moves.record(size, free, shuffled)

    @rule(index=_INDEX)
    def delete(self, index: int) -> None:
        if self.deletes and len(self.moves.position.truth.clauses) > 1:
            self.moves.delete(index)

    @rule(word=sampled_from(("decide", "decide", "assign")))
    def assign(self, word: str) -> None:
        self.moves.assign(word)

    @rule()
    def propagate(self) -> None:
        self.moves.propagate()

    @rule(
        index=_INDEX,
        order=sampled_from(tuple(Order)),
        spare=sampled_from((0, 1, 1, 2, 3)),
        decisions=sampled_from((30, 70, 100)),
    )
    def falsify(self, index: int, order: Order, spare: int, decisions: int) -> None:
        self.moves.falsify(index, order, spare, decisions)

    @rule(index=_INDEX, levels=integers(1, 6), spare=integers(0, 2))
    def retry(self, index: int, levels: int, spare: int) -> None:
        """Undo part of a clause, and make it false in another order: that tests what was kept."""
        self.moves.falsify(index, Order.SHUFFLED, spare, decisions=80)
        self.moves.backtrack(levels)
        self.moves.falsify(index, Order.SHUFFLED, spare, decisions=50)

    @rule(levels=integers(1, 6))
    def backtrack(self, levels: int) -> None:
        self.moves.backtrack(levels)


def run_machine(play: Callable[[Request], None], deletes: bool, runs: int, seed: int) -> None:
    """The steps depend on the arguments alone. Each run starts with `reset`."""
    phases = [hypothesis.Phase.generate]
    settings = repeatable(seed, runs, stateful_step_count=MOVES_PER_RUN, phases=phases)
    seeded = hypothesis.seed(seed)(lambda: Machine(play, deletes))
    run_state_machine_as_test(seeded, settings=settings)  # type: ignore[arg-type]

"""The phases of tts, from the preliminary stages to the merged model (Spence, §1).

Invariant: the sub-problems share no variable with each other or with the preliminary values, so
the union of all their values is a model.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from refsat.core.definitions import Formula
from refsat.core.events import Listener
from refsat.core.results import Result
from refsat.core.tree_events import Order, Part
from refsat.tts.branching import Branching
from refsat.tts.levels import LevelsOf
from refsat.tts.limits import LimitReached, Limits
from refsat.tts.preliminary import Clauses, Preliminary, partition
from refsat.tts.proof import Proof, ProofWalk
from refsat.tts.tree import build, minimise
from refsat.tts.walk import Walk

COUNTS = ("subproblems", "nodes", "calls", "recalls", "records", "memo_size")


class Choice(NamedTuple):
    order: Sequence[int]
    begun: Walk[Any] | None = None  # The walk of the minimised tree, if it was tried on the way.


Ordering = Callable[[Clauses], Choice]


class Method(NamedTuple):
    """What a preset chooses."""

    ordering: Ordering
    levels: LevelsOf
    branching: Branching


class Solver:
    """The phases of §1, in order. `Prover` overrides the last three methods."""

    def __init__(
        self, formula: Formula, method: Method, limits: Limits, listener: Listener | None
    ) -> None:
        self.formula, self.method = formula, method
        self.limits, self.listener = limits, listener
        self.counts = Counter(dict.fromkeys(COUNTS, 0))

    def solve(self) -> Result:
        try:
            true = self.true_literals()
        except LimitReached:
            return Result(None, None, self.final_counts())
        if true is None:
            return Result(False, None, self.final_counts())
        model = [v if v in true else -v for v in range(1, self.formula.variables + 1)]
        return Result(True, model, self.final_counts())

    def true_literals(self) -> set[int] | None:
        """Literals that satisfy the formula, or None if it is unsatisfiable."""
        stage = Preliminary(self.formula, self.limits, self.listener)
        false_clause = self.simplify(stage)
        if false_clause is not None:
            return None
        true = set(stage.true)
        for part in partition(stage.remaining(), self.limits):
            if (values := self.solve_part(part)) is None:
                return None
            true.update(values)
        return true

    def solve_part(self, part: Clauses) -> list[int] | None:
        self.counts["subproblems"] += 1
        choice = self.method.ordering(part)
        if self.listener:
            self.listener(Part(tuple(part)))
            self.listener(Order(tuple(choice.order)))
        walk = self.walk_of(part, choice)
        earlier = self.counts["calls"]
        self.limits.deadline.counts = lambda: {"calls": earlier + walk.calls}
        try:
            return walk.model()
        finally:
            self.counts.update(nodes=walk.tree.size(), calls=walk.calls, recalls=walk.recalls)
            self.counts.update(records=walk.records, memo_size=walk.memo_size)

    def simplify(self, stage: Preliminary) -> int | None:
        return stage.simplify()

    def walk_of(self, part: Clauses, choice: Choice) -> Walk[Any]:
        if choice.begun and not self.listener:  # A listener must hear the walk from its start.
            return choice.begun
        tree = build(part, choice.order, self.limits, self.listener)
        tree = minimise(tree, self.limits, self.listener)
        levels = self.method.levels(tree)
        return Walk(tree, levels, self.limits, self.listener, self.method.branching)

    def final_counts(self) -> dict[str, int]:
        return dict(self.counts)


class Prover(Solver):
    """§5: the same phases, with a proof and without minimisation."""

    def __init__(
        self, formula: Formula, method: Method, limits: Limits, listener: Listener | None
    ) -> None:
        super().__init__(formula, method, limits, listener)
        self.proof = Proof(formula, listener)

    def simplify(self, stage: Preliminary) -> int | None:
        false_clause = stage.simplify()
        self.proof.add_units(stage.true, self.limits)
        if false_clause is not None:
            self.proof.shortened(false_clause)  # This derives the empty clause.
        return false_clause

    def walk_of(self, part: Clauses, choice: Choice) -> Walk[Any]:
        tree = build(part, choice.order, self.limits, self.listener)
        levels = self.method.levels(tree)
        return ProofWalk(tree, levels, self.proof, self.limits, self.method.branching)

    def final_counts(self) -> dict[str, int]:
        return dict(self.counts, derived=self.proof.last_number - len(self.formula))

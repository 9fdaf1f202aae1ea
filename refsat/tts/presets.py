"""tts and ttsp, from the preliminary stages to the merged model (Spence, §1).

Invariant: the sub-problems share no variable with each other or with the preliminary values, so
the union of all their values is a model.

>>> tts(Formula([[1, 2], [-1, -2], [3], [4, -5], [5, -4]]), Deadline(), None).model
[-1, 2, 3, -4, -5]
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from refsat.core.definitions import Formula
from refsat.core.errors import InputError
from refsat.core.events import Listener
from refsat.core.results import Deadline, Result
from refsat.core.tree_events import Order, Part
from refsat.tts.annealing import anneal, local_search
from refsat.tts.bits.levels import bit_levels, suits
from refsat.tts.levels import Level, set_levels
from refsat.tts.limits import MEMO_LIMIT, NODE_LIMIT, LimitReached, Limits
from refsat.tts.ordering import edges_of, greedy
from refsat.tts.preliminary import Clauses, Preliminary, partition
from refsat.tts.proof import Proof, ProofWalk
from refsat.tts.tree import Tree, build, minimise
from refsat.tts.walk import Walk

ANNEAL_VARIABLES = 200
ANNEAL_CLAUSES = 350
COUNTS = ("subproblems", "nodes", "calls", "recalls", "records", "memo_size")

Ordering = Callable[[Clauses], list[int]]


def tts(
    formula: Formula,
    deadline: Deadline,
    listener: Listener | None,
    *,
    order: Sequence[int] | None = None,
    anneal_variables: int = ANNEAL_VARIABLES,
    anneal_clauses: int = ANNEAL_CLAUSES,
    node_limit: int = NODE_LIMIT,
    memo_limit: int = MEMO_LIMIT,
) -> Result:
    """Walk the minimised tree."""
    limits = Limits(deadline, node_limit, memo_limit)
    ordering = _ordering(formula, order, anneal_variables, anneal_clauses, limits)
    return _Solver(formula, ordering, limits, listener).solve()


def ttsp(
    formula: Formula,
    deadline: Deadline,
    listener: Listener | None,
    *,
    order: Sequence[int] | None = None,
    anneal_variables: int = ANNEAL_VARIABLES,
    anneal_clauses: int = ANNEAL_CLAUSES,
    node_limit: int = NODE_LIMIT,
    memo_limit: int = MEMO_LIMIT,
) -> Result:
    """Walk the tree as it is built, and derive a resolution proof."""
    limits = Limits(deadline, node_limit, memo_limit)
    ordering = _ordering(formula, order, anneal_variables, anneal_clauses, limits)
    return _Prover(formula, ordering, limits, listener).solve()


def _ordering(
    formula: Formula, order: Sequence[int] | None, variables: int, clauses: int, limits: Limits
) -> Ordering:
    if order is None:
        return partial(_computed_order, variables, clauses, limits)
    return partial(_given_order, _positions(order, formula.variables))


def _computed_order(variables: int, clauses: int, limits: Limits, part: Clauses) -> list[int]:
    """§3.2. Only a sub-problem with fewer `variables` and `clauses` is annealed."""
    edges = edges_of(part)
    order = greedy(edges, limits)
    if len(order) < variables and len(part) < clauses:
        order = anneal(edges, order, limits)
        order = local_search(edges, order, limits)
    return order


def _given_order(position: dict[int, int], part: Clauses) -> list[int]:
    """The variables that the user placed, and then the others from the lowest up."""
    used = {abs(literal) for clause in part.values() for literal in clause}
    placed = [variable for variable in used if variable in position]
    others = [variable for variable in used if variable not in position]
    return sorted(placed, key=position.__getitem__) + sorted(others)


def _positions(order: Sequence[int], variables: int) -> dict[int, int]:
    if isinstance(order, str | bytes) or not isinstance(order, Sequence):
        raise InputError(f"order must be a list of variables, such as 3,1,2, not {order!r}")
    position: dict[int, int] = {}
    for index, variable in enumerate(order):
        if type(variable) is not int or not 1 <= variable <= variables:
            raise InputError(
                f"order holds {variable!r}, which is no variable from 1 to {variables}"
            )
        if position.setdefault(variable, index) != index:
            raise InputError(f"order holds {variable} twice")
    return position


def _levels(tree: Tree) -> Sequence[Level[Any]]:
    """Plain sets and UBTrees, or bits where they are faster. The steps are the same."""
    return bit_levels(tree) if suits(tree) else set_levels(tree)


class _Solver:
    """The phases of §1, in order. `_Prover` overrides the last three methods."""

    def __init__(
        self, formula: Formula, ordering: Ordering, limits: Limits, listener: Listener | None
    ) -> None:
        self.formula, self.ordering = formula, ordering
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
        order = self.ordering(part)
        if self.listener:
            self.listener(Part(tuple(part)))
            self.listener(Order(tuple(order)))
        walk = self.walk_over(build(part, order, self.limits, self.listener))
        earlier = self.counts["calls"]
        self.limits.deadline.counts = lambda: {"calls": earlier + walk.calls}
        try:
            return walk.model()
        finally:
            self.counts.update(nodes=walk.tree.size(), calls=walk.calls, recalls=walk.recalls)
            self.counts.update(records=walk.records, memo_size=walk.memo_size)

    def simplify(self, stage: Preliminary) -> int | None:
        return stage.simplify()

    def walk_over(self, tree: Tree) -> Walk[Any]:
        tree = minimise(tree, self.limits, self.listener)
        return Walk(tree, _levels(tree), self.limits, self.listener)

    def final_counts(self) -> dict[str, int]:
        return dict(self.counts)


class _Prover(_Solver):
    """§5: the same phases, with a proof and without minimisation."""

    def __init__(
        self, formula: Formula, ordering: Ordering, limits: Limits, listener: Listener | None
    ) -> None:
        super().__init__(formula, ordering, limits, listener)
        self.proof = Proof(formula, listener)

    def simplify(self, stage: Preliminary) -> int | None:
        false_clause = stage.simplify()
        self.proof.add_units(stage.true, self.limits)
        if false_clause is not None:
            self.proof.shortened(false_clause)  # This derives the empty clause.
        return false_clause

    def walk_over(self, tree: Tree) -> Walk[Any]:
        return ProofWalk(tree, _levels(tree), self.proof, self.limits)

    def final_counts(self) -> dict[str, int]:
        return dict(self.counts, derived=self.proof.last_number - len(self.formula))

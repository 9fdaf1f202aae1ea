"""tts and ttsp (Spence), and tts2 and ttsp2, which order the variables and values better.

Each chooses an ordering, a form for the sets of nodes and the value to try first, and hands them to
`phases.py`.

>>> tts(Formula([[1, 2], [-1, -2], [3], [4, -5], [5, -4]]), Deadline(), None).model
[-1, 2, 3, -4, -5]
"""

from collections.abc import Sequence
from functools import partial
from typing import Any

from refsat.core.definitions import Formula
from refsat.core.errors import InputError
from refsat.core.events import Listener
from refsat.core.results import Deadline, Result
from refsat.tts.annealing import anneal, local_search
from refsat.tts.bits.levels import bit_levels, suits
from refsat.tts.branching import false_first, smaller_first
from refsat.tts.levels import Level, set_levels
from refsat.tts.limits import LARGER_MEMO_LIMIT, MEMO_LIMIT, NODE_LIMIT, Limits
from refsat.tts.ordering import edges_of, greedy
from refsat.tts.phases import Choice, Method, Ordering, Prover, Solver
from refsat.tts.preliminary import Clauses
from refsat.tts.reordering.trials import Trials
from refsat.tts.tree import Tree

ANNEAL_VARIABLES = 200
ANNEAL_CLAUSES = 350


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
    annealed = partial(_computed_order, anneal_variables, anneal_clauses, limits)
    method = Method(_ordering(formula, order, annealed), _levels, false_first)
    return Solver(formula, method, limits, listener).solve()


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
    annealed = partial(_computed_order, anneal_variables, anneal_clauses, limits)
    method = Method(_ordering(formula, order, annealed), _levels, false_first)
    return Prover(formula, method, limits, listener).solve()


def tts2(
    formula: Formula,
    deadline: Deadline,
    listener: Listener | None,
    *,
    order: Sequence[int] | None = None,
    node_limit: int = NODE_LIMIT,
    memo_limit: int = LARGER_MEMO_LIMIT,
) -> Result:
    """tts, with the order of the folder `reordering`, and the smaller set first."""
    limits = Limits(deadline, node_limit, memo_limit)
    trials = Trials(_levels, smaller_first, limits)
    method = Method(_ordering(formula, order, trials.choose), _levels, smaller_first)
    result = Solver(formula, method, limits, listener).solve()
    result.counts.update(trials.counts)
    return result


def ttsp2(
    formula: Formula,
    deadline: Deadline,
    listener: Listener | None,
    *,
    order: Sequence[int] | None = None,
    node_limit: int = NODE_LIMIT,
    memo_limit: int = LARGER_MEMO_LIMIT,
) -> Result:
    """ttsp, with the order and the branching of tts2."""
    limits = Limits(deadline, node_limit, memo_limit)
    trials = Trials(_levels, smaller_first, limits)
    method = Method(_ordering(formula, order, trials.choose), _levels, smaller_first)
    result = Prover(formula, method, limits, listener).solve()
    result.counts.update(trials.counts)
    return result


def _ordering(formula: Formula, order: Sequence[int] | None, otherwise: Ordering) -> Ordering:
    if order is None:
        return otherwise
    return partial(_given_order, _positions(order, formula.variables))


def _computed_order(variables: int, clauses: int, limits: Limits, part: Clauses) -> Choice:
    """§3.2. Only a sub-problem with fewer `variables` and `clauses` is annealed."""
    edges = edges_of(part)
    order = greedy(edges, limits)
    if len(order) < variables and len(part) < clauses:
        order = anneal(edges, order, limits)
        order = local_search(edges, order, limits)
    return Choice(order)


def _given_order(position: dict[int, int], part: Clauses) -> Choice:
    """The variables that the user placed, and then the others from the lowest up."""
    used = {abs(literal) for clause in part.values() for literal in clause}
    placed = [variable for variable in used if variable in position]
    others = [variable for variable in used if variable not in position]
    return Choice(sorted(placed, key=position.__getitem__) + sorted(others))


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

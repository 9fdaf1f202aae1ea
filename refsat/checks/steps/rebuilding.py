"""Solution reconstruction (Järvisalo, Heule and Biere, "Inprocessing Rules").

The weakened clauses are gone through from last to first. Where one is false, its first literal is
made true.

Invariant: once a removal has been undone, the values satisfy the clauses that were irredundant
just before it. If they do not, they show that the removal was illegal. So a model settles some of
the lines that the search left unjudged.

>>> removals = [Removal((1, "weaken", (1, 2))), Removal((2, "weaken", (2, 3)))]
>>> rebuilt(removals, {-3}, variables=[1, 2, 3]) == ({-1, 2, -3}, None)
True
"""

from collections.abc import Iterable
from typing import NamedTuple

from refsat.core.definitions import Clause, Literal
from refsat.core.steps import TraceStep


class Removal(NamedTuple):
    """A `weaken`, or a `forget` that is unjudged."""

    step: TraceStep
    at_risk: tuple[Clause, ...] = ()  # The clauses that undoing it is not known to leave true.


def rebuilt(
    removals: list[Removal], true: Iterable[Literal], variables: Iterable[int]
) -> tuple[set[Literal], tuple[TraceStep, Clause] | None]:
    """The values of these variables, and perhaps an illegal removal with a clause that it loses.

    A variable that `true` leaves free starts false.
    """
    true_variables = {literal for literal in true if literal > 0}

    def is_false(clause: Clause) -> bool:
        return all((abs(literal) in true_variables) == (literal < 0) for literal in clause)

    for step, at_risk in reversed(removals):
        _, word, clause = step
        if word == "weaken" and is_false(clause):
            true_variables ^= {abs(clause[0])}
        for lost in filter(is_false, at_risk):
            return set(), (step, lost)
    return {v if v in true_variables else -v for v in variables}, None

"""Plain DPLL (Spence, §2 and Figure 1), the starting point for reading tts. No preset runs it.

Invariant: a call's proposition is the input under the values chosen on the way to it.

Departure: the figure takes any unassigned variable. This takes the lowest that still occurs.

>>> dpll([[1, 2], [-1]]), dpll([[1, 2], [-1], [-2]])
(True, False)
"""

from collections.abc import Iterable

from refsat.core.definitions import Literal
from refsat.tts.calls import Call, run

Proposition = set[frozenset[Literal]]


def dpll(clauses: Iterable[Iterable[Literal]]) -> bool:
    return run(_dpll({frozenset(clause) for clause in clauses}))


def _dpll(p: Proposition) -> Call[bool]:
    if not p:
        return True
    if frozenset() in p:
        return False
    u = min(abs(literal) for clause in p for literal in clause)
    return (yield _dpll(given(p, u))) or (yield _dpll(given(p, -u)))


def given(p: Proposition, literal: Literal) -> Proposition:
    """The paper's p|l."""
    return {clause - {-literal} for clause in p if literal not in clause}

"""The property RAT (Järvisalo, Heule and Biere, "Inprocessing Rules").

A clause is RAT on one of its literals, the pivot, if its resolvent on the pivot with each other
clause follows from the other clauses. A model of those that falsifies the clause then becomes a
model of all when the pivot is made true. A clause that follows is RAT on every literal.

Departure: the paper asks unit propagation to show that a resolvent follows. We also take a search.

>>> from refsat.checks.steps.live import LiveClauses
>>> from refsat.core.definitions import Formula
>>> search = SmallSearch(LiveClauses(Formula([[-1, -2], [-2, 3]])), irredundant_only=True)
>>> check_rat(search, (1, 2)).holds, check_rat(search, (2, 1)).against
(True, (-2, 3))
"""

from collections.abc import Iterable
from typing import NamedTuple

from refsat.checks.steps.small_search import SmallSearch
from refsat.core.definitions import Clause, Literal

PIVOTS = 12  # So many literals of a clause are tried, for a hint. Each costs a test of RAT.


class Rat(NamedTuple):
    against: Clause | None  # A clause whose resolvent does not follow.
    unsettled: tuple[Clause, ...]  # Those for which that is not known.

    @property
    def holds(self) -> bool:
        return self.against is None and not self.unsettled


def check_rat(search: SmallSearch, clause: Clause, unwritten: Iterable[Clause] = ()) -> Rat:
    """On the first literal. `unwritten` are clauses that must stay true, though none is live."""
    unsettled: list[Clause] = []
    for partner in partners(search, clause[0], unwritten):
        if unsettled:  # One search that runs out is enough for one clause.
            if not search.propagation_shows(resolvent(clause, partner)):
                unsettled.append(partner)
        elif (follows := search.follows(resolvent(clause, partner))) is None:
            unsettled.append(partner)
        elif not follows:
            return Rat(partner, ())
    return Rat(None, tuple(unsettled))


def propagation_shows_rat(
    search: SmallSearch, clause: Clause, unwritten: Iterable[Clause] = ()
) -> bool:
    others = partners(search, clause[0], unwritten)
    return all(search.propagation_shows(resolvent(clause, partner)) for partner in others)


def rat_form(search: SmallSearch, clause: Clause) -> Clause | None:
    """The clause with a pivot first on which propagation shows it to be RAT, if there is one."""
    forms = (with_first(literal, clause) for literal in clause[:PIVOTS])
    return next((form for form in forms if propagation_shows_rat(search, form)), None)


def with_first(literal: Literal, clause: Clause) -> Clause:
    return literal, *(other for other in clause if other != literal)


def partners(search: SmallSearch, pivot: Literal, unwritten: Iterable[Clause] = ()) -> list[Clause]:
    """The clauses that making the pivot true could falsify. A fact counts as a unit clause."""
    if -pivot in search.true:
        return [(-pivot,)]
    live = (clause.literals for clause in search.live.with_literal(-pivot) if search.counts(clause))
    return [other for other in (*live, *unwritten) if -pivot in other and pivot not in other]


def resolvent(clause: Clause, partner: Clause) -> Clause:
    """As in the paper's definition, the pivot itself stays in."""
    return tuple(dict.fromkeys([*clause, *(x for x in partner if x != -clause[0])]))

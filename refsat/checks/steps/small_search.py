"""Does a clause follow from the live clauses? Unit propagation, and then a short search.

A clause follows if the others have no model in which it is false. Propagation nearly always shows
that. Where it does not, as with some resolvents of xor gates, a backtrack search with
conflict-directed backjumping (Prosser, "Hybrid Algorithms for the Constraint Satisfaction
Problem") looks for such a model, until its budget is spent. It branches near the clause first.

It reads occurrence lists and keeps nothing between questions but the facts, so clauses may come
and go at no cost to it.

Invariant: each false literal is false in every model that falsifies the clause and agrees with
the branches that the literal `depends` on.

>>> from refsat.core.definitions import Formula
>>> live = LiveClauses(Formula([[1, 2, 3], [1, 2, -3], [1, -2, 3], [1, -2, -3]]))
>>> search = SmallSearch(live, irredundant_only=True)
>>> search.propagation_shows((1,)), search.follows((1,)), search.follows((2,))
(False, True, False)
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from refsat.checks.steps.live import LiveClause, LiveClauses
from refsat.core.definitions import Clause, Literal

# A search may look at this many clauses. Each one that runs out halves the budget of the next, so
# that a trace with many hard steps is still judged soon.
FIRST_BUDGET = 300_000
LEAST_BUDGET = 2_000
NEAREST = 200  # How many unsatisfied clauses have a say in the choice of a branch.

Branches = int  # A set of branches, with one bit for each depth.


class _Branch(NamedTuple):
    literal: Literal  # It was made true.
    falsified: int  # How long these two lists were before.
    shortened: int


class SmallSearch:
    def __init__(self, live: LiveClauses, *, irredundant_only: bool) -> None:
        self.live, self.irredundant_only = live, irredundant_only
        self.true: set[Literal] = set()  # Between questions these two hold only the facts.
        self.false: set[Literal] = set()
        self.falsified: list[Literal] = []  # In order, and without the facts.
        self.depends: dict[Literal, Branches] = {}  # By false literal.
        self.shortened: list[LiveClause] = []  # The clauses that have lost a literal, in order.
        self.budget = FIRST_BUDGET
        self.work = 0

    def note_fact(self, literal: Literal) -> None:
        self.true.add(literal)
        self.false.add(-literal)
        self.depends[-literal] = 0

    def counts(self, clause: LiveClause) -> bool:
        """Is it among the clauses that this search may use?"""
        return clause.copies > (clause.learnt_copies if self.irredundant_only else 0)

    def propagation_shows(self, clause: Clause) -> bool:
        if self._is_plain(clause):
            return True
        with self._falsifying(clause):
            return self._propagate(0) is not None

    def follows(self, clause: Clause) -> bool | None:
        """None if the budget does not settle it."""
        if self._is_plain(clause):
            return True
        with self._falsifying(clause):
            return self._propagate(0) is not None or self._has_no_model()

    def _is_plain(self, clause: Clause) -> bool:
        """Is it a tautology, satisfied by a fact, or there already?"""
        literals = set(clause)
        if any(-literal in literals or literal in self.true for literal in literals):
            return True
        copy = self.live.find(clause)
        return copy is not None and self.counts(copy)

    @contextmanager
    def _falsifying(self, clause: Clause) -> Iterator[None]:
        # A clause that subsumes this one is found soonest on a short list.
        for literal in sorted(set(clause) - self.false, key=self._rarity):
            self._falsify(literal, 0)
        yield
        self._undo(_Branch(0, 0, 0))

    def _rarity(self, literal: Literal) -> tuple[int, Literal]:
        return len(self.live.with_literal(literal)), literal

    def _falsify(self, literal: Literal, depends: Branches) -> None:
        self.false.add(literal)
        self.true.add(-literal)
        self.falsified.append(literal)
        self.depends[literal] = depends

    def _undo(self, branch: _Branch) -> None:
        for literal in self.falsified[branch.falsified :]:
            self.false.remove(literal)
            self.true.remove(-literal)
        del self.falsified[branch.falsified :], self.shortened[branch.shortened :]

    def _propagate(self, place: int) -> Branches | None:
        """From this place in `falsified` on. At a conflict, give the branches that led to it."""
        true, false = self.true, self.false
        while place < len(self.falsified):
            clauses = self.live.with_literal(self.falsified[place])
            place += 1
            self.work += len(clauses)
            for clause in clauses:
                if not true.isdisjoint(clause.key) or not self.counts(clause):
                    continue
                free = [literal for literal in clause.key if literal not in false]
                if not free:
                    return self._causes(clause)
                if len(free) == 1:
                    self._falsify(-free[0], self._causes(clause))
                else:
                    self.shortened.append(clause)
        return None

    def _causes(self, clause: LiveClause) -> Branches:
        causes = 0
        for literal in self.false.intersection(clause.key):
            causes |= self.depends[literal]
        return causes

    def _has_no_model(self) -> bool | None:
        branches: list[_Branch] = []
        self.work = 0
        while self.work < self.budget:
            clauses = self._unsatisfied(self.shortened) or self._unsatisfied(self.live)
            if not clauses:
                return False
            if not all(clauses):  # The facts alone falsify one.
                return True
            branch = _Branch(_best_literal(clauses), len(self.falsified), len(self.shortened))
            self._falsify(-branch.literal, 1 << len(branches))
            branches.append(branch)
            conflict = self._propagate(branch.falsified)
            while conflict is not None:
                if not conflict:  # It depends on no branch.
                    return True
                depth = conflict.bit_length() - 1  # The latest branch that had a part in it.
                branch = branches[depth]
                del branches[depth:]
                self._undo(branch)
                self._falsify(branch.literal, conflict ^ (1 << depth))
                conflict = self._propagate(branch.falsified)
        self.budget = max(self.budget // 2, LEAST_BUDGET)
        return None

    def _unsatisfied(self, clauses: Iterable[LiveClause]) -> list[list[Literal]]:
        """The free literals of the first few that have no true one."""
        found = []
        for clause in clauses:
            self.work += 1
            if self.true.isdisjoint(clause.key) and self.counts(clause):
                found.append([literal for literal in clause.key if literal not in self.false])
                if len(found) == NEAREST:
                    break
        return found


def _best_literal(clauses: list[list[Literal]]) -> Literal:
    """Jeroslow and Wang's two-sided rule: the variable in most short clauses, in its main sign."""
    scores: defaultdict[Literal, float] = defaultdict(float)
    for clause in clauses:
        weight = 4.0 ** -len(clause)
        for literal in clause:
            scores[literal] += weight
    return max(scores, key=lambda x: (scores[x] + scores.get(-x, 0), scores[x]))

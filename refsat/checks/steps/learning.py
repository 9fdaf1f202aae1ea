"""Does unit propagation over the live clauses derive a learnt clause?

Nearly always the trace has just shown how: its reasons lead from the clause's negation to the
last conflict, minimised or not. Following them costs what the solver's own analysis did. Any
other clause gets a full RUP check, from a propagator that is built when it is first needed.

Invariant: once built, the propagator holds the live clauses and the facts, and nothing else.
"""

from refsat.checks.rup import Propagator
from refsat.checks.steps.live import LiveClause, LiveClauses
from refsat.checks.steps.trail import Trail
from refsat.core.definitions import Clause, Literal


class Learning:
    def __init__(self, trail: Trail, live: LiveClauses) -> None:
        self.trail, self.live = trail, live
        self.propagator: Propagator | None = None

    def derives(self, literals: Clause, conflict: LiveClause | None) -> bool:
        """No value may have been given since `conflict`, so its reasons are still on record."""
        if conflict and self._reasons_lead_to(conflict, literals):
            return True
        if self.propagator is None:
            facts = filter(self.trail.is_fact, self.trail.literals)
            self.propagator = Propagator((fact,) for fact in facts)
            for clause in self.live:
                self.note_new(clause)
        return self.propagator.implies(literals)

    def _reasons_lead_to(self, conflict: LiveClause, learnt: Clause) -> bool:
        """Walk the implication graph back from the conflict. Is the learnt clause a cut of it?

        It is if every path ends at one of its literals or at level 0, and never at a decision.
        """
        levels, reasons = self.trail.levels, self.trail.reasons
        seen = set(learnt)
        clauses = [conflict]  # The loop goes on to those that it appends.
        for clause in clauses:
            if not clause.copies:
                return False
            for false in clause.literals:
                if false in seen:
                    continue
                seen.add(false)
                implied = -false
                if levels[implied] > 0:
                    if (reason := reasons[implied]) is None:
                        return False
                    seen.add(implied)  # It is the one literal of its reason that is not false.
                    clauses.append(reason)
        return True

    def note_fact(self, literal: Literal) -> None:
        if self.propagator:
            self.propagator.add((literal,))

    def note_new(self, clause: LiveClause) -> None:
        if self.propagator:
            self.propagator.add(clause.literals)

    def note_gone(self, clause: LiveClause) -> None:
        if not (propagator := self.propagator):
            return
        codes = propagator.encode(clause.literals)
        not_false = propagator.decode(propagator.not_false(codes))
        gave_a_value = len(not_false) == 1 and not self._stands_alone(not_false[0], clause)
        if gave_a_value or propagator.refuted:
            self.propagator = None  # It cannot take a value back, so it will be built again.
        else:
            propagator.remove(codes)

    def _stands_alone(self, literal: Literal, gone: LiveClause) -> bool:
        """Is the literal true without that clause, as a fact or by a unit clause of its own?"""
        unit = self.live.by_key.get((literal,))
        return self.trail.is_fact(literal) or (unit is not None and unit is not gone)

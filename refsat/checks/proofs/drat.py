"""DRAT, checked forwards (Wetzler, Heule and Hunt, "DRAT-trim").

A lemma must follow by unit propagation (RUP), or else each of its resolvents on its first literal
must (RAT). In DPR and DSR, a lemma may bring a witness in place of RAT. Every lemma is checked,
whether or not the refutation uses it.

Invariant: if the formula is satisfiable, so are the live clauses; and every value at the root
has its reason among them.

Departures from the definition of DRAT, all as in drat-trim: a deletion that would take a value
from the root is ignored, deleting an absent clause warns, and a conflict at the root stands for the
empty clause.

>>> formula = Formula([[1, 2], [1, -2], [-1, 2], [-1, -2]])
>>> check_drat(formula, [Lemma((1,))], Notes())
>>> check_drat(formula, [], Notes())  # doctest: +ELLIPSIS
Traceback (most recent call last):
refsat.checks.proofs.outcomes.Unfinished: The proof is empty, and unit propagation finds no ...
"""

from collections import deque
from collections.abc import Iterable

from refsat.checks.notation import shown
from refsat.checks.proofs import outcomes
from refsat.checks.proofs.outcomes import BadLemma, Notes
from refsat.checks.proofs.reasons import RootReasons
from refsat.checks.proofs.shared import Occurrences
from refsat.checks.proofs.witnesses import TWO_VALUES, may_lose_models, repair_of
from refsat.checks.rup import Propagator
from refsat.core.definitions import Clause, Formula, Literal
from refsat.core.steps import Deletion, Lemma, ProofStep, Witness

DELETIONS_REMEMBERED = 20_000  # Only to say why a lemma fails.


def check_drat(formula: Formula, steps: Iterable[ProofStep], notes: Notes) -> None:
    """Raise a `Violation` unless the steps refute the formula. Nothing after that is read."""
    checker = DratChecker(formula, notes)
    if checker.propagator.refuted:
        return
    place = ""
    for step in steps:
        place = step.place
        if isinstance(step, Deletion):
            checker.delete(step)
            continue
        checker.check(step)
        checker.add(step.clause)
        if checker.propagator.refuted:
            return
    raise outcomes.unfinished(place, "unit propagation finds no conflict", checker.first_rat)


class DratChecker:
    def __init__(self, formula: Formula, notes: Notes) -> None:
        self.propagator = Propagator(formula)
        self.occurrences = Occurrences(self.propagator.clauses, self.propagator.decode)
        self.reasons = RootReasons(self.propagator)
        self.notes = notes
        self.deleted: deque[Deletion] = deque(maxlen=DELETIONS_REMEMBERED)
        self.variables = formula.variables
        self.first_rat: Lemma | None = None  # On one of those variables.

    def add(self, clause: Clause) -> None:
        self.occurrences.added(self.propagator.add(clause))

    def delete(self, step: Deletion) -> None:
        propagator = self.propagator
        codes = propagator.encode(step.clause)
        if codes not in propagator.clauses:
            self.notes.absent(step.place, shown(step.clause))
            return
        not_false = propagator.not_false(codes)
        if len(not_false) > 1 or self.reasons.can_spare(codes):
            propagator.remove(codes)
            self.deleted.append(step)
            return
        (literal,) = propagator.decode(not_false)
        self.notes.advise(
            outcomes.REASONS_KEPT,
            f"Proof {step.place} deletes {shown(step.clause)}, without which unit propagation no"
            f" longer gives {literal} at level 0. The deletion is ignored.",
        )

    def check(self, lemma: Lemma) -> None:
        if self.propagator.implies(lemma.clause):
            return
        if not lemma.clause:
            raise self.rejection(lemma, "unit propagation finds no conflict")
        if flaw := self.redundancy_flaw(lemma):
            reason = f"with its literals false, unit propagation finds no conflict. {flaw}"
            raise self.rejection(lemma, reason)
        if not self.first_rat and may_lose_models(lemma, self.variables):
            self.first_rat = lemma

    def redundancy_flaw(self, lemma: Lemma) -> str | None:
        """Why the lemma's witness does not hold, or without one, why the lemma is not RAT."""
        repair, propagator = repair_of(lemma), self.propagator
        if not repair.is_consistent:
            return TWO_VALUES
        own_codes = propagator.encode(lemma.clause)
        for codes, image in repair.obligations(lemma.clause, own_codes, self.occurrences):
            if propagator.implies((*lemma.clause, *image)):
                continue
            if lemma.witness:
                return (
                    f"Nor does its witness hold: it turns {shown(propagator.decode(codes))} into"
                    f" {shown(image)}, which does not follow either"
                )
            return (
                f"Nor is it RAT on {lemma.clause[0]}: its resolvent with"
                f" {shown(propagator.decode(codes))} does not follow either"
            )
        return None

    def other_pivot(self, clause: Clause) -> Literal | None:
        """A later literal on which the clause is RAT. The highest is likeliest to be defined."""
        for literal in sorted(clause[1:], key=abs, reverse=True):
            if not self.redundancy_flaw(Lemma(clause, witness=Witness((literal,)))):
                return literal
        return None

    def rejection(self, lemma: Lemma, reason: str) -> BadLemma:
        """Tell a lemma that never followed from one whose premises were deleted too soon."""
        name = f"lemma {shown(lemma.clause)}" if lemma.clause else "the empty clause"
        message = f"Proof {lemma.place}: {name} does not follow: {reason}."
        other_pivot = None if lemma.witness else self.other_pivot(lemma.clause)
        new_variable = self.occurrences.new_variable(lemma.clause, self.variables)
        for deletion in reversed(self.deleted):
            self.propagator.add(deletion.clause)
            if self.propagator.implies(lemma.clause):
                return BadLemma(
                    lemma,
                    f"{message}\nIt would follow if {shown(deletion.clause)} were not deleted at"
                    f" {deletion.place}, nor anything after that.",
                    "logging a deletion before the lemma that replaces the clause, or going on"
                    " using a deleted clause",
                    outcomes.NEEDED_KEPT,
                )
        if not lemma.clause:
            cause = "a lemma or a unit that was never logged"
            return BadLemma(lemma, message, cause, outcomes.REFUTES)
        cause = outcomes.LOST_LITERAL
        if new_variable:
            cause = "a definition whose new variable is not written first, or internal numbering"
        elif other_pivot:
            cause = f"a pivot that is not written first, {cause}"
        return BadLemma(lemma, message, cause, other_pivot=other_pivot, new_variable=new_variable)

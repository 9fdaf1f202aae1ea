"""DRAT, checked forwards (Wetzler, Heule and Hunt, "DRAT-trim").

A lemma must follow by unit propagation (RUP), or else each of its resolvents on its first literal
must (RAT). In DPR and DSR, a lemma may bring a witness in place of RAT. Every lemma is checked,
whether or not the refutation uses it.

Invariant: if the formula is satisfiable, so are the live clauses; and every value at the root
has its reason among them.

Departures from the definition of DRAT, all as in drat-trim: deleting a unit or a root reason is
ignored, deleting an absent clause warns, and a conflict at the root stands for the empty clause.

>>> formula = Formula([[1, 2], [1, -2], [-1, 2], [-1, -2]])
>>> check_drat(formula, [Lemma((1,))], Notes())
>>> check_drat(formula, [], Notes())  # doctest: +ELLIPSIS
Traceback (most recent call last):
refsat.checks.proofs.outcomes.Unfinished: The proof is empty, and unit propagation finds no ...
"""

from collections import deque
from collections.abc import Iterable, Iterator

from refsat.checks.notation import shown
from refsat.checks.proofs import outcomes
from refsat.checks.proofs.outcomes import BadLemma, Notes
from refsat.checks.proofs.shared import Occurrences
from refsat.checks.proofs.witnesses import witness_flaw
from refsat.checks.rup import Propagator
from refsat.core.definitions import Clause, Formula, Literal
from refsat.core.steps import Deletion, Lemma, ProofStep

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
        if len(not_false) > 1:
            propagator.remove(codes)
            self.deleted.append(step)
            return
        # The clause may be the reason for a value at the root, so it stays.
        is_the_unit_clause = codes == not_false
        other_units = propagator.extra_copies if is_the_unit_clause else propagator.clauses
        if not_false not in other_units:
            (literal,) = propagator.decode(not_false)
            self.notes.advise(
                outcomes.REASONS_KEPT,
                f"Proof {step.place} deletes {shown(step.clause)}, which implies {literal} at"
                " level 0, and leaves no unit clause to say so. The deletion is ignored.",
            )

    def holding(self, literal: Literal) -> Iterator[Clause]:
        return map(self.propagator.decode, self.occurrences.of(literal))

    def check(self, lemma: Lemma) -> None:
        clause, implies = lemma.clause, self.propagator.implies
        if implies(clause):
            return
        if not clause:
            raise self.rejection(lemma, "unit propagation finds no conflict")
        if lemma.witness:
            flaw = witness_flaw(clause, lemma.witness, self.holding, implies)
        else:
            flaw = self.rat_flaw(clause, clause[0])
            if abs(clause[0]) <= self.variables:
                self.first_rat = self.first_rat or lemma
        if flaw:
            reason = f"with its literals false, unit propagation finds no conflict. {flaw}"
            raise self.rejection(lemma, reason)

    def rat_flaw(self, clause: Clause, pivot: Literal) -> str | None:
        for partner in self.holding(-pivot):
            if not self.propagator.implies((*clause, *(x for x in partner if x != -pivot))):
                return (
                    f"Nor is it RAT on {pivot}: its resolvent with {shown(partner)} does not"
                    " follow either"
                )
        return None

    def other_pivot(self, clause: Clause) -> Literal | None:
        """A later literal on which the clause is RAT. The highest is likeliest to be defined."""
        for literal in sorted(clause[1:], key=abs, reverse=True):
            if literal != clause[0] and not self.rat_flaw(clause, literal):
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

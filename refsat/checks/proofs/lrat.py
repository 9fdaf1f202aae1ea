"""LRAT (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp, "Efficient Certified RAT
Verification").

With a lemma's literals false, each of its hints in turn must be unit, until one is unsatisfied.
A negative hint names a clause to resolve with on the lemma's first literal, and the hints after it
refute that resolvent (RAT). In LPR and LSR, a lemma may bring a witness, and those hints refute the
image of the clause that is named (see witnesses.py). The checker never searches.

Invariant: if the formula is satisfiable, so are the live clauses.

Departures: numbers need not rise, but a live clause's may not be reused. Deleting an absent
clause warns.

>>> check_lrat(Formula([[1], [-1, 2], [-2]]), [Lemma((), 4, (1, 2, 3))], Notes())
"""

from collections.abc import Iterable
from contextlib import suppress

from refsat.checks.notation import shown
from refsat.checks.proofs import outcomes
from refsat.checks.proofs.outcomes import BadLemma, Notes
from refsat.checks.proofs.shared import Occurrences, hint_groups
from refsat.checks.proofs.witnesses import TWO_VALUES, may_lose_models, repair_of
from refsat.core.definitions import Clause, Formula, Literal
from refsat.core.steps import Deletion, Lemma, ProofStep, Witness


def check_lrat(formula: Formula, steps: Iterable[ProofStep], notes: Notes) -> None:
    """Raise a `Violation` unless the steps refute the formula. Nothing after that is read."""
    if () in formula.clauses:
        return
    checker = _Checker(formula, notes)
    place = ""
    for step in steps:
        place = step.place
        if isinstance(step, Deletion):
            if checker.live.pop(step.number, None) is None:
                notes.absent(place, str(step.number))
            continue
        checker.check(step)
        if not step.clause:
            return
        checker.live[step.number] = step.clause
        checker.occurrences.added(step.number)
    raise outcomes.unfinished(place, "has no empty clause", checker.first_rat)


class _BadHint(Exception):
    """Its text says which hint cannot be followed, and why."""


class _Checker:
    def __init__(self, formula: Formula, notes: Notes) -> None:
        self.live: dict[int, Clause] = dict(enumerate(formula, 1))
        self.occurrences = Occurrences(self.live, self.live.__getitem__)
        self.notes = notes
        self.variables, self.last_number = formula.variables, len(formula)
        self.first_rat: Lemma | None = None  # On one of those variables.

    def check(self, lemma: Lemma) -> None:
        if lemma.number in self.live:
            raise self.rejection(lemma, f"its number is that of {shown(self.live[lemma.number])}")
        if lemma.number <= self.last_number:
            self.not_strict(lemma, f"its number is not above {self.last_number}")
        self.last_number = lemma.number
        try:
            self.follow(lemma)
        except _BadHint as flaw:
            other_pivot = None if lemma.witness else self.other_pivot(lemma)
            raise self.rejection(lemma, str(flaw), other_pivot) from None
        if not all(map(self.live.__contains__, lemma.hints)):
            for hint in lemma.hints:
                if abs(hint) not in self.live and hint != -lemma.number:
                    self.not_strict(lemma, f"its unused hint {hint} is no live clause")

    def follow(self, lemma: Lemma) -> None:
        for_rup, by_partner = hint_groups(lemma.hints)
        false = set(lemma.clause)
        if self.refutes(lemma, false, for_rup):
            return
        no_conflict = "its hints end without a conflict"
        if not lemma.clause:
            raise _BadHint(no_conflict)
        repair = repair_of(lemma)
        if not repair.is_consistent:
            raise _BadHint(f"{no_conflict}. {TWO_VALUES}")
        for number, image in repair.obligations(lemma.clause, lemma.number, self.occurrences):
            if self.refutes(lemma, false.union(image), by_partner.get(number, [])):
                continue
            if lemma.witness:
                raise _BadHint(
                    f"{no_conflict}. Nor does its witness hold: it turns clause {number} into"
                    f" {shown(image)}, which no hints give"
                )
            raise _BadHint(
                f"{no_conflict}. Nor is it RAT on {lemma.clause[0]}: no hints refute its resolvent"
                f" with clause {number}, {shown(self.live[number])}"
            )
        if not self.first_rat and may_lose_models(lemma, self.variables):
            self.first_rat = lemma

    def refutes(self, lemma: Lemma, false: set[Literal], hints: list[int]) -> bool:
        """Follow the hints, and add to `false` the negation of each unit."""
        if any(-literal in false for literal in false):
            return True
        for hint in hints:
            if hint not in self.live:
                raise _BadHint(f"hint {hint} is deleted, or was never added")
            not_false = set(self.live[hint]) - false
            if not not_false:
                return True
            if len(not_false) > 1:
                raise _BadHint(
                    f"hint {hint}, {shown(self.live[hint])}, is not unit, since none of"
                    f" {shown(sorted(not_false))} is false"
                )
            (unit,) = not_false
            if -unit in false:
                self.not_strict(lemma, f"hint {hint} gives {unit}, which is true already")
            elif self.live[hint].count(unit) > 1:
                self.not_strict(lemma, f"hint {hint} gives {unit}, which it has twice")
            false.add(-unit)
        return False

    def not_strict(self, lemma: Lemma, reason: str) -> None:
        if not self.notes.not_strict:
            self.notes.not_strict = (
                f"Proof {lemma.place}: lemma {lemma.number} holds, but {reason}."
            )

    def other_pivot(self, lemma: Lemma) -> Literal | None:
        """A later literal on which the same hints show RAT."""
        for literal in sorted(lemma.clause[1:], key=abs, reverse=True):
            with suppress(_BadHint):
                self.follow(lemma._replace(witness=Witness((literal,))))
                return literal
        return None

    def rejection(self, lemma: Lemma, reason: str, other_pivot: Literal | None = None) -> BadLemma:
        return BadLemma(
            lemma,
            f"Proof {lemma.place}: lemma {lemma.number}, {shown(lemma.clause)}, fails: {reason}.",
            "hints in the order of analysis and not of propagation, no hint for a literal of level"
            " 0, or input clauses numbered after some were dropped",
            other_pivot=other_pivot,
            new_variable=self.occurrences.new_variable(lemma.clause, self.variables),
        )

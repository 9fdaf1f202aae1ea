"""FRAT (Baek, Carneiro and Heule, "A Flexible Proof Format for SAT Solver-Elaborator
Communication").

FRAT is DRAT in which every clause has a number, input clauses are announced, the clauses that are
live at the end are listed, and a lemma may have hints. The hints may come in any order.

The format lets hints be partial, and the checker must then search as for DRAT. But a refutation
that has hints for every lemma leaves no search to the checker, so there they must suffice.

Invariant: the DRAT checker holds every clause in `live`, and the input clauses not yet announced.

>>> steps = [Original((1,), 7), Original((-1,), 8), Lemma((), 9, (8, 7))]
>>> steps += [Final((), 9), Final((1,), 7), Final((-1,), 8)]
>>> check_frat(Formula([[1], [-1]]), steps, Notes())
"""

from collections import Counter
from collections.abc import Iterable

from refsat.checks.notation import shown
from refsat.checks.proofs import outcomes
from refsat.checks.proofs.drat import DratChecker
from refsat.checks.proofs.outcomes import BadLemma, Notes
from refsat.checks.proofs.shared import hint_groups, propagation_refutes
from refsat.checks.proofs.witnesses import repair_of
from refsat.core.definitions import Clause, Formula
from refsat.core.errors import Violation
from refsat.core.steps import Deletion, Final, FratStep, Lemma, Original, Relocation


def check_frat(formula: Formula, steps: Iterable[FratStep], notes: Notes) -> None:
    """Raise a `Violation` unless the steps refute the formula, and account for every clause."""
    checker = _Checker(formula, notes)
    place = first_final = ""
    for step in steps:
        place = step.place
        if first_final and not notes.remarks and not isinstance(step, Final | Relocation):
            notes.remarks.append(
                f"Proof {place} comes after the final clause at {first_final}. FRAT's elaborator"
                " refuses that: `f` steps belong at the end."
            )
        match step:
            case Original():
                checker.announce(step)
            case Lemma():
                checker.derive(step)
            case Deletion():
                checker.delete(step)
            case Final():
                first_final = first_final or place
                checker.take(step)
            case Relocation():
                checker.relocate(step)
    checker.finish(place, notes)


class _Checker:
    def __init__(self, formula: Formula, notes: Notes) -> None:
        self.drat = DratChecker(formula, notes)
        self.unannounced = Counter(map(_as_set, formula))
        self.live: dict[int, Clause] = {}
        self.refuted = () in formula.clauses
        self.all_hinted = True
        self.partly_hinted: Lemma | None = None  # The first whose hints do not suffice.

    def announce(self, step: Original) -> None:
        if not self.unannounced[literals := _as_set(step.clause)]:
            flaw = "is announced too often" if literals in self.unannounced else "is not there"
            raise _misnumbered(step.place, f"input clause {shown(step.clause)} {flaw}")
        self.unannounced[literals] -= 1
        self.give_number(step.number, step.clause, step.place)

    def derive(self, lemma: Lemma) -> None:
        for_rup, by_partner = hint_groups(lemma.hints)
        for hint in map(abs, lemma.hints):
            if hint not in self.live:
                raise _rejection(lemma, f"hint {hint} is deleted, or was never added")
        if not (lemma.hints and self.refutes(lemma.clause, for_rup)):
            self.drat.check(lemma)
            if not lemma.hints:
                self.all_hinted = False
            elif not self.gives_resolvents(lemma, for_rup, by_partner):
                self.note_partial_hints(lemma, for_rup)
        self.give_number(lemma.number, lemma.clause, lemma.place)
        self.drat.add(lemma.clause)
        self.refuted = self.refuted or not lemma.clause

    def refutes(self, false: Clause, hints: list[int]) -> bool:
        # The last is looked at first, and hints are most often in the order of propagation.
        return propagation_refutes(set(false), [self.live[hint] for hint in hints[::-1]])

    def gives_resolvents(
        self, lemma: Lemma, for_rup: list[int], by_partner: dict[int, list[int]]
    ) -> bool:
        """Whether the hints are for RAT, and give the resolvent with each clause that they name."""
        if not (lemma.clause and by_partner):
            return False
        repair = repair_of(lemma)
        for partner, hints in by_partner.items():
            image = repair.image(self.live[partner])
            if image is None or image == self.live[partner]:
                return False
            if not self.refutes((*lemma.clause, *image), for_rup + hints):
                return False
        return True

    def note_partial_hints(self, lemma: Lemma, hints: list[int]) -> None:
        """Hints that the lemma's negation all satisfies are no part of any derivation of it."""
        true = {-literal for literal in lemma.clause}
        if hints and not any(true.isdisjoint(self.live[hint]) for hint in hints):
            raise _rejection(lemma, f"its hints {shown(lemma.hints)} do not give it")
        self.partly_hinted = self.partly_hinted or lemma

    def delete(self, step: Deletion) -> None:
        self.take(step)
        if not self.drat.propagator.refuted:
            self.drat.delete(step)

    def take(self, step: Deletion | Final) -> None:
        clause = self.live.pop(step.number, None)
        if clause is None:
            raise _misnumbered(step.place, f"clause {step.number} is not live")
        if set(clause) != set(step.clause):
            flaw = f"clause {step.number} is {shown(clause)}, not {shown(step.clause)}"
            raise _misnumbered(step.place, flaw)

    def relocate(self, step: Relocation) -> None:
        moved = []
        for old, new in step.pairs:
            if old not in self.live:
                raise _misnumbered(step.place, f"clause {old} is not live")
            moved.append((new, self.live.pop(old)))
        for new, clause in moved:
            self.give_number(new, clause, step.place)

    def give_number(self, number: int, clause: Clause, place: str) -> None:
        if number in self.live:
            raise _misnumbered(place, f"{number} is the number of {shown(self.live[number])}")
        self.live[number] = clause

    def finish(self, last_place: str, notes: Notes) -> None:
        if lemma := self.partly_hinted:
            reason = f"its hints {shown(lemma.hints)} do not give it"
            if self.all_hinted and self.refuted:
                raise _rejection(lemma, reason)
            notes.remarks.append(
                f"Proof {lemma.place}: lemma {lemma.number} holds, but {reason} without a search."
            )
        if not self.refuted:
            raise outcomes.unfinished(last_place, "has no empty clause", self.drat.first_rat)
        if self.live:
            number, clause = next(iter(self.live.items()))
            raise Violation(
                outcomes.WELL_FORMED,
                f"The proof ends at {last_place}, and clause {number}, {shown(clause)}, is neither"
                " deleted nor listed as final.",
                "a clause dropped with no `d` line, or a proof file that is not flushed or closed",
            )


def _as_set(clause: Clause) -> Clause:
    literals = tuple(sorted(set(clause)))
    return clause if clause == literals else literals  # The same tuple takes no more memory.


def _misnumbered(place: str, flaw: str) -> Violation:
    return Violation(
        outcomes.WELL_FORMED,
        f"Proof {place}: {flaw}.",
        "a clause that is changed in place, or is deleted twice, or a number that is used again",
    )


def _rejection(lemma: Lemma, reason: str) -> BadLemma:
    return BadLemma(
        lemma,
        f"Proof {lemma.place}: lemma {lemma.number}, {shown(lemma.clause)}, fails: {reason}.",
        "hints left over from another lemma, or none for minimisation or for a literal of level 0",
    )

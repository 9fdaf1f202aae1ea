"""What a proof checker finds, as data: the rules, the kinds of rejection, and its other notes.

>>> flaw = BadLemma(Lemma((1, 4), place="line 2"), "It fails.", "", other_pivot=4)
>>> flaw.place, flaw.clause, flaw.other_pivot
('line 2', (1, 4), 4)
>>> print(flaw)
It fails.
It would be RAT on 4, but only its first literal is the pivot.
"""

from dataclasses import dataclass, field

from refsat.checks.notation import shown
from refsat.core.definitions import Literal
from refsat.core.errors import Violation
from refsat.core.steps import Chain, Lemma

WELL_FORMED = "proofs.well-formed"
LEMMA_FOLLOWS = "proofs.lemma-follows"
NEEDED_KEPT = "proofs.needed-clauses-kept"
REFUTES = "proofs.refutes"
DELETES_LIVE = "proofs.deletes-live-clauses"
REASONS_KEPT = "proofs.reasons-kept"

LOST_LITERAL = "a literal lost in conflict analysis or minimisation, or an earlier lemma not logged"


class BadLemma(Violation):
    """A lemma does not follow.

    It would be RAT on `other_pivot`, another literal of its own. Neither the formula nor any live
    clause has `new_variable`. Both point to the writer of the proof more than to the search.
    """

    def __init__(
        self,
        lemma: Lemma | Chain,
        message: str,
        cause: str,
        rule: str = LEMMA_FOLLOWS,
        other_pivot: Literal | None = None,
        new_variable: int | None = None,
    ) -> None:
        if new_variable:
            message += f"\nIts variable {new_variable} is in no other clause."
        if other_pivot:
            message += (
                f"\nIt would be RAT on {other_pivot}, but only its first literal is the pivot."
            )
        super().__init__(rule, message, cause)
        self.args = lemma, "", cause  # With the attributes, these let `pickle` rebuild it.
        self.place, self.clause = lemma.place, lemma.clause or ()
        self.other_pivot, self.new_variable = other_pivot, new_variable


class Unimplied(BadLemma):
    """A lemma is legal, but may rule out models. Only a refutation makes that harmless."""


class Unfinished(Violation):
    """Every step holds, but they reach no refutation."""

    unimplied: Unimplied | None = None  # The first such lemma.


def unfinished(last_place: str, lack: str, first_rat: Lemma | None = None) -> Unfinished:
    """`first_rat` is the first lemma whose pivot or witness changes a variable of the formula."""
    ending = f"ends at {last_place}" if last_place else "is empty"
    violation = Unfinished(
        REFUTES,
        f"The proof {ending}, and {lack}.",
        "a proof file that is not flushed or closed, or a path to the answer that logs nothing",
    )
    if first_rat:
        how = f"is only RAT on {first_rat.clause[0]}"
        if first_rat.witness:
            how = "holds only by its witness"
        violation.unimplied = Unimplied(
            first_rat,
            f"Proof {first_rat.place}: lemma {shown(first_rat.clause)} does not follow by unit"
            f" propagation. It {how}, so it may rule out models.",
            LOST_LITERAL,
        )
    return violation


@dataclass
class Notes:
    """What a checker notices that does not make the proof wrong."""

    advice: dict[str, str] = field(default_factory=dict)  # How each advisory rule is first broken.
    remarks: list[str] = field(default_factory=list)  # These come under no rule.
    not_strict: str = ""  # The first thing that a strict checker of LRAT refuses.

    def advise(self, rule: str, message: str) -> None:
        self.advice.setdefault(rule, message)

    def absent(self, place: str, clause: str) -> None:
        self.advise(DELETES_LIVE, f"Proof {place} deletes clause {clause}, which is not there.")

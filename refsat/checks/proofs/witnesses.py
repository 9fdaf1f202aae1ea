"""Lemmas with a witness: DPR (Heule, Kiesl and Biere, "Strong Extension-Free Proof Systems") and
DSR (Codel, Avigad and Heule, "Verified Substitution Redundancy Checking").

Take a model of the live clauses that falsifies the lemma. The witness says how to change it: some
literals become true, and in DSR others take the value of another literal. If the lemma and every
live clause are satisfied after that, adding the lemma keeps a model.

A clause is satisfied after the change if its *image* was before. So each image must follow by RUP,
with the lemma's literals false. RAT is the case in which the witness is the first literal alone.

>>> repair = Repair(Witness(true=(1,), substituted=((2, 3),)))
>>> repair.image((-1, -2, 4)), repair.image((1, 4)), repair.image((5, 6))
((-3, 4), None, (5, 6))
"""

from collections.abc import Iterator

from refsat.checks.proofs.shared import Key, Occurrences
from refsat.core.definitions import Clause, Literal
from refsat.core.steps import Lemma, Witness

TWO_VALUES = "Nor does its witness hold: it gives a variable two values"


class Repair:
    """The change that a witness makes to a model."""

    def __init__(self, witness: Witness) -> None:
        pairs: list[tuple[Literal, Literal | str]] = []
        for literal in witness.true:
            pairs += (literal, "true"), (-literal, "false")
        for literal, image in witness.substituted:
            pairs += (literal, image), (-literal, -image)
        # For each literal that changes: "true", "false", or the literal whose value it gets.
        self.images = dict(pairs)
        self.is_consistent = len(self.images) == len(set(pairs))

    def image(self, clause: Clause) -> Clause | None:
        """None if the witness satisfies the clause."""
        changed = [self.images.get(literal, literal) for literal in clause]
        return None if "true" in changed else tuple(x for x in changed if isinstance(x, int))

    def obligations(
        self, lemma: Clause, lemma_key: Key, live: Occurrences[Key]
    ) -> Iterator[tuple[Key, Clause]]:
        """The clauses that the change may leave unsatisfied, by their keys, with their images."""
        at_risk = [x for x, image in self.images.items() if image not in ("true", x)]
        for key in dict.fromkeys(key for literal in at_risk for key in live.of(literal)):
            if (image := self.image(live.literals_of(key))) is not None:
                yield key, image
        if (image := self.image(lemma)) is not None:
            yield lemma_key, image


def repair_of(lemma: Lemma) -> Repair:
    return Repair(lemma.witness or Witness(lemma.clause[:1]))


def may_lose_models(lemma: Lemma, input_variables: int) -> bool:
    """Does a lemma that is not RUP change a variable of the formula, and not only new ones?"""
    return any(abs(literal) <= input_variables for literal in repair_of(lemma).images)

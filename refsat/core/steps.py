"""The steps of proofs and traces, as the readers hand them to the judges.

`place` says where in its file a step stands, such as "line 7". Clause numbers are those of LRAT,
FRAT and TraceCheck; DRAT has none.
"""

from typing import NamedTuple

from refsat.core.definitions import Clause, Literal


class Witness(NamedTuple):
    """How to repair a model that falsifies a lemma, in DPR and DSR."""

    true: Clause  # These literals become true.
    substituted: tuple[tuple[Literal, Literal], ...] = ()  # The first gets the second's value.


class Lemma(NamedTuple):
    """A clause is added. `hints` are the numbers of the clauses that justify it."""

    clause: Clause
    number: int = 0
    hints: tuple[int, ...] = ()
    place: str = ""
    witness: Witness | None = None


class Deletion(NamedTuple):
    """A clause is deleted: in DRAT by its literals, in LRAT by its number."""

    clause: Clause
    number: int = 0
    place: str = ""


class Chain(NamedTuple):
    """A TraceCheck entry. With no antecedents it is an input clause; None stands for `*`."""

    clause: Clause | None
    number: int
    antecedents: tuple[int, ...]
    place: str = ""


class Original(NamedTuple):
    """FRAT gives an input clause its number."""

    clause: Clause
    number: int
    place: str = ""


class Final(NamedTuple):
    """FRAT lists a clause that is live at the end."""

    clause: Clause
    number: int
    place: str = ""


class Relocation(NamedTuple):
    """FRAT renumbers some clauses, all at once: each pair is an old number and the new one."""

    pairs: tuple[tuple[int, int], ...]
    place: str = ""


ProofStep = Lemma | Deletion
FratStep = Lemma | Deletion | Original | Final | Relocation

# A line's number, its first word and the numbers that follow, without the 0 that ends a clause.
TraceStep = tuple[int, str, Clause]
VERSION_STEP = "version"  # The word of the step that stands for the line `c refsat trace 2`.

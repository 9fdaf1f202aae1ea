"""The table of parts: what a failure's signature says by itself, before any experiment."""

from typing import NamedTuple

from refsat.checks.steps.kinds import Kind
from refsat.harness.engine.case import Failure
from refsat.harness.engine.rules import Rule
from refsat.harness.failure import Part, Symptom
from refsat.harness.findings.diagnosis.diagnosis import Diagnosis

# Keys that several questions can arrive at.
MISPRINTED, BAD_TRACE, BAD_PROOF = "the printed answer", "the trace's writer", "the proof's writer"


class Step(NamedTuple):
    part: Part
    headline: str
    is_unsound: bool = False  # Whether a solver that really did this would get answers wrong.


STEPS = {
    Kind.MISSED_UNIT: Step(Part.PROPAGATION, "a unit clause is missed"),
    Kind.MISSED_CONFLICT: Step(Part.PROPAGATION, "a conflict is missed"),
    Kind.NOT_UNIT: Step(Part.PROPAGATION, "a clause is used though a literal is not false", True),
    Kind.IMPLIED_AGAIN: Step(Part.PROPAGATION, "a true literal is implied again"),
    Kind.CONFLICT_AS_UNIT: Step(Part.PROPAGATION, "a false literal is implied", True),
    Kind.UNKNOWN_CLAUSE: Step(Part.PROPAGATION, "a clause has lost or gained a literal", True),
    Kind.UNDERIVED: Step(Part.LEARNING, "a learnt clause does not follow", True),
    Kind.FOREIGN_VARIABLE: Step(
        Part.LEARNING, "a learnt clause has a variable that no clause has", True
    ),
    Kind.NOT_ASSERTING: Step(Part.LEARNING, "a learnt clause is not asserting"),
    Kind.NOT_AS_LEARNT: Step(
        Part.LEARNING, "the clause that is stored is not the one learnt", True
    ),
    Kind.WRONG_BACKJUMP: Step(Part.BACKTRACKING, "a backjump goes to the wrong level"),
    Kind.NEVER_ASSERTED: Step(Part.BACKTRACKING, "a learnt clause is not asserted", True),
    Kind.LEFT_UNIT: Step(Part.BACKTRACKING, "a literal is implied at too high a level, then lost"),
    Kind.NO_BACKTRACK: Step(Part.BACKTRACKING, "a backjump undoes nothing", True),
    Kind.NO_SUCH_LEVEL: Step(Part.BACKTRACKING, "a backtrack goes forward", True),
    Kind.BAD_REVERSAL: Step(Part.BACKTRACKING, "the wrong decision is reversed", True),
    Kind.CONFLICT_IGNORED: Step(Part.BACKTRACKING, "the search goes on past a conflict", True),
    Kind.GIVES_UP: Step(Part.BACKTRACKING, "a conflict above level 0 ends the search", True),
    Kind.NOT_FREE: Step(Part.DECISIONS, "a variable that has a value is decided", True),
    Kind.STOPS_EARLY: Step(Part.DECISIONS, "the search stops while variables are free", True),
    Kind.REASON_DELETED: Step(Part.DELETION, "the reason for a value is deleted"),
    Kind.INPUT_DELETED: Step(Part.DELETION, "a clause of the input is deleted"),
    Kind.DELETED_CLAUSE: Step(Part.DELETION, "a deleted clause is still used"),
    Kind.UNIT_IGNORED: Step(Part.INPUT, "a unit clause of the input is never used", True),
    Kind.LOADING_GOES_ON: Step(Part.INPUT, "a conflict among the input's units is ignored"),
    Kind.REFUTED_UNSEEN: Step(Part.SEARCH, "UNSATISFIABLE comes with no conflict", True),
    Kind.OTHER_MODEL: Step(Part.OUTPUT, "the printed model is not the one found"),
    Kind.UNREADABLE: Step(Part.PROOF, "the trace is badly written"),
    Kind.NOT_REDUNDANT: Step(Part.SIMPLIFICATION, "a clause is added that is not redundant"),
    Kind.BAD_KEEP: Step(Part.SIMPLIFICATION, "a clause is kept that was never learnt"),
    Kind.NEEDED_CLAUSE: Step(Part.SIMPLIFICATION, "a clause is dropped that the formula needs"),
    Kind.BAD_WEAKEN: Step(Part.SIMPLIFICATION, "a clause is eliminated that cannot be mended"),
    Kind.WEAKENED_CLAUSE: Step(Part.SIMPLIFICATION, "an eliminated clause is still used"),
    Kind.BAD_REBUILD: Step(Part.SIMPLIFICATION, "the model is rebuilt wrongly"),
}


def by_signature(failure: Failure, rule: Rule) -> Diagnosis:
    broken, kind = failure.broken, failure.kind
    part, headline = broken.part, broken.headline
    if isinstance(kind, Kind):
        part, headline, _ = STEPS[kind]
    elif not headline:
        statement = f"it is not so that {rule.statement[0].lower()}{rule.statement[1:]}"
        headline = kind.value if isinstance(kind, Symptom) else statement
    return Diagnosis(failure, part, headline, key_of(part, failure), cause=broken.cause)


def key_of(part: Part, failure: Failure) -> object:
    """Two illegal steps in one part show the same. Of `search`, only the signature is known."""
    if part is Part.PROOF:
        return BAD_PROOF if failure.rule.startswith("proofs.") else BAD_TRACE
    if part is Part.OUTPUT and isinstance(failure.kind, Kind):
        return MISPRINTED
    if part not in (Part.SEARCH, Part.OUTPUT, Part.INTERFACE):
        return part
    if failure.kind is Symptom.FALSE_SAT:  # Either way, its values leave a clause unsatisfied.
        return failure.signature._replace(kind=Symptom.WRONG_MODEL)
    return failure.signature

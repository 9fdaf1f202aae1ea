"""What a rule says when it is broken: the symptom, and the part of the solver if it can tell."""

from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import Any

from refsat.core.errors import Violation


class Part(StrEnum):
    """Where a fault can be. docs/manual/findings.md describes each."""

    INPUT = auto()
    OUTPUT = auto()
    PROPAGATION = auto()
    LEARNING = auto()
    BACKTRACKING = auto()
    DECISIONS = auto()
    DELETION = auto()
    SIMPLIFICATION = auto()
    PROOF = auto()
    INTERFACE = auto()
    SEARCH = auto()


class Symptom(Enum):
    """What any subject can be seen to do wrong. Each value can head a finding."""

    FALSE_SAT = "SATISFIABLE is said of a formula with no model"
    FALSE_UNSAT = "UNSATISFIABLE is said of a formula with a model"
    WRONG_MODEL = "the model is wrong"
    NO_MODEL = "the model is missing"
    UNKNOWN = "the solver says UNKNOWN"
    NO_ANSWER = "the solver gives no answer"
    GARBLED = "the answer cannot be read"
    CRASH = "the solver crashes"
    TIME = "the solver hangs"
    STUCK = "the solver is stuck, and uses no CPU time"
    FLOOD = "the solver prints without end"
    MEMORY = "the solver allocates without end"


WRONG_ANSWERS = (Symptom.FALSE_SAT, Symptom.FALSE_UNSAT, Symptom.WRONG_MODEL)
TIME_OUTS = (Symptom.TIME, Symptom.STUCK)
LIMITS_EXCEEDED = (*TIME_OUTS, Symptom.FLOOD, Symptom.MEMORY)


@dataclass(eq=False)
class RuleBroken(Exception):
    """A rule's function raises this when the run that it was given breaks the rule."""

    message: str  # In whole sentences.
    kind: Enum | None = None  # A `Symptom`, or a judge's own kind of fault.
    cause: str = ""  # It completes "Often caused by: ".
    frame: str = ""  # The kind and the place of a crash, if the subject reported them.
    part: Part = Part.SEARCH  # The one to blame if no experiment points elsewhere.
    headline: str = ""  # Without one, the symptom or the rule's statement heads a finding.
    facts: Violation | None = None  # What a judge of `refsat.checks` found, as data.
    files: dict[str, bytes] = field(default_factory=dict)  # To be saved with the run's own.
    can_shrink: bool = True  # False if a smaller case would no longer prove anything.
    run: Any = None  # The start of the run that was judged, if the rest has nothing to do with it.

    def __str__(self) -> str:
        return self.message

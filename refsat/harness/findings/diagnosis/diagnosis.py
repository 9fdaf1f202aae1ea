"""What the experiments on one failure conclude."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import Any

from refsat.harness.engine.case import Factor, Failure
from refsat.harness.failure import Part


class Rank(IntEnum):
    """What to mend first."""

    WRONG_OR_CRASH = auto()
    OTHER = auto()  # A refusal, an illegal step or a bad proof.
    FORM = auto()
    HABIT = auto()  # A point of form that is broken even on the most trivial formula.


@dataclass(frozen=True)
class Diagnosis:
    failure: Failure  # Under the rule that states the fault most exactly.
    part: Part
    headline: str
    key: Hashable  # What the experiments showed. Failures that show the same are one finding.
    evidence: tuple[str, ...] = ()
    cause: str = ""  # It completes "Often caused by: ".
    # The factors that it needs. Another failure is the same fault if losing each cures that too.
    needs: tuple[Factor[Any], ...] = ()
    # Whether a smaller failure still bears it out. If there is no such test, nothing but the
    # signature speaks for this diagnosis, and the shrunk case is diagnosed afresh.
    holds: Callable[[Failure], bool] | None = None
    rank: Rank = Rank.OTHER


def always(failure: Failure) -> bool:
    return True

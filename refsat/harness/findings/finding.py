"""One fault as the solver's author would count it, with the failures that it explains."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from refsat.harness.engine.case import Failure, Signature
from refsat.harness.failure import LIMITS_EXCEEDED, WRONG_ANSWERS, Symptom
from refsat.harness.findings.diagnosis.diagnosis import Diagnosis, Rank

_GRAVE = (*WRONG_ANSWERS, Symptom.CRASH, *LIMITS_EXCEEDED)


@dataclass(eq=False)
class Finding:
    diagnosis: Diagnosis
    failures: list[Failure]  # As the rules found them. The first led to the diagnosis.
    keys: set[Hashable] = field(default_factory=set)  # Of all the diagnoses that belong to it.
    shows: set[Signature] = field(default_factory=set)  # What copies of its case do.
    other_headlines: dict[str, str] = field(default_factory=dict)  # With a rule that shows each.
    gone_with: list[str] = field(default_factory=list)
    confirmed: list[str] = field(default_factory=list)  # Those of them that other cases bear out.
    tries: int = 1  # That it takes to see the failure.
    is_shrunk: bool = False
    is_replaced: bool = False  # Whether its case is a stand-in, and no part of the one found.
    could_follow: str = ""  # The rule of an earlier finding that might be the same fault.
    saved: str | None = None

    @property
    def failure(self) -> Failure:
        return self.diagnosis.failure

    @property
    def rule(self) -> str:
        return self.failure.rule

    @property
    def rank(self) -> Rank:
        is_grave = any(one.kind in _GRAVE for one in (self.failure, *self.failures))
        return Rank.WRONG_OR_CRASH if is_grave else self.diagnosis.rank

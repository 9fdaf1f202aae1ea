"""What the cases tried so far have shown. Each worker sends its own, and they are added up."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any

from refsat.harness.engine.case import CaseKind, Failure
from refsat.harness.engine.patience import Unanswered
from refsat.harness.errors import Unusable

# Two faults may look alike under one rule, so a few failures of each signature are examined.
KEPT = 3


@dataclass
class Tally:
    """Of one rule."""

    checked: int = 0  # Runs that it passed or failed.
    cases: int = 0  # A run that several rules of a level judge counts for the first of them.
    seconds: float = 0.0
    unchecked: Counter[str] = field(default_factory=Counter)  # Cases, by reason.
    broken_first: str = ""  # That another rule kept this one from judging some run.
    not_run: str = ""  # Why the rule does not apply.
    error: str = ""  # The suite's own.
    failures: list[Failure] = field(default_factory=list)
    unanswered: list[Unanswered] = field(default_factory=list)

    def keep(self, failure: Failure, kind: CaseKind[Any]) -> None:
        """Of failures that look alike, the smallest stay."""
        self.failures.append(failure)
        alike = [one for one in self.failures if one.signature == failure.signature]
        if len(alike) > KEPT:
            largest = max(reversed(alike), key=lambda one: kind.size(one.case.content))
            self.failures = [one for one in self.failures if one is not largest]

    def add(self, other: "Tally") -> None:
        self.checked += other.checked
        self.cases += other.cases
        self.seconds += other.seconds
        self.unchecked += other.unchecked
        self.broken_first = self.broken_first or other.broken_first
        self.not_run = self.not_run or other.not_run
        self.error = self.error or other.error
        self.failures += other.failures
        self.unanswered += other.unanswered


@dataclass
class Results:
    tallies: defaultdict[str, Tally] = field(default_factory=lambda: defaultdict(Tally))
    planned: int = 0  # Items, of the campaigns that were begun.
    left: int = 0  # Those of them for which there was no time.
    conflicts: int = 0  # In the longest search that a proof or a trace showed.
    remarks: set[str] = field(default_factory=set)
    unusable: Unusable | None = None

    def add(self, other: "Results") -> None:
        for name, tally in other.tallies.items():
            self.tallies[name].add(tally)
        self.planned += other.planned
        self.left += other.left
        self.conflicts = max(self.conflicts, other.conflicts)
        self.remarks |= other.remarks
        self.unusable = self.unusable or other.unusable

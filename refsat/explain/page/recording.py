"""What a page is made from: the steps of one run, and the one of them that matters most."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from refsat.core.definitions import Formula
from refsat.core.events import Event

MOST_STEPS = 5000


class Method(StrEnum):
    """Each has panels of its own."""

    SEARCH = "search"  # DPLL and CDCL.
    TREE = "tree"  # tts.
    WALK = "walk"  # Local search.


class Step(NamedTuple):
    event: Event | None  # None if it changes nothing, as the start or an unreadable line.
    text: str
    depth: int = 0
    clauses: tuple[int, ...] = ()  # The numbers of those that it names.
    source: str = ""  # A trace's own line, with its number.
    comments: tuple[str, ...] = ()  # Those just before that line.


class Fault(NamedTuple):
    """What is wrong with a step."""

    title: str
    message: str
    cause: str = ""


@dataclass
class Recording:
    """`steps` runs from the start, which is step 0, to the end of what may be shown."""

    formula: Formula
    name: str
    subject: str  # Whose steps they are.
    most: int  # The most steps to show, not counting the start and the end.
    steps: list[Step] = field(default_factory=lambda: [Step(None, "The start: no step yet.")])
    whole: bool = True  # Whether the last of `steps` is the end of the run.
    opening: int = 0  # The point of interest.
    fault: Fault | None = None  # Of the step `opening`.
    culprits: list[int] = field(default_factory=list)  # Clauses that a decision passed over.
    notes: list[str] = field(default_factory=list)
    method: Method = Method.SEARCH
    structure: str | None = None  # The one whose references to show.

    def is_faulty(self, index: int) -> bool:
        return self.fault is not None and index == self.opening

    def count(self) -> int:
        """How many steps are recorded. The start and the end are not steps."""
        return len(self.steps) - (2 if self.whole else 1)

    def window(self) -> range:
        """The steps nearest the point of interest, with the start or end if they adjoin it."""
        first = max(1, min(self.opening - self.most // 2, self.count() - self.most + 1))
        stop = first + self.most
        return range(first if first > 1 else 0, len(self.steps) if stop > self.count() else stop)

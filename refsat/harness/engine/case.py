"""A case, a run of it, and what the engine needs to know about each kind of case."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence, Sized
from dataclasses import dataclass, field, fields, replace
from enum import Enum
from pathlib import Path
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from refsat.harness.failure import Part, RuleBroken, Symptom

C = TypeVar("C", bound=Sized)  # The content of a case: a formula, a script or calls.


@dataclass(frozen=True)
class Case(Generic[C]):
    """Everything that decides a run."""

    content: C
    layout: Callable[[C], str] | None = None  # It writes the file. None is the plainest layout.
    seed: int = 0
    options: tuple[str, ...] = ()  # Each is one setting, quoted as for a shell.
    environment: tuple[str, ...] = ()  # Each is NAME=value.
    origin: str = ""  # The user's file that it came from, or the folder in which it `is_saved`.
    is_saved: bool = False

    def holding(self, content: C) -> "Case[C]":
        return replace(self, content=content)

    @property
    def settings(self) -> tuple[str, ...]:
        return self.options + self.environment


@dataclass(frozen=True)
class Limits:
    """What one run may take. A second counts if the subject computes in it, or sits idle."""

    seconds: float
    output_bytes: int = 64 * 2**20
    file_bytes: int = 512 * 2**20
    memory_bytes: int = 4 * 2**30

    def within(self, seconds: float) -> "Limits":
        return replace(self, seconds=seconds)


class Subject:
    """What is tested. A campaign's `run` function knows how to give it a case."""

    name = ""
    start_seconds = 0.0  # What it takes on the most trivial case.

    def close(self) -> None:
        """Stop its processes and remove its files."""


@dataclass
class Run(Generic[C]):
    """What a subject did on one case. Each way of running adds what its rules need to see."""

    case: Case[C]
    seconds: float = 0.0
    work: int = 0  # It grows as time does, by about a million a second, but it always repeats.
    termination: Symptom | None = None  # Why the subject had to be stopped, or that it crashed.
    remarks: set[str] = field(default_factory=set)  # What its judges want the closing lines to say.

    @property
    def gave_up(self) -> bool:
        """Whether it ended in good order, but with no answer."""
        return False

    def conflicts(self) -> int:
        """About how long its search was, or 0 if the run does not show that."""
        return 0

    def shown(self) -> str:
        """The case as a finding shows it, if the kind's own file would not do."""
        return ""

    def files(self, folder: Path) -> dict[str, bytes]:
        """What to save in this folder beside the case."""
        return {}

    def __getstate__(self) -> dict[str, Any]:
        """A run travels from a worker to the controller without the properties that it cached."""
        return {one.name: getattr(self, one.name) for one in fields(self)}


class Signature(NamedTuple):
    """What stays the same while a failure is shrunk."""

    kind: Enum | str  # The rule's name stands in, if the judge names no kind.
    frame: str


@dataclass(frozen=True)
class Failure:
    """One rule, broken by one run."""

    rule: str
    run: Run[Any]
    broken: RuleBroken

    @property
    def case(self) -> Case[Any]:
        return self.run.case

    @property
    def kind(self) -> Enum | None:
        return self.broken.kind

    @property
    def signature(self) -> Signature:
        return Signature(self.kind or self.rule, self.broken.frame)


@dataclass(frozen=True)
class Factor(Generic[C]):
    """Something in a case that a failure may need, and how to take it away."""

    name: str  # It completes "It needs ".
    part: Part  # The one that is at fault if the failure does need it.
    is_in: Callable[[Case[C]], bool]
    without: Callable[[Case[C]], Case[C]]
    rules: tuple[str, ...] = ()  # Those that are about this very factor.
    # Some factors are so common that any search meets them, and shrinking brings them in. For such
    # a one, `added` puts it into an ordinary case and `avoided` keeps it out of a smaller one.
    added: Callable[[C], C] | None = field(default=None, kw_only=True)
    avoided: Callable[[C], C] | None = field(default=None, kw_only=True)


class Shrinking(Protocol[C]):
    """What a pass sees of the shrinker."""

    @property
    def best(self) -> C:
        """The smallest content so far that fails."""

    def attempt(self, content: C) -> bool:
        """Whether this fails alike. If so, it is now the best."""


# A pass offers smaller contents, each made from the best. It must end however they turn out, and
# need not care about the budget, about repeats or about the order of the other passes.
Pass = Callable[[Shrinking[C]], None]


class Scale(NamedTuple):
    """Ever larger contents, from a trivial one `at(0)` to about the whole at `at(steps)`."""

    steps: int
    at: Callable[[int], Any]


class CaseKind(ABC, Generic[C]):
    """Formulas, scripts or calls."""

    noun: str  # What `len` counts in a content.
    file: str  # The name under which a content is saved.
    passes: Sequence[Pass[C]] = ()
    last_passes: Sequence[Pass[C]] = ()  # Cheap ones that tidy up, even once the budget is spent.
    factors: Sequence[Factor[C]] = ()

    @abstractmethod
    def size(self, content: C) -> tuple[int, ...]:
        """Of two contents, the one with the lesser size is the better one to show."""

    @abstractmethod
    def text(self, case: Case[C]) -> str: ...

    @abstractmethod
    def load(self, folder: Path, saved: dict[str, Any]) -> C:
        """The content of a saved case. `saved` is its case.json."""

    def fields(self, content: C) -> dict[str, Any]:
        """What the content adds to case.json."""
        return {}

    def extent(self, content: C) -> str:
        """In words, the size with which a subject's time grows."""
        return f"{len(content):,} {self.noun}s"

    def hardness(self, content: C) -> tuple[int, ...]:
        """One content is as hard as another if none of these numbers is lower."""
        return ()

    def scales(self, content: C) -> Iterator[Scale]:
        """Ways to make the content easier by degrees. Without any, a time-out is a hang."""
        return iter(())

    def copies(self, content: C) -> Iterable[C]:
        """Contents that differ from this one only in ways that should not matter."""
        return ()

    def ordinary(self) -> Sequence[C]:
        """Fixed contents with none of the factors, to compare a failure with."""
        return ()

    def stand_ins(self, content: C) -> Iterable[C]:
        """Smaller contents that do not come from this one, but may well fail alike."""
        return ()

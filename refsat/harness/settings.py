"""What the user asked of a run of the suite."""

from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import Generic, TypeVar, overload

from refsat.harness.options import Option

T = TypeVar("T")


class Effort(StrEnum):
    QUICK = auto()
    NORMAL = auto()
    THOROUGH = auto()


@dataclass(frozen=True)
class Settings:
    """But for the last two, each field is the command-line option of the same name."""

    solver: str | None = None
    lockstep: str | None = None
    incomplete: bool = False
    proof_format: str | None = None
    proof_checker: str | None = None
    vary: tuple[str, ...] = ()
    vary_env: tuple[str, ...] = ()
    vary_auto: bool = False
    effort: Effort = Effort.NORMAL
    seed: int = 0
    fuzz: float | None = None
    budget: float | None = None
    time_limit: float = 10.0
    corpus: tuple[str, ...] = ()
    require_advisory: bool = False
    failures: str = "refsat-failures"
    replay: tuple[str, ...] = ()
    subjects: dict[str, str] = field(default_factory=dict)  # By level, if it has a flag of its own.
    learnt_options: tuple[Option, ...] = ()  # Those that --vary-auto found fit to vary.

    @property
    def tests_reference(self) -> bool:
        """Whether nothing from outside was named."""
        return self.solver is None and not self.subjects

    @property
    def has_solver(self) -> bool:
        return bool(self.solver or self.lockstep or self.tests_reference)

    @property
    def varies(self) -> bool:
        return bool(self.vary or self.vary_env or self.learnt_options)

    @overload
    def pick(self, value: "ByEffort[T]") -> T: ...
    @overload
    def pick(self, value: T) -> T: ...
    def pick(self, value: object) -> object:
        return getattr(value, self.effort) if isinstance(value, ByEffort) else value


@dataclass(frozen=True)
class ByEffort(Generic[T]):
    """A value that depends on `--effort`.

    >>> Settings(effort=Effort.QUICK).pick(ByEffort(10, 100, 1000))
    10
    """

    quick: T
    normal: T
    thorough: T

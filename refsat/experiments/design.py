"""What an experiment is made of: formulas, runs on them, and tables drawn from the runs."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from refsat.core.definitions import Formula

Key = TypeVar("Key")

# What one run measured, by CSV column.
Values = dict[str, Any]


@dataclass(eq=False)
class Subject:
    name: str
    formula: Formula

    @cached_property
    def literals(self) -> int:
        return sum(map(len, self.formula))


class Status(StrEnum):
    """Only a run that is DONE has a time."""

    WAITING = "not run"
    DONE = "done"
    TIME_OUT = "time-out"
    GAVE_UP = "gave up"
    SKIPPED = "skipped"
    FAILED = "failed"
    WRONG = "wrong"
    INCOMPARABLE = "trees differ"


@dataclass(eq=False)
class Run:
    """`measure` is called in a process of its own. It may raise `Unfinished`."""

    subject: Subject
    solver: str
    measure: Callable[[], Values]
    seed: int | None = None
    kind: str = ""  # The class of the subject that it solves a member of.
    status: Status = Status.WAITING
    values: Values = field(default_factory=dict)
    note: str = ""

    @property
    def done(self) -> bool:
        return self.status is Status.DONE

    def reject(self, status: Status, note: str) -> None:
        self.status, self.note = status, note
        self.values.pop("seconds", None)


class Unfinished(Exception):
    def __init__(self, status: Status, note: str = "") -> None:
        super().__init__(status, note)
        self.status, self.note = status, note


@dataclass(frozen=True)
class Plan:
    """The options of one experiment. It takes only those to which it gives a default."""

    time_limit: float = 60.0
    conflict_limit: int | None = None
    runs: int = 1
    classes: tuple[str, ...] = ()
    algorithms: tuple[str, ...] = ()
    solvers: tuple[str, ...] = ()
    structure_ports: tuple[str, ...] = ()


class Table(NamedTuple):
    title: str
    header: list[str]
    rows: list[list[str]]


@dataclass(frozen=True)
class Experiment:
    name: str
    reruns: str
    defaults: dict[str, Any]  # For the fields of `Plan`.
    columns: tuple[str, ...]  # Of its CSV, after those that all have.
    generated: Callable[[], dict[str, Formula]]
    runs: Callable[[list[Subject], Plan], Iterable[Run]]
    check: Callable[[list[Run]], None]  # Rejects the runs that cannot be trusted or compared.
    tables: Callable[[list[Run], Plan], list[Table]]
    plot: Callable[[Any, list[Run], Plan], None] | None = None  # Draws on a matplotlib figure.
    pointless: Callable[[Run, list[Run]], bool] | None = None  # Given the runs that have ended.
    needs: tuple[str, ...] = ()  # Modules of the extra `experiments`.


def grouped(runs: Iterable[Run], key: Callable[[Run], Key]) -> dict[Key, list[Run]]:
    groups: dict[Key, list[Run]] = {}
    for run in runs:
        groups.setdefault(key(run), []).append(run)
    return groups


def by_subject(runs: Iterable[Run]) -> dict[Subject, list[Run]]:
    return grouped(runs, lambda run: run.subject)


def by_solver(runs: Iterable[Run]) -> dict[str, list[Run]]:
    return grouped(runs, lambda run: run.solver)

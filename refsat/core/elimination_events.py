"""What `fast` tells its listener, beside the events of a backtrack search.

`Subsume`, `Strengthen` and `Eliminate` give the reason for a change. The `Resolve` and `Forget`
events that follow them give the change itself, which is all that a proof needs.
"""

from dataclasses import dataclass

from refsat.core.definitions import Clause, Literal
from refsat.core.events import Event


@dataclass(slots=True)
class Simplify(Event):
    """The search pauses at level 0. It will start again with nothing assigned."""

    propagations: int  # So far.


@dataclass(slots=True)
class Subsume(Event):
    """Clause `other` goes, because it has every literal of this one."""

    number: int
    clause: Clause
    other: int


@dataclass(slots=True)
class Strengthen(Event):
    """Clause `other` loses `literal`: this one has its negation, and otherwise fits in `other`."""

    number: int
    clause: Clause
    other: int
    literal: Literal


@dataclass(slots=True)
class Eliminate(Event):
    """So many resolvents replace `clauses`, all that hold the variable. Some may form a `gate`."""

    variable: int
    clauses: list[int]
    gate: list[int]
    resolvents: int


@dataclass(slots=True)
class Extend(Event):
    """An eliminated variable gets its value: true if `clause` needs that, and false if None."""

    literal: Literal
    clause: Clause | None


@dataclass(slots=True)
class Keep(Event):
    """In a trace of version 2: a learnt clause becomes irredundant."""

    number: int
    clause: Clause


@dataclass(slots=True)
class Weaken(Event):
    """In a trace of version 2: an irredundant clause goes. Its first literal can mend a model."""

    number: int
    clause: Clause

"""What the local searches tell their listener. Each docstring is the rule that decides the step."""

from dataclasses import dataclass

from refsat.core.definitions import Literal
from refsat.core.events import Event


@dataclass(slots=True)
class Start(Event):
    """Each variable in turn draws `below(2)`, and is true if that is 1."""

    literals: tuple[Literal, ...]


@dataclass(slots=True)
class Period(Event):
    """A period restores the formula, and shuffles the variables 1 to n afresh."""

    number: int
    permutation: tuple[int, ...]


@dataclass(slots=True)
class Pick(Event):
    """Units are picked first in, first out; those that arise together queue as signed numbers."""

    literal: Literal


@dataclass(slots=True)
class Clash(Event):
    """If the opposite unit is there too, nothing is flipped and the period cannot succeed."""

    variable: int


@dataclass(slots=True)
class Keep(Event):
    """With no unit left, the permutation's next variable, if still free, keeps its value."""

    literal: Literal


@dataclass(slots=True)
class Kick(Event):
    """A period that fails without a flip draws `below(n) + 1` as a variable to flip."""

    variable: int


@dataclass(slots=True)
class Stint(Event):
    """WalkSAT lists the unsatisfied clauses in input order, and may make this many flips."""

    flips: int


@dataclass(slots=True)
class Repair(Event):
    """WalkSAT draws an unsatisfied clause, and counts the clauses that each flip would break."""

    number: int
    literals: tuple[Literal, ...]
    breaks: tuple[int, ...]


@dataclass(slots=True)
class Flip(Event):
    """A false literal turns true: an unopposed unit, a kick, or WalkSAT's choice by its breaks."""

    literal: Literal

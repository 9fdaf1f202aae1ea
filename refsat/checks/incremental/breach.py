"""What the judge asks of an oracle, and what it says of a wrong reply."""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from refsat.core.definitions import Clause, Literal


class Decision(NamedTuple):
    satisfiable: bool | None  # None if the oracle gave up.
    model: Sequence[Literal] = ()  # It has every variable of the clauses.


Oracle = Callable[[list[Clause]], Decision]


class Claim(Enum):
    """What is true of a call in every sound solver. A program can test it without an oracle."""

    VERDICT = auto()  # `solve` returns one of the numbers.
    SOME_TRUE = auto()  # One of the literals is true.
    IN_RANGE = auto()  # The value of the literal is itself, its negation or 0.
    ONE_VALUE = auto()  # All that is said of the variable agrees.
    FLAG = auto()  # `failed` returns 0 or 1 for the literal.
    SOME_FAILED = auto()  # One of the literals is in the core.
    ONLY = auto()  # The core holds none but these.
    SATISFIED = auto()  # Each learnt clause holds one of the literals.
    CALLBACKS = auto()  # A callback gets the latest data, and no clause that is too long.
    LEARNT = auto()  # Some clause has been passed.
    NAMED = auto()  # The signature is a string.
    RETURNS = auto()  # The call returns.


class Breach(NamedTuple):
    """A broken promise: `claim`, about `numbers`, was false. `rule` lacks the level's name."""

    rule: str
    message: str
    claim: Claim
    numbers: tuple[int, ...] = ()
    cause: str = ""

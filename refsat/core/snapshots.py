"""The state of a data structure as plain data, for the judges.

One type serves every structure of Lynce and Marques-Silva, §4. Each fills in the fields that it
has, and each field is one line of the structure protocol.
"""

from dataclasses import dataclass, field
from enum import Enum

from refsat.core.definitions import Clause, Literal

# A reference to a clause from a literal's list: the literal, and the clause's number.
Entry = tuple[Literal, int]


@dataclass
class ClauseState:
    number: int
    literals: Clause  # In their stored order, less any that are hidden.
    true: Clause = ()  # Hidden as true (§4.1.1).
    false: Clause = ()  # Hidden as false.
    counters: tuple[int, int] | None = None  # Of true and of false literals (§4.1.2).
    watches: tuple[Literal, Literal] | None = None  # §4.2.2.
    # The first and last position, from 1, of the literals that are neither passed nor sifted.
    span: tuple[int, int] | None = None
    small: bool = False  # Held on the lists for binary and ternary clauses (§4.4).


@dataclass
class Snapshot:
    clauses: list[ClauseState]
    lists: list[Entry]  # The adjacency, watch, head and tail lists.
    # The references HS and TS (§4.2.3). One with nothing to point to stands on the literal 0.
    sifted: list[Entry] = field(default_factory=list)


class Claim(Enum):
    """What a structure can tell of a clause (§5.3). The last two count its free literals."""

    SATISFIED = "satisfied"
    BINARY = "binary"
    TERNARY = "ternary"

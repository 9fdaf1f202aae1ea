"""What tts and ttsp tell their listener. Each docstring is the rule that decides the step.

A clause's `number` is its position in the input, from 1. Level i of a tree is where the first i
variables of the order have values. Nodes are numbered breadth first from the root, 0; a child of 0
is T, and -k is the F leaf of clause k. A set of nodes is listed in increasing order.
"""

from dataclasses import dataclass

from refsat.core.definitions import Clause, Literal
from refsat.core.events import Event


@dataclass(slots=True)
class Tautology(Event):
    """First, each clause that holds a literal and its negation is deleted, in input order."""

    number: int


@dataclass(slots=True)
class Unit(Event):
    """Unit clauses are taken first in, first out, and join the queue by clause number."""

    literal: Literal
    number: int


@dataclass(slots=True)
class Empty(Event):
    """An empty clause, or a clause that leaves the queue with every literal false, refutes."""

    number: int


@dataclass(slots=True)
class Pure(Event):
    """Once no clause is unit, the pure literal of the lowest variable is made true, repeatedly."""

    literal: Literal


@dataclass(slots=True)
class Part(Event):
    """The next sub-problem is the lowest remaining clause and all that are connected to it."""

    numbers: tuple[int, ...]


@dataclass(slots=True)
class Order(Event):
    """The order is the caller's, or else the greedy one, improved if the sub-problem is small."""

    variables: tuple[int, ...]


@dataclass(slots=True)
class Node(Event):
    """A node's clauses go left with the level's variable, right with its negation, else middle."""

    level: int
    number: int
    left: int
    middle: int
    right: int


@dataclass(slots=True)
class Share(Event):
    """From the last level up, a node merges into the first of its level with the same children."""

    number: int
    first: int


@dataclass(slots=True)
class Enter(Event):
    """False takes the left and middle children, and true the right and middle; false comes first,
    except that tts2 and ttsp2 begin with true if it leaves fewer nodes."""

    level: int
    literal: Literal
    nodes: tuple[int, ...]


@dataclass(slots=True)
class Satisfied(Event):
    """An empty set of nodes satisfies the sub-problem, and its later variables are false."""

    level: int


@dataclass(slots=True)
class Leaf(Event):
    """A set that holds F is unsatisfiable, by the leaf of the lowest clause if it holds several."""

    level: int
    node: int


@dataclass(slots=True)
class Recall(Event):
    """A set without F fails by the first recorded subset in the UBTree, breadth first."""

    level: int
    nodes: tuple[int, ...]


@dataclass(slots=True)
class Record(Event):
    """When both values fail, each node in turn that covers more of their two sets is recorded."""

    level: int
    nodes: tuple[int, ...]


@dataclass(slots=True)
class Return(Event):
    """A failed call of ttsp returns a clause that is false under its path (Spence, Figure 8)."""

    level: int
    number: int
    clause: Clause

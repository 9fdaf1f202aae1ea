"""What BCP asks of a data structure (Lynce and Marques-Silva, §4).

A structure reads an assignment that its owner changes, and is told of each change just after.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable

from refsat.core.definitions import Clause, Literal
from refsat.structures.assignment import Assignment

# Pairs of a clause's number and its one free literal, or 0 if the clause is unsatisfied.
Report = list[tuple[int, Literal]]


class Structure(ABC):
    def __init__(self, assignment: Assignment) -> None:
        self.assignment = assignment

    @abstractmethod
    def add(self, number: int, literals: Clause) -> None:
        """Hold a clause over two or more distinct variables, some of which may be assigned."""

    @abstractmethod
    def delete(self, number: int) -> None:
        """Drop a clause."""

    @abstractmethod
    def assign(self, literal: Literal) -> Report:
        """`literal` became true. Report, in any order, the clauses it made unit or unsatisfied."""

    @abstractmethod
    def backtrack(self, undone: list[Literal]) -> None:
        """These literals, oldest first, are free again."""


StructureFactory = Callable[[Assignment], Structure]

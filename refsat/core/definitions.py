"""Literals, clauses and formulas (Lynce and Marques-Silva, §2).

A variable is a positive integer, a literal is a variable or its negation, a clause is a
disjunction of literals and a formula is a conjunction of clauses.

`status` states the definitions for the judges. No algorithm calls it.

Departure: the paper calls a clause unit when all its literals but one are false. That one must
also be free, or a satisfied clause would be unit.

>>> [status((1, -2, 3), true).name for true in ({1}, {-1}, {-1, 2}, {-1, 2, -3})]
['SATISFIED', 'UNRESOLVED', 'UNIT', 'UNSATISFIED']
"""

import operator
from collections.abc import Container, Iterable, Iterator
from enum import Enum
from itertools import chain
from typing import Any

from refsat.core.errors import InputError

Literal = int
Clause = tuple[Literal, ...]

MAX_VARIABLES = 10_000_000


class Status(Enum):
    SATISFIED = "satisfied"
    UNSATISFIED = "unsatisfied"
    UNIT = "unit"
    UNRESOLVED = "unresolved"


def status(clause: Iterable[Literal], true: Container[Literal]) -> Status:
    """The state of a clause when the literals in `true` are true and their negations false."""
    not_false = {literal for literal in clause if -literal not in true}
    if any(literal in true for literal in not_false):
        return Status.SATISFIED
    if not not_false:
        return Status.UNSATISFIED
    return Status.UNIT if len(not_false) == 1 else Status.UNRESOLVED


def loaded(clause: Clause) -> Clause | None:
    """The clause as every algorithm holds it: the first of repeats stays, and a tautology is None.

    No judge calls this.

    >>> loaded((2, -1, 2)), loaded((1, 2, -1))
    ((2, -1), None)
    """
    variables = len(set(map(abs, clause)))
    if variables < len(clause):
        clause = tuple(dict.fromkeys(clause))
    return clause if variables == len(clause) else None


class Formula:
    """Clauses exactly as given, over the variables 1 to `variables`.

    Clauses are numbered from 1. `variables` is raised to the highest variable in use.

    >>> formula = Formula([[1, -3], [2]])
    >>> formula.variables, len(formula), list(formula)
    (3, 2, [(1, -3), (2,)])
    """

    def __init__(self, clauses: Iterable[Iterable[Literal]], variables: int = 0) -> None:
        if isinstance(clauses, str | bytes) or not isinstance(clauses, Iterable):
            raise InputError(
                f"a formula is an iterable of clauses, not a {type(clauses).__name__};"
                " read_dimacs reads a file"
            )
        if type(variables) is not int or variables < 0:
            raise InputError(f"variables must be a whole number, not {variables!r}")
        if isinstance(clauses, Formula):
            variables = max(variables, clauses.variables)
        self.clauses = _clauses(list(clauses))
        self.variables: int = max(variables, highest_variable(self.clauses))
        if self.variables > MAX_VARIABLES:
            raise InputError(f"a variable is past the limit of {MAX_VARIABLES:,}")

    def __iter__(self) -> Iterator[Clause]:
        return iter(self.clauses)

    def __len__(self) -> int:
        return len(self.clauses)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Formula):
            return NotImplemented
        return (self.variables, self.clauses) == (other.variables, other.clauses)

    def __hash__(self) -> int:
        return hash((self.variables, self.clauses))

    def __repr__(self) -> str:
        return f"Formula({[list(clause) for clause in self]}, variables={self.variables})"


def highest_variable(clauses: Iterable[Clause]) -> int:
    return max(map(abs, set(chain.from_iterable(clauses))), default=0)


def as_formula(clauses: Iterable[Iterable[Literal]]) -> Formula:
    return clauses if isinstance(clauses, Formula) else Formula(clauses)


def _clauses(given: list[Any]) -> tuple[Clause, ...]:
    """Lists or tuples of non-zero `int` pass in bulk. Anything else is looked at one by one."""
    if set(map(type, given)) <= {list, tuple}:
        types = set(map(type, chain.from_iterable(given)))
        if types <= {int} and all(chain.from_iterable(given)):
            return tuple(map(tuple, given))
    return tuple(_clause(clause, number) for number, clause in enumerate(given, 1))


def _clause(given: Any, number: int) -> Clause:
    try:
        clause = tuple(given)
    except TypeError:
        raise InputError(f"clause {number} is {given!r}, not an iterable of literals") from None
    for literal in clause:
        if type(literal) is not int or not literal:
            return tuple(as_literal(literal, f"clause {number}") for literal in clause)
    return clause


def as_literal(given: Any, place: str) -> Literal:
    """Accept any integer type, such as NumPy's, but not 0 and not a truth value."""
    if isinstance(given, bool) or not hasattr(given, "__index__"):
        raise InputError(f"{place} holds {given!r}, which is not an integer")
    if given == 0:
        raise InputError(f"{place} holds 0, which is not a literal: 0 ends a list only in files")
    return operator.index(given)

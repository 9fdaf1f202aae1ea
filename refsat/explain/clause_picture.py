"""One clause of a snapshot, drawn as in Figures 1 and 2 of Lynce and Marques-Silva.

>>> from refsat.structures import structure_named
>>> assignment = Assignment(4)
>>> structure = structure_named("htLS")(assignment)
>>> structure.add(1, (1, -2, 3, 4))
>>> assignment.open_level(); assignment.assign(-1); _ = structure.assign(-1)
>>> print(*picture(structure, 1), sep="\\n")
[x1] ¬x2 x3  x4
0@1
HS   H       T
"""

from typing import NamedTuple

from refsat.core.definitions import Literal
from refsat.core.snapshots import ClauseState, Snapshot
from refsat.explain.notation import literal
from refsat.structures.assignment import Assignment
from refsat.structures.interface import Structure

KEY = (
    "Under a literal are its value and level, and then the reference that stands on it:",
    "  *  adjacency list    H T  head, tail    h t  earlier head, tail    W  watch",
    "  HS TS  sifted head, tail                [x]  a hidden or sifted literal",
)
MINIMUM_WIDTH = 3  # That of "0@1", so that a column keeps its place when it gets a value.


class Cell(NamedTuple):
    literal: Literal
    mark: str  # The reference that stands on it, as in KEY.
    aside: bool  # Hidden or sifted.


def cells(snapshot: Snapshot, design: str, number: int) -> tuple[list[Cell], bool, str]:
    """The literals as they are stored, whether the clause is hidden, and its counters in words."""
    state = next(state for state in snapshot.clauses if state.number == number)
    listed = {x for x, held in snapshot.lists if held == number}
    sifted = {x for x, held in snapshot.sifted if held == number}
    first, last = state.span or (1, len(state.literals))
    found = []
    for position, x in enumerate((*state.literals, *state.true, *state.false), 1):
        aside = position > len(state.literals) or (sifted and not first <= position <= last)
        side = "H" if position <= first else "T"
        mark = f"{side}S" if x in sifted else _reference(state, x, position)
        if not mark and x in listed:
            mark = side.lower() if design in ("HT", "HT23") and state.span else "*"
        found.append(Cell(x, mark, bool(aside)))
    counters = "{} true, {} false".format(*state.counters) if state.counters else ""
    return found, not listed and design != "baseline", counters


def picture(structure: Structure, number: int) -> list[str]:
    """The literals as they are stored, their values, their references, and any counters."""
    snapshot = structure.snapshot()
    assert snapshot  # Every named structure gives one.
    found, hidden, counters = cells(snapshot, structure.name, number)
    columns = [
        (f"[{literal(x)}]" if aside else literal(x), _value(structure.assignment, x), mark)
        for x, mark, aside in found
    ]
    widths = [max(MINIMUM_WIDTH, *map(len, column)) for column in columns]
    lines = [" ".join(map(str.ljust, row, widths)).rstrip() for row in zip(*columns, strict=True)]
    if hidden:
        lines[2] = "the clause is hidden"
    return [*lines, counters] if counters else lines


def _reference(state: ClauseState, x: Literal, position: int) -> str:
    if state.watches:
        return "W" if x in state.watches else ""
    return dict(zip(state.span or (), "HT", strict=False)).get(position, "")


def _value(assignment: Assignment, x: Literal) -> str:
    value = assignment.values[x]
    return "" if value is None else f"{int(value)}@{assignment.levels[abs(x)]}"

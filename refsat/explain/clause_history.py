"""One clause under several structures, step by step (Lynce and Marques-Silva, Figures 1 and 2).

The structures share one assignment, and each is told of every step. The steps come from a search,
or from the user's moves.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import zip_longest

from refsat.api.algorithms import algorithm_named
from refsat.core.definitions import Clause, Literal, highest_variable
from refsat.core.errors import InputError, quoted
from refsat.dpll.variants import variant_named
from refsat.explain.clause_picture import KEY, picture
from refsat.explain.notation import MOST_ITEMS, assigned, counted, literal, name, numbered
from refsat.explain.watching import Enough, Scene, why_it_ended
from refsat.structures.assignment import Assignment
from refsat.structures.interface import Report, Structure, StructureFactory
from refsat.structures.linked import Linked

FIGURE_2 = ("HT", "WL", "htLS", "wLS")
GAP = " | "

Row = list[list[str]]  # The lines of the step, and then those of each structure.


class SideBySide(Structure):
    """Many structures as one. It adds a row whenever a step concerns the clause."""

    def __init__(self, names: Sequence[str], number: int, steps: int) -> None:
        self.factories: list[StructureFactory] = [
            Linked if given.lower() == "linked" else variant_named(given) for given in names
        ]
        self.number, self.steps = number, steps
        self.literals: Clause = ()
        self.variables: set[int] = set()  # Those of the clause, while it is held.
        self.rows: list[Row] = []

    def build(self, assignment: Assignment) -> "SideBySide":
        if self.variables:  # `fast` loads its clauses again, and this one may be gone.
            self.variables = set()
            self.rows.append([["unloaded"], *([] for _ in self.factories)])
        self.assignment = assignment
        self.structures = [factory(assignment) for factory in self.factories]
        return self

    def add(self, number: int, literals: Clause) -> None:
        for structure in self.structures:
            structure.add(number, literals)
        if number == self.number:
            if len(literals) > MOST_ITEMS:
                raise InputError(f"{name(number)} has more than {MOST_ITEMS} literals to show")
            self.literals, self.variables = literals, set(map(abs, literals))
            self._show("added")

    def delete(self, number: int) -> None:
        for structure in self.structures:
            structure.delete(number)
        if number == self.number:
            self.variables = set()
            self.rows.append([["deleted"], *([] for _ in self.structures)])

    def assign(self, true: Literal) -> Report:
        reports = [structure.assign(true) for structure in self.structures]
        if abs(true) in self.variables:
            self._show(assigned(true, self.assignment.level), reports)
        return reports[0]

    def backtrack(self, undone: list[Literal]) -> None:
        for structure in self.structures:
            structure.backtrack(undone)
        if not self.variables.isdisjoint(map(abs, undone)):
            self._show(f"back to @{self.assignment.level}")

    def _show(self, step: str, reports: Sequence[Report] = ()) -> None:
        if len(self.rows) >= self.steps:
            raise Enough
        cells = [picture(structure, self.number) for structure in self.structures]
        for cell, report in zip(cells, reports, strict=False):
            for number, free in report:
                if number == self.number:
                    cell.append(f"unit: {literal(free)}" if free else "unsatisfied")
        self.rows.append([[step], *cells])

    def lines(self, ended: bool) -> list[str]:
        names = ("linked" if isinstance(x, Linked) else x.name for x in self.structures)
        rows = [[["Step"], *([title] for title in names)], *self.rows]
        widths = [
            max(len(x) for cell in column for x in cell) for column in zip(*rows, strict=True)
        ]
        lines = [numbered(self.number, self.literals), ""]
        for row in rows:
            for parts in zip_longest(*row, fillvalue=""):
                lines.append(GAP.join(map(str.ljust, parts, widths)).rstrip())
            lines.append("-+-".join("-" * width for width in widths))
        stopped = [f"Stopped after {counted(self.steps, 'step')}. Raise --steps to see more."]
        return [*lines, "", *KEY, *([] if ended else stopped)]


def during_search(scene: Scene, number: int, names: Sequence[str]) -> list[str]:
    """The clause may be one that the search records."""
    if not algorithm_named(scene.algorithm).structure:
        raise InputError(f"{scene.algorithm} does not run on the structures that --clause shows")
    shown = SideBySide(names, number, scene.steps)
    if number <= len(scene.formula):
        _held(scene, number)
    result = scene.watch(structure=shown.build)
    if result is not None and not shown.rows:
        raise InputError(
            f"{why_it_ended(result)} with no clause {number} of two or more literals;"
            f" the formula has {counted(len(scene.formula), 'clause')}"
        )
    return shown.lines(ended=result is not None)


def under_moves(scene: Scene, number: int, names: Sequence[str], moves: str) -> list[str]:
    """A literal becomes true on a new level, and @K goes back to level K. Nothing is implied."""
    if number > len(scene.formula):
        raise InputError(f"there is no clause {number}: the formula has {len(scene.formula):,}")
    literals = _held(scene, number)
    assignment = Assignment(highest_variable([literals]))
    shown = SideBySide(names, number, scene.steps).build(assignment)
    with suppress(Enough):
        shown.add(number, literals)
        for move in moves.replace(",", " ").split():
            _make(move, shown, assignment)
        return shown.lines(ended=True)
    return shown.lines(ended=False)


def _make(move: str, shown: SideBySide, assignment: Assignment) -> None:
    if not re.fullmatch("[-@]?[0-9]{1,9}", move):
        raise InputError(f"a move is a literal, or @ and a level, not {quoted(move)}")
    if move.startswith("@"):
        if int(move[1:]) >= assignment.level:
            raise InputError(f"the move {move} does not go back: the level is {assignment.level}")
        shown.backtrack(assignment.backtrack(int(move[1:])))
    elif abs(true := int(move)) not in shown.variables or assignment.values[true] is not None:
        raise InputError(f"the move {move} is not on a free variable of {name(shown.number)}")
    else:
        assignment.open_level()
        assignment.assign(true)
        shown.assign(true)


def _held(scene: Scene, number: int) -> Clause:
    literals = tuple(dict.fromkeys(scene.formula.clauses[number - 1]))
    if not 2 <= len(literals) == len(set(map(abs, literals))):
        what = "is a tautology" if len(literals) >= 2 else "has fewer than two literals"
        raise InputError(f"clause {number} {what}, so no structure holds it")
    return literals

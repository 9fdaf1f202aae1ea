"""Where a trace has got to. The judge changes this, and `faults` and `symptoms` only read it."""

from refsat.checks.steps.live import LiveClause, LiveClauses
from refsat.checks.steps.trail import Trail
from refsat.core.definitions import Formula, Literal


class State:
    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        self.variables = formula.variables  # In version 2 a learnt clause may bring more.
        self.trail = Trail()
        self.live = LiveClauses(formula)
        self.line = self.conflicts = 0
        self.conflict_line = self.conflict_level = 0  # Of the latest conflict.
        self.refuted = () in formula.clauses
        self.unjudged: list[int] = []  # Lines.

        # These three describe what has happened since the last value was given.
        self.last_conflict: LiveClause | None = None
        self.refuted_decision: Literal | None = None  # It led to that conflict, and is undone.
        self.undone_by_restart: list[Literal] = []  # A solver may undo its model before it ends.

        # No rule needs the rest. It tells what kind of step an illegal one is.
        self.refuted_at = 0  # The line of the first conflict at level 0.
        self.analysed: list[LiveClause] = []  # Learnt from the latest conflict, and not forgotten.
        # For a literal, the line of the last conflict that had it among those of its own level.
        self.in_conflict_at: dict[Literal, int] = {}

    def final_values(self) -> set[Literal]:
        return {*self.trail.literals, *self.undone_by_restart}

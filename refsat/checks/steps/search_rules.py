"""Version 1 of the trace: the steps of a backtrack search (Lynce and Marques-Silva, §3).

Each word of a trace is a method, which raises `IllegalStep` or else takes the step. The judge
assumes no order of propagation, no heuristic and no data structure.

Invariant: every live clause follows from the formula, and every value follows from the formula
and the decisions at or below its level. So a conflict at level 0 refutes the formula.

>>> judge = SearchRules(Formula([[1, 2], [-1]]))
>>> judge.imply((-1,)); judge.imply((2, 1)); judge.finish(True, [-1, 2])
True
"""

from refsat.checks.model import BadModel, check_satisfied
from refsat.checks.steps import faults
from refsat.checks.steps.illegal import Origin
from refsat.checks.steps.learning import Learning
from refsat.checks.steps.live import LiveClause
from refsat.checks.steps.state import State
from refsat.checks.steps.watches import Watches
from refsat.core.definitions import Clause, Formula, Literal


class SearchRules(State):
    WORDS: tuple[str, ...] = (
        "decide",
        "imply",
        "conflict",
        "learn",
        "backtrack",
        "forget",
        "reverse",
    )

    def __init__(self, formula: Formula) -> None:
        super().__init__(formula)
        self.watches = Watches(self.trail, self.live)
        self.learning = Learning(self.trail, self.live)
        self.live.on_death = self.learning.note_gone

    def assign(self, literal: Literal, reason: LiveClause | None) -> None:
        self.trail.assign(literal, reason, self.line)
        self.last_conflict = self.refuted_decision = None
        self.undone_by_restart = []
        if self.trail.level == 0:
            self.note_fact(literal)

    def note_fact(self, literal: Literal) -> None:
        self.live.note_fact(literal)
        self.learning.note_fact(literal)

    def check_range(self, literals: Clause) -> None:
        for literal in literals:
            if not 0 < abs(literal) <= self.variables:
                raise faults.out_of_range(self, literal)

    def find(self, literals: Clause, rule: str) -> LiveClause:
        if clause := self.live.find(literals):
            return clause
        self.check_range(literals)
        raise faults.not_live(self, rule, literals)

    def decide(self, numbers: Clause) -> None:
        self.check_range(numbers)
        trail, (literal,) = self.trail, numbers
        if trail.is_true(literal) or trail.is_true(-literal):
            raise faults.not_free(self, literal)
        self.watches.update()
        if self.watches.unit_or_unsatisfied:
            raise faults.incomplete(self, self.watches.unit_or_unsatisfied[0])
        trail.open_level(self.line)
        self.assign(literal, None)

    def imply(self, literals: Clause) -> None:
        clause, false = self.find(literals, faults.IMPLICATION), self.trail.false
        if not literals or set(literals) - false != {literals[0]} or -literals[0] in false:
            raise faults.not_unit(self, literals, clause)
        clause.used_at, clause.implied = self.line, literals[0]
        self.assign(literals[0], clause)

    def conflict(self, literals: Clause) -> None:
        clause, trail = self.find(literals, faults.CONFLICT), self.trail
        if not trail.false.issuperset(literals):
            raise faults.not_unsatisfied(self, literals, clause)
        self.last_conflict, self.refuted_decision = clause, None
        self.conflict_line, self.conflict_level = self.line, trail.level
        self.conflicts += 1
        if trail.level == 0 and not self.refuted:
            self.refuted, self.refuted_at = True, self.line
        clause.used_at, clause.implied = self.line, 0
        self.analysed = []
        for literal in literals:
            if trail.levels[-literal] == trail.level:
                self.in_conflict_at[literal] = self.line

    def learn(self, literals: Clause) -> None:
        for literal in literals:
            if abs(literal) > self.variables:
                raise faults.learnt_out_of_range(self, literal, literals)
        if not self.learning.derives(literals, self.last_conflict):
            raise faults.underived(self, literals)
        self.add_learnt(literals)

    def add_learnt(self, literals: Clause) -> None:
        clause = self.live.learn(literals, self.line)
        if self.last_conflict:
            self.analysed.append(clause)
        if clause.copies == 1:
            clause.is_from_conflict = self.last_conflict is not None
            self.watches.add(clause)
            self.learning.note_new(clause)

    def backtrack(self, numbers: Clause) -> None:
        trail, (level,) = self.trail, numbers
        if not 0 <= level <= trail.level:
            raise faults.no_such_level(self)
        if level == trail.level:
            return
        self.watches.before_backtrack(level)
        undone = trail.backtrack(level, self.line)
        just_below_conflict = self.last_conflict and level == self.conflict_level - 1
        self.refuted_decision = undone[0] if just_below_conflict else None
        self.undone_by_restart = undone if level == 0 else []

    def forget(self, literals: Clause) -> None:
        clause = self.find_unlocked(literals, faults.FORGETTING)
        if not (clause.learnt_copies or self.is_never_false(literals)):
            raise faults.forgotten_input(self, clause)
        self.remove(clause)

    def find_unlocked(self, literals: Clause, rule: str) -> LiveClause:
        """A clause that is to go. Its last copy must be no reason above level 0."""
        self.live.update(literals)  # So that one record counts all the copies.
        clause, trail = self.find(literals, rule), self.trail
        if clause.copies == 1:
            for literal in filter(trail.is_true, literals):
                reason = trail.reasons[literal] if trail.levels[literal] > 0 else None
                if reason and self.live.key(reason.literals) == clause.key:
                    raise faults.deleted_reason(self, rule, literal, clause)
        return clause

    def remove(self, clause: LiveClause, weakened: bool = False) -> None:
        self.live.remove(clause, self.line, weakened)
        if clause in self.analysed:
            self.analysed.remove(clause)

    def is_never_false(self, literals: Clause) -> bool:
        is_tautology = not set(literals).isdisjoint(-literal for literal in literals)
        return is_tautology or any(map(self.trail.is_fact, literals))

    def reverse(self, numbers: Clause) -> None:
        (literal,) = numbers
        if -literal != self.refuted_decision:
            raise faults.irreversible(self)
        self.assign(literal, None)

    def finish(self, satisfiable: bool | None, model: list[Literal] | None) -> bool:
        if self.refuted and not satisfiable and model is None:
            return False
        if satisfiable is False:
            raise faults.no_refutation(self)
        if self.refuted:
            raise faults.refuted_model(self)
        self.check_values(self.final_values(), model)
        return True

    def check_values(self, true: set[Literal], model: list[Literal] | None) -> None:
        try:
            check_satisfied(self.formula, true)
        except BadModel as bad:
            raise faults.no_model(self, bad.clause, Origin(bad.number, 0)) from None
        if opposed := [literal for literal in model or () if -literal in true]:
            raise faults.other_model(opposed)

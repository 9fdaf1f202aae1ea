"""Is every step of a backtrack search legal? docs/spec/traces.md states the rules.

The judge assumes no order of propagation, no heuristic and no data structure.

Invariant: every live clause follows from the formula, and every value follows from the formula
and the decisions at or below its level. So a conflict at level 0 refutes the formula.

>>> judge_trace(Formula([[1], [-1]]), [(1, "imply", (1,)), (2, "conflict", (-1,))])
LegalTrace(satisfiable=False, conflicts=1, unjudged=())
>>> judge_trace(Formula([[1, 2], [-1]]), [(1, "decide", (2,))])
Traceback (most recent call last):
refsat.checks.steps.illegal.IllegalStep: Trace line 1, `decide 2`: clause (-1) is unit. -1 is free.
It is clause 2 of the input.
"""

from collections.abc import Iterable
from typing import NamedTuple

from refsat.checks.model import BadModel, check_model
from refsat.checks.steps import faults
from refsat.checks.steps.illegal import IllegalStep, Origin
from refsat.checks.steps.learning import Learning
from refsat.checks.steps.live import LiveClause
from refsat.checks.steps.state import State
from refsat.checks.steps.watches import Watches
from refsat.core.definitions import Clause, Formula, Literal
from refsat.core.errors import MalformedLine
from refsat.core.steps import TraceStep


class LegalTrace(NamedTuple):
    satisfiable: bool
    conflicts: int
    unjudged: tuple[int, ...]  # The lines that were shown neither legal nor illegal.


def judge_trace(
    formula: Formula,
    steps: Iterable[TraceStep],
    satisfiable: bool | None = None,
    model: Iterable[Literal] | None = None,
) -> LegalTrace:
    """Give the verdict that the trace reaches, or raise `IllegalStep` at its first illegal line.

    `satisfiable` and `model` are the solver's answer, where the trace must agree with one.
    """
    judge = _Judge(formula)
    words = ("decide", "imply", "conflict", "learn", "backtrack", "forget", "reverse")
    rules = {word: getattr(judge, word) for word in words}
    try:
        for judge.line, word, numbers in steps:
            rules[word](numbers)
    except MalformedLine as flaw:
        raise faults.malformed(flaw) from None
    except IllegalStep as illegal:
        raise faults.at_line(judge, illegal, (judge.line, word, numbers)) from None
    return LegalTrace(judge.finish(satisfiable, model), judge.conflicts, ())


class _Judge(State):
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
            self.live.note_fact(literal)
            self.learning.note_fact(literal)

    def check_range(self, literals: Clause) -> None:
        for literal in literals:
            if not 0 < abs(literal) <= self.formula.variables:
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
            if abs(literal) > self.formula.variables:
                raise faults.learnt_out_of_range(self, literal, literals)
        if not self.learning.derives(literals, self.last_conflict):
            raise faults.underived(self, literals)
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
        self.live.update(literals)  # So that one record counts all the copies.
        clause, trail = self.find(literals, faults.FORGETTING), self.trail
        if clause.copies == 1:
            for literal in filter(trail.is_true, literals):
                reason = trail.reasons[literal] if trail.levels[literal] > 0 else None
                if reason and self.live.key(reason.literals) == clause.key:
                    raise faults.deleted_reason(self, faults.FORGETTING, literal, clause)
        if not (clause.learnt_copies or self.is_never_false(literals)):
            raise faults.forgotten_input(self, clause)
        self.live.forget(clause, self.line)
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

    def finish(self, satisfiable: bool | None, model: Iterable[Literal] | None) -> bool:
        if self.refuted and not satisfiable and model is None:
            return False
        if satisfiable is False:
            raise faults.no_refutation(self)
        if self.refuted:
            raise faults.refuted_model(self)
        true = self.final_values()
        try:
            check_model(self.formula, true)
        except BadModel as bad:
            raise faults.no_model(self, bad.clause, Origin(bad.number, 0)) from None
        if opposed := [literal for literal in model or () if -literal in true]:
            raise faults.other_model(opposed)
        return True

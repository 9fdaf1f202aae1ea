"""Which kind of illegal step is this, and how did it come about?

The judge has found that a rule is broken. These functions look at its state to say more. They ask
what is true of the clauses and the values, and never which line came last, so a legal line that
changes nothing does not change the kind.
"""

from typing import NamedTuple

from refsat.checks.steps.kinds import Kind
from refsat.checks.steps.live import LiveClause
from refsat.checks.steps.state import State
from refsat.core.definitions import Clause, Literal


class Symptom(NamedTuple):
    kind: Kind
    story: tuple[str, ...] = ()
    was_interrupted: bool = False


def past_refutation(state: State) -> Symptom:
    """The solver has gone on after a conflict at level 0, so nothing later tells of a fault."""
    if not state.refuted_at:
        return Symptom(Kind.UNIT_IGNORED, ("The input has an empty clause.",))
    story = (f"Line {state.refuted_at} met a conflict at level 0, which refutes the formula.",)
    if 0 < state.trail.first_decided_at < state.refuted_at:
        return Symptom(Kind.CONFLICT_IGNORED, story)
    return Symptom(Kind.LOADING_GOES_ON, story)


def unresolved_conflict(state: State) -> Symptom | None:
    """Is the solver going on from a conflict that it has not dealt with?"""
    if not state.last_conflict:
        return None
    line = state.conflict_line
    if not state.analysed:
        story = f"Line {line} met a conflict, and nothing was learnt from it."
        return Symptom(Kind.CONFLICT_IGNORED, (story,))
    if state.trail.level == state.conflict_level:
        return _not_asserted(state, state.analysed[-1])
    return None


def passed_over(state: State, clause: LiveClause, true: set[Literal]) -> Symptom:
    """The clause is unit or unsatisfied under these values, and the solver has not noticed."""
    trail = state.trail
    free = [literal for literal in clause.literals if -literal not in true]
    falsified_at = [trail.given_at[-literal] for literal in clause.literals if -literal in true]
    unit_at = max(falsified_at, default=0)
    if free and (freed_at := trail.freed_at.get(free[0], 0)) > max(unit_at, clause.line):
        story = f"{free[0]} was true until line {freed_at}, which left the clause unit."
        return Symptom(Kind.LEFT_UNIT, (story,))
    if clause.is_from_conflict and clause.line > unit_at:
        story = "It has been so since the backjump, and was never used."
        return Symptom(Kind.NEVER_ASSERTED if free else Kind.WRONG_BACKJUMP, (story,))
    if clause.number and len(clause.literals) <= 1:
        return Symptom(Kind.UNIT_IGNORED)
    kind = Kind.MISSED_UNIT if free else Kind.MISSED_CONFLICT
    interruption = _interruption(state, clause)
    return Symptom(kind, (_last_use(clause), *interruption), bool(interruption))


def _last_use(clause: LiveClause) -> str:
    if not clause.used_at:
        past = "was never used before"
    elif clause.implied:
        past = f"did imply {clause.implied} at line {clause.used_at}"
    else:
        past = f"was a conflict at line {clause.used_at}"
    return f"It has {_literals(len(clause.literals))}, and {past}."


def _literals(count: int) -> str:
    return "1 literal" if count == 1 else f"{count:,} literals"


def _interruption(state: State, clause: LiveClause) -> tuple[str, ...]:
    """A conflict ends the walk along a watch list, and a solver may then lose the rest of it."""
    line, literal = max((state.in_conflict_at.get(x, 0), x) for x in clause.literals)
    if line <= max(clause.used_at, clause.line):
        return ()
    return (
        f"Line {line} met a conflict while propagating {-literal}, whose negation is in this"
        " clause.",
    )


def unknown_reason(state: State) -> Symptom:
    """An `imply` names a clause that never was live."""
    if state.last_conflict and state.analysed:
        return _not_as_learnt(state)
    return Symptom(Kind.UNKNOWN_CLAUSE)


def _not_as_learnt(state: State) -> Symptom:
    story = f"Another clause was learnt from the conflict at line {state.conflict_line}."
    return Symptom(Kind.NOT_AS_LEARNT, (story,))


def false_implication(state: State, literals: Clause, clause: LiveClause) -> Symptom:
    """The clause is live, but does not imply the first of these literals."""
    if state.last_conflict and clause in state.analysed:
        return _not_asserted(state, clause)
    if not literals:
        return Symptom(Kind.CONFLICT_AS_UNIT)
    trail, implied = state.trail, literals[0]
    if state.last_conflict and any(implied in learnt.literals for learnt in state.analysed):
        return _not_as_learnt(state)
    others = tuple(literal for literal in literals if literal != implied)
    if not trail.false.issuperset(others):
        return not_all_false(state, others)
    if trail.is_true(implied):
        story = f"{implied} has been true since line {trail.given_at[implied]}."
        return Symptom(Kind.IMPLIED_AGAIN, (story,))
    story = f"{implied} has been false since line {trail.given_at[-implied]}."
    return Symptom(Kind.CONFLICT_AS_UNIT, (story,))


def not_all_false(state: State, literals: Clause) -> Symptom:
    """The solver takes all these literals for false. It may hold a value that was undone."""
    trail = state.trail
    others = [literal for literal in literals if literal not in trail.false]
    if all(-literal in trail.freed_at and not trail.is_true(literal) for literal in others):
        story = f"{others[0]} was false until line {trail.freed_at[-others[0]]}."
        return Symptom(Kind.NOT_UNIT, (story,))
    return Symptom(Kind.NOT_UNIT)


def _not_asserted(state: State, learnt: LiveClause) -> Symptom:
    """The clause was learnt from the last conflict, and does not imply what it should."""
    count = len(of_conflict_level(state, learnt.literals))
    if count != 1:
        story = f"The learnt clause has {_literals(count)} of its conflict's level, and not one."
        return Symptom(Kind.NOT_ASSERTING, (story,))
    story = "The learnt clause has one literal of its conflict's level, as it should."
    if state.trail.level == state.conflict_level:
        return Symptom(Kind.NO_BACKTRACK, (story, "That level has not been undone."))
    return Symptom(Kind.WRONG_BACKJUMP, (story,))


def of_conflict_level(state: State, literals: Clause) -> list[Literal]:
    """Those that were false at the last conflict's level. No value has been given since."""
    trail = state.trail
    return [
        literal
        for literal in literals
        if literal in trail.false or trail.freed_at.get(-literal, 0) > state.conflict_line
        if trail.levels[-literal] == state.conflict_level
    ]


def underived(state: State, literals: Clause) -> Symptom:
    clauses = (*state.formula, *(clause.literals for clause in state.live))
    known = {abs(literal) for clause in clauses for literal in clause}
    for literal in literals:
        if literal and abs(literal) not in known:
            return Symptom(Kind.FOREIGN_VARIABLE, (f"No clause has the variable {abs(literal)}.",))
    return Symptom(Kind.UNDERIVED)


def unfinished(state: State) -> tuple[Symptom, LiveClause | None]:
    """The trace ends without a model. With the clause that propagation has left, if any."""
    if state.last_conflict:
        story = f"Line {state.conflict_line} met a conflict, and no value was given after it."
        return Symptom(Kind.CONFLICT_IGNORED, (story,)), None
    true = state.final_values()
    for clause in state.live:
        not_false = [literal for literal in clause.literals if -literal not in true]
        if len(not_false) <= 1 and true.isdisjoint(not_false):
            return passed_over(state, clause, true), clause
    story = "No clause is unit or unsatisfied, so a decision was due."
    return Symptom(Kind.STOPS_EARLY, (story,)), None


def unrefuted(state: State) -> Symptom:
    """The answer is unsatisfiable, and the trace has no conflict at level 0."""
    if state.last_conflict:
        story = f"The last conflict, at line {state.conflict_line}, was at level"
        return Symptom(Kind.GIVES_UP, (f"{story} {state.conflict_level}.",))
    return Symptom(Kind.REFUTED_UNSEEN)

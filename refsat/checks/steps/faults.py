"""The trace judge's rules, and the words in which it objects when one is broken."""

from refsat.checks.model import falsity
from refsat.checks.notation import SHOWN, shown
from refsat.checks.steps import symptoms
from refsat.checks.steps.illegal import IllegalStep, Origin
from refsat.checks.steps.kinds import Kind
from refsat.checks.steps.live import LiveClause
from refsat.checks.steps.state import State
from refsat.checks.steps.symptoms import Symptom
from refsat.checks.steps.trail import Trail
from refsat.core.definitions import Clause, Literal
from refsat.core.errors import MalformedLine
from refsat.core.steps import TraceStep

WELL_FORMED = "steps.well-formed"
DECISION = "steps.decision-free"
PROPAGATION = "steps.propagation-complete"
IMPLICATION = "steps.implication-unit"
CONFLICT = "steps.conflict-unsatisfied"
LEARNING = "steps.learnt-follows"
BACKTRACK = "steps.backtrack-level"
FORGETTING = "steps.forget-safe"
REVERSAL = "steps.reverse-refuted"
ENDING = "steps.reaches-answer"
AGREEMENT = "steps.answer-agrees"
KEEPING = "steps.keep-live"
WEAKENING = "steps.weaken-safe"
REBUILDING = "steps.model-rebuilt"


def at_line(state: State, illegal: IllegalStep, step: TraceStep) -> IllegalStep:
    line, word, numbers = step
    closed = numbers if word in ("decide", "backtrack", "reverse") else (*numbers, 0)
    message = f"Trace line {line}, `{word} {shown(closed)[1:-1]}`: {illegal.message}"
    kind, story = illegal.kind, illegal.story
    if state.refuted and kind is not Kind.UNREADABLE:
        kind, story, _ = symptoms.past_refutation(state)
    if earlier := [unjudged for unjudged in state.unjudged if unjudged < line]:
        story = (*story[:2], f"Line {earlier[0]} is unjudged, and may be illegal too.")
    placed = IllegalStep(illegal.rule, message, kind, illegal.clause, illegal.origin, story)
    placed.line, placed.was_interrupted = line, illegal.was_interrupted
    return placed


def malformed(flaw: MalformedLine) -> IllegalStep:
    illegal = IllegalStep(WELL_FORMED, flaw.message, Kind.UNREADABLE)
    illegal.line, illegal.cause = flaw.line, flaw.cause  # The reader sees if the line is cut off.
    return illegal


def about_clause(
    rule: str, message: str, symptom: Symptom, clause: LiveClause | None
) -> IllegalStep:
    if clause is None:
        return IllegalStep(rule, message, symptom.kind, story=symptom.story)
    origin = Origin(clause.number, clause.line)
    step = IllegalStep(rule, message, symptom.kind, clause.literals, origin, symptom.story)
    step.was_interrupted = symptom.was_interrupted
    return step


def _values(literals: Clause, trail: Trail) -> str:
    def value(literal: Literal) -> str:
        if trail.is_true(-literal):
            return f"{literal} is false @{trail.levels[-literal]}"
        if trail.is_true(literal):
            return f"{literal} is true @{trail.levels[literal]}"
        return f"{literal} is free"

    if len(literals) > SHOWN:  # Those that are not false are the news.
        literals = tuple(sorted(literals, key=trail.false.__contains__))
    text = ", ".join(map(value, literals[:SHOWN])) or "It is empty"
    return text + (", ..." if len(literals) > SHOWN else ".")


def origin_of(clause: LiveClause) -> str:
    if clause.line:
        return f"It was learnt at line {clause.line}"
    return f"It is clause {clause.number} of the input"


def _about(literals: Clause, claim: str, clause: LiveClause, trail: Trail) -> str:
    return f"clause {shown(literals)} {claim}. {_values(literals, trail)}\n{origin_of(clause)}."


def _no_literal(state: State, literal: Literal) -> str:
    return f"{literal} is no literal of a formula with {state.variables} variables."


def out_of_range(state: State, literal: Literal) -> IllegalStep:
    return IllegalStep(WELL_FORMED, _no_literal(state, literal), Kind.UNREADABLE)


def learnt_out_of_range(state: State, literal: Literal, literals: Clause) -> IllegalStep:
    return IllegalStep(WELL_FORMED, _no_literal(state, literal), Kind.FOREIGN_VARIABLE, literals)


def not_live(state: State, rule: str, literals: Clause) -> IllegalStep:
    message = f"clause {shown(literals)} is not live.\n"
    kind = {KEEPING: Kind.BAD_KEEP, WEAKENING: Kind.BAD_WEAKEN}.get(rule)
    gone = state.live.last_gone(literals)
    if gone and gone.weakened:
        message += f"It was weakened at line {gone.line}."
        return about_clause(rule, message, Symptom(kind or Kind.WEAKENED_CLAUSE), gone.clause)
    if gone:
        message += f"It was forgotten at line {gone.line}."
        return about_clause(rule, message, Symptom(kind or Kind.DELETED_CLAUSE), gone.clause)
    message += "No input clause or learnt clause has these literals."
    if rule == IMPLICATION:
        kind, story, _ = symptoms.unknown_reason(state)
        return IllegalStep(rule, message, kind, literals, story=story)
    return IllegalStep(rule, message, kind or Kind.UNKNOWN_CLAUSE, literals)


def not_free(state: State, literal: Literal) -> IllegalStep:
    trail = state.trail
    true = literal if trail.is_true(literal) else -literal
    story = f"{true} has been true since line {trail.given_at[true]}."
    return IllegalStep(DECISION, _values((literal,), trail), Kind.NOT_FREE, story=(story,))


def incomplete(state: State, clause: LiveClause) -> IllegalStep:
    trail = state.trail
    free = [literal for literal in clause.literals if literal not in trail.false]
    claim = "is unit" if free else "is unsatisfied"
    message = f"clause {shown(clause.literals)} {claim}. {_values(clause.literals, trail)}\n"
    message += origin_of(clause)
    if free and (freed_at := trail.last_freed(free[0])) > clause.line:
        message += f", and line {freed_at} backtracked past its literal {free[0]}"
    symptom = symptoms.unresolved_conflict(state)
    symptom = symptom or symptoms.passed_over(state, clause, set(trail.literals))
    return about_clause(PROPAGATION, f"{message}.", symptom, clause)


def not_unit(state: State, literals: Clause, clause: LiveClause) -> IllegalStep:
    claim = f"does not imply {literals[0]}" if literals else "implies nothing"
    symptom = symptoms.false_implication(state, literals, clause)
    return about_clause(IMPLICATION, _about(literals, claim, clause, state.trail), symptom, clause)


def not_unsatisfied(state: State, literals: Clause, clause: LiveClause) -> IllegalStep:
    message = _about(literals, "is not unsatisfied", clause, state.trail)
    return about_clause(CONFLICT, message, symptoms.not_all_false(state, literals), clause)


def underived(state: State, literals: Clause) -> IllegalStep:
    values = _values(literals, state.trail)
    message = f"unit propagation does not derive {shown(literals)}. {values}"
    if state.last_conflict:
        message += f"\nThe conflict was {shown(state.last_conflict.literals)}."
    kind, story, _ = symptoms.underived(state, literals)
    return IllegalStep(LEARNING, message, kind, literals, Origin(0, state.line), story)


def no_such_level(state: State) -> IllegalStep:
    message = f"the current level is {state.trail.level}."
    return IllegalStep(BACKTRACK, message, Kind.NO_SUCH_LEVEL)


def deleted_reason(state: State, rule: str, literal: Literal, clause: LiveClause) -> IllegalStep:
    message = _about(clause.literals, f"is the reason for {literal}", clause, state.trail)
    story = f"It implied {literal} at line {state.trail.given_at[literal]}."
    return about_clause(rule, message, Symptom(Kind.REASON_DELETED, (story,)), clause)


def forgotten_input(state: State, clause: LiveClause) -> IllegalStep:
    message = _about(clause.literals, "is not satisfied at level 0", clause, state.trail)
    return about_clause(FORGETTING, message, Symptom(Kind.INPUT_DELETED), clause)


def irreversible(state: State) -> IllegalStep:
    if decision := state.refuted_decision:
        message = f"the refuted decision was {decision}, so the line must be for {-decision}."
    else:
        message = "it does not follow a conflict and a backtrack to the level just below it."
    return IllegalStep(REVERSAL, message, Kind.BAD_REVERSAL)


def _ending(state: State) -> str:
    ending = f"ends at line {state.line}" if state.line else "has no steps"
    return f"The trace {ending}, with no conflict at level 0."


def _perhaps_cut_off(illegal: IllegalStep) -> IllegalStep:
    illegal.cause = f"a trace file that is not flushed, or {illegal.cause}"
    return illegal


def no_refutation(state: State) -> IllegalStep:
    message = f"{_ending(state)} The answer is unsatisfiable."
    symptom = symptoms.unrefuted(state)
    return _perhaps_cut_off(about_clause(ENDING, message, symptom, state.last_conflict))


def no_model(state: State, unsatisfied: Clause, origin: Origin) -> IllegalStep:
    values = falsity(unsatisfied, state.final_values(), otherwise="free")
    name = f"Clause {origin.number}" if origin.number else f"The clause of line {origin.line}"
    message = f"{_ending(state)} {name}, {shown(unsatisfied)}, is not satisfied: {values}."
    (kind, story, _), left = symptoms.unfinished(state)
    if left is None:
        return _perhaps_cut_off(IllegalStep(ENDING, message, kind, unsatisfied, origin, story))
    story = (f"Propagation is not finished: see clause {shown(left.literals)}.", *story)
    return _perhaps_cut_off(about_clause(ENDING, message, Symptom(kind, story), left))


def refuted_model(state: State) -> IllegalStep:
    message = "The answer is satisfiable, but the trace refutes the formula."
    return about_clause(AGREEMENT, message, symptoms.past_refutation(state), None)


def other_model(opposed: list[Literal]) -> IllegalStep:
    message = f"The model holds {shown(opposed)}, which the trace ends with as false."
    return IllegalStep(AGREEMENT, message, Kind.OTHER_MODEL)

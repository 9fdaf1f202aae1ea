"""Simplification that prints nothing, so that the search works on clauses that the judge lacks."""

from refsat.checks.steps.kinds import Technique
from refsat.checks.steps.techniques.evidence import Evidence
from refsat.checks.steps.techniques.printed import behind_shortening
from refsat.core.definitions import Clause, Literal


def behind_unknown_clause(evidence: Evidence, clause: Clause) -> Technique | None:
    """A simplified clause follows from the live ones. One that a fault has damaged seldom does."""
    search, live = evidence.search, evidence.live
    if evidence.judge.last_conflict or live.subsuming(clause):
        return None
    if not clause or not search.propagation_shows(clause):
        return None
    literals = set(clause) - search.false
    if len(literals) == 1:
        return Technique.PROBING
    related = [x for literal in sorted(literals) for x in live.with_literal(literal) if x.number]
    for other in related:
        lost = set(other.literals) - literals - search.false
        if lost and not any(abs(literal) in evidence.assigned for literal in lost):
            return _behind_absence(evidence, min(lost))
    for other in related:
        if literals.issubset(other.literals):
            return behind_shortening(evidence, clause, other.literals)
    return None


def behind_ignored_clause(evidence: Evidence, clause: Clause) -> Technique | None:
    """The search ignores an input clause from first to last, and the printed model is right."""
    record = evidence.live.find(clause)
    if not evidence.ends_in_model or not record or record.used_at:
        return None
    # A search gives a value to every variable that it still has.
    for literal in clause:
        if abs(literal) not in evidence.assigned:
            return _behind_absence(evidence, literal)
    final = _final_values(evidence)
    if all(-literal in final for literal in clause):  # So the model was mended afterwards.
        return Technique.BLOCKED_CLAUSES
    return None


def _behind_absence(evidence: Evidence, literal: Literal) -> Technique:
    """The literal's variable never has a value."""
    return Technique.SUBSTITUTION if evidence.has_equivalent(literal) else Technique.ELIMINATION


def _final_values(evidence: Evidence) -> set[Literal]:
    """For each variable, the last value that the trace gives it."""
    latest = {abs(literal): literal for literal in evidence.judge.final_values()}
    for word, numbers in evidence.steps:
        if word in ("decide", "imply", "reverse") and numbers:
            latest[abs(numbers[0])] = numbers[0]
    return set(latest.values())

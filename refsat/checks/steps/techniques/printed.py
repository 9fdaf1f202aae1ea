"""Simplification whose steps are printed, with the lines of version 1."""

from collections import Counter
from itertools import takewhile

from refsat.checks.steps.kinds import Technique
from refsat.checks.steps.live import LiveClause
from refsat.checks.steps.redundancy import resolvent, with_first
from refsat.checks.steps.techniques.evidence import Evidence
from refsat.core.definitions import Clause, Literal

MOST_CHANGES = 200  # Of a run of `learn` and `forget` lines, no more are looked at.


def is_being_vivified(evidence: Evidence, clause: Clause) -> bool:
    """Vivification decides the literals of a clause false in turn, and ignores the clause itself.

    It then goes back, and learns nothing unless a shorter clause takes this one's place.
    """
    trail = evidence.trail
    decisions = [trail.literals[place] for place in trail.decision_places]
    if not all(-decision in clause for decision in decisions):
        return False
    if not evidence.steps or -evidence.steps[0][1][0] not in clause:
        return False
    later = list(takewhile(lambda step: step[0] != "decide", evidence.steps[1:]))
    words = {word for word, _ in later}
    on_clause = {word for word, literals in later if set(literals) == set(clause)}
    if "backtrack" not in words or "conflict" in on_clause:
        return False
    return "learn" not in words or "forget" in on_clause


def behind_learning(evidence: Evidence, clause: Clause) -> Technique | None:
    """Probing learns what follows from both values of a variable, which one propagation misses."""
    is_short = 0 < len(set(clause)) <= 2
    if is_short and not evidence.judge.last_conflict and evidence.search.follows(clause):
        return Technique.PROBING
    return None


def behind_deletion(evidence: Evidence) -> Technique | None:
    """An input clause is forgotten. So may others be, and one that is needed tells of a fault."""
    judge = evidence.judge
    votes: Counter[Technique] = Counter()
    changes = list(takewhile(lambda step: step[0] in ("learn", "forget"), evidence.steps))
    going = {evidence.live.key(literals) for word, literals in changes if word == "forget"}
    for word, literals in changes[:MOST_CHANGES]:
        if word == "learn":
            judge.add_learnt(literals)
            continue
        evidence.live.update(literals)
        if (clause := evidence.live.find(literals)) is None:
            return None
        is_legal = clause.learnt_copies or judge.is_never_false(literals)
        judge.remove(clause)
        if is_legal:
            continue
        if (technique := _behind_one_deletion(evidence, literals, going)) is None:
            return None
        # A clean-up at level 0 that goes wrong deletes the clauses with a false literal. It may
        # hit harmless ones by chance, so those alone show no technique.
        if evidence.search.false.isdisjoint(literals):
            votes[technique] += 1
    return max(votes, key=votes.__getitem__, default=None)


def _behind_one_deletion(
    evidence: Evidence, clause: Clause, going: set[Clause]
) -> Technique | None:
    if subsumer := evidence.live.subsuming(clause):
        return behind_subsumer(evidence, subsumer, clause)
    if evidence.trail.level > 0:
        return None
    free = [literal for literal in clause if literal not in evidence.search.false]
    pivots = [literal for literal in free if _is_rat(evidence, with_first(literal, clause))]
    follows = evidence.search.propagation_shows(clause)
    leaving = [literal for literal in free if _is_leaving(evidence, literal, going)]
    if (follows or pivots) and _is_substituted(evidence, free, leaving):
        return Technique.SUBSTITUTION
    if any(pivot in leaving for pivot in pivots):
        return Technique.ELIMINATION
    for pivot in pivots:
        opposed = {-literal for literal in clause if literal != pivot}
        if all(opposed.intersection(other.literals) for other in _of_formula(evidence, -pivot)):
            return Technique.BLOCKED_CLAUSES
    return Technique.VIVIFICATION if follows else None


def behind_subsumer(evidence: Evidence, subsumer: LiveClause, clause: Clause) -> Technique:
    """A clause that was learnt between conflicts is a shortened one. How was it shortened?"""
    if subsumer.number or subsumer.is_from_conflict:
        return Technique.SUBSUMPTION
    return behind_shortening(evidence, subsumer.literals, clause)


def behind_shortening(evidence: Evidence, shorter: Clause, clause: Clause) -> Technique:
    """Self-subsuming resolution takes out a literal whose negation another clause has."""
    for lost in set(clause) - set(shorter) - evidence.search.false:
        allowed = {*shorter, -lost} | evidence.search.false
        if any(allowed.issuperset(other.key) for other in _live_with(evidence, -lost)):
            return Technique.SUBSUMPTION
    return Technique.VIVIFICATION


def _is_leaving(evidence: Evidence, literal: Literal, going: set[Clause]) -> bool:
    """Do all the clauses with its variable go?"""
    others = [*_of_formula(evidence, literal), *_of_formula(evidence, -literal)]
    return all(evidence.live.key(other.literals) in going for other in others)


def _is_substituted(evidence: Evidence, free: list[Literal], leaving: list[Literal]) -> bool:
    """Has it a literal that gives way to an equivalent, or is it one half of an equivalence?"""
    is_half = len(free) == 2 and evidence.live.find((-free[0], -free[1])) is not None
    return is_half or any(map(evidence.has_equivalent, leaving))


def _live_with(evidence: Evidence, literal: Literal) -> list[LiveClause]:
    return [clause for clause in evidence.live.with_literal(literal) if clause.copies]


def _of_formula(evidence: Evidence, literal: Literal) -> list[LiveClause]:
    """The clauses with the literal that a solver would take for irredundant."""
    return [
        clause
        for clause in _live_with(evidence, literal)
        if not clause.is_from_conflict and not evidence.judge.is_never_false(clause.literals)
    ]


def _is_rat(evidence: Evidence, clause: Clause) -> bool:
    others = _of_formula(evidence, -clause[0])
    return all(evidence.search.propagation_shows(resolvent(clause, x.literals)) for x in others)

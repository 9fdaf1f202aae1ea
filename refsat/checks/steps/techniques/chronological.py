"""Chronological backtracking (Nadel and Ryvchin), printed as if it were the ordinary kind.

Such a solver gives an implied literal the highest level in its reason, and the literal survives a
backtrack to that level or above. The judge has freed it. A solver that has truly lost the literal
looks the same at first. But it will give the variable a value again, and this one will use the
value that it holds.
"""

from refsat.checks.steps import faults
from refsat.checks.steps.illegal import IllegalStep
from refsat.checks.steps.techniques.evidence import Evidence
from refsat.checks.steps.trail import Trail
from refsat.core.definitions import Literal


def is_chronological(evidence: Evidence, illegal: IllegalStep) -> bool:
    if illegal.rule not in (faults.PROPAGATION, faults.IMPLICATION, faults.CONFLICT, faults.ENDING):
        return False
    levels, level = _held_values(evidence.trail), evidence.trail.level
    survivors = {literal for literal in levels if not evidence.trail.is_true(literal)}
    if survivors.isdisjoint(x for literal in illegal.clause or () for x in (literal, -literal)):
        return False
    given_at_level = dict(evidence.trail.levels)
    for word, numbers in evidence.steps:
        if word == "backtrack":
            (level,) = numbers
            levels = {literal: at for literal, at in levels.items() if at <= level}
            survivors = {x for x in levels if x in survivors or given_at_level[x] > level}
        elif word in ("decide", "imply", "conflict") and numbers:
            causes = [-x for x in (numbers if word == "conflict" else numbers[1:])]
            if not all(cause in levels for cause in causes):
                return False
            if word != "conflict" and (numbers[0] in levels or -numbers[0] in levels):
                return False
            if not survivors.isdisjoint(causes):
                return True
            if word == "decide":
                level += 1
                levels[numbers[0]] = given_at_level[numbers[0]] = level
            elif word == "imply":
                levels[numbers[0]] = max((levels[cause] for cause in causes), default=0)
                given_at_level[numbers[0]] = level
    # A solver that had lost them would have decided them before it ended.
    return bool(survivors) and evidence.ends_in_model and survivors <= set(evidence.model or ())


def _held_values(trail: Trail) -> dict[Literal, int]:
    """The true literals of such a solver, each with the level that it would give it."""
    levels: dict[Literal, int] = {}
    for literal in sorted(trail.given_at, key=trail.given_at.__getitem__):
        reason = trail.reasons[literal]
        causes = [-x for x in reason.literals if x != literal] if reason else []
        if trail.given_at.get(-literal, 0) > trail.given_at[literal]:
            continue
        if reason and all(cause in levels for cause in causes):
            levels[literal] = max((levels[cause] for cause in causes), default=0)
        elif trail.is_true(literal):
            levels[literal] = trail.levels[literal]
    return levels

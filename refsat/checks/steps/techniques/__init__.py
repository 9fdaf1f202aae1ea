"""Would a sound technique explain this illegal step?

A solver that simplifies breaks the rules of version 1 with no fault. But a true fault often looks
the same at the step itself, and must not be waved away. So a technique is named only where the
lines after the step bear it out. Nothing here changes a verdict.
"""

from collections.abc import Iterable

from refsat.checks.model import check_model
from refsat.checks.steps.illegal import IllegalStep
from refsat.checks.steps.inprocessing_rules import InprocessingRules
from refsat.checks.steps.kinds import Kind, Technique
from refsat.checks.steps.search_rules import SearchRules
from refsat.checks.steps.techniques import printed, silent
from refsat.checks.steps.techniques.chronological import is_chronological
from refsat.checks.steps.techniques.evidence import Evidence
from refsat.core.definitions import Formula, Literal
from refsat.core.errors import Violation
from refsat.core.steps import TraceStep

LONGEST = 1_000  # Literals. Reasoning about a longer clause takes quadratic time.


def technique_behind(
    illegal: IllegalStep, judge: SearchRules, rest: Iterable[TraceStep], model: list[Literal] | None
) -> Technique | None:
    """`rest` starts with the illegal step. This uses up both it and the judge."""
    if judge.refuted or (model is not None and not _is_model(judge.formula, model)):
        return None
    if any(len(clause) > LONGEST for clause in judge.formula):
        return None
    evidence, clause = Evidence(judge, rest, model), illegal.clause or ()
    if is_chronological(evidence, illegal):
        return Technique.CHRONOLOGICAL_BACKTRACKING
    if isinstance(judge, InprocessingRules):  # Version 2 has lines for all the others.
        return None
    is_input = bool(illegal.origin and illegal.origin.number)
    match illegal.kind:
        case Kind.INPUT_DELETED:
            return printed.behind_deletion(evidence)
        case Kind.UNDERIVED:
            return printed.behind_learning(evidence, clause)
        case Kind.UNKNOWN_CLAUSE:
            return silent.behind_unknown_clause(evidence, clause)
        case Kind.MISSED_UNIT if printed.is_being_vivified(evidence, clause):
            return Technique.VIVIFICATION
        case Kind.MISSED_UNIT | Kind.MISSED_CONFLICT | Kind.STOPS_EARLY if is_input:
            return silent.behind_ignored_clause(evidence, clause)
    return None


def _is_model(formula: Formula, model: list[Literal]) -> bool:
    try:
        check_model(formula, model)
    except Violation:
        return False
    return True

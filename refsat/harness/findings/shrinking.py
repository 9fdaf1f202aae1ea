"""Shrinking a diagnosed failure, so that it still shows the same fault and no other."""

from dataclasses import replace
from typing import Any

from refsat.harness.engine.case import Case, Factor, Failure
from refsat.harness.engine.contrast import spoils_ordinary_cases
from refsat.harness.engine.experiments import Experiments
from refsat.harness.engine.shrink import LARGE, Shrinker
from refsat.harness.failure import TIME_OUTS
from refsat.harness.findings.finding import Finding

MAX_TRIES = 100  # For each smaller case, of a failure that comes and goes.


def shrink(experiments: Experiments, finding: Finding, budget: float, may_replace: bool) -> None:
    diagnosis, first = finding.diagnosis, finding.failure
    kind, seconds = experiments.kind_of(first), experiments.seconds_for(first)
    barred = _barred(experiments, first)

    def test(case: Case[Any]) -> Failure | None:
        for factor in barred:
            if factor.avoided:
                case = case.holding(factor.avoided(case.content))
        tries = (
            experiments.again(first, case, seconds) for _ in range(min(finding.tries, MAX_TRIES))
        )
        failure = next(filter(None, tries), None)
        if not failure or any(factor.is_in(failure.case) for factor in barred):
            return None
        return failure if not diagnosis.holds or diagnosis.holds(failure) else None

    smallest, is_replaced = Shrinker(kind, first, test, experiments.spent).shrink(budget), False
    if may_replace and kind.size(smallest.case.content)[0] > LARGE:
        stand_ins = map(first.case.holding, kind.stand_ins(smallest.case.content))
        if stand_in := next(filter(None, map(test, stand_ins)), None):
            smallest = Shrinker(kind, stand_in, test, experiments.spent).shrink(budget / 4)
            is_replaced = True
    if first.run.termination in TIME_OUTS and smallest is not first:
        # The tries had little time, so the small case may be merely slow. It gets the whole limit.
        if not (hung := experiments.again(first, smallest.case, experiments.limits.seconds)):
            return
        smallest = hung
    finding.diagnosis = replace(diagnosis, failure=smallest)
    finding.is_shrunk, finding.is_replaced = True, is_replaced


def _barred(experiments: Experiments, failure: Failure) -> list[Factor[Any]]:
    """Shrinking must not bring in a factor, or it could slip to a fault that needs that factor.

    It cannot well do without the common ones, so they are barred only if they are seen to do harm.
    """
    absent = [one for one in experiments.kind_of(failure).factors if not one.is_in(failure.case)]
    return [
        one for one in absent if not one.added or spoils_ordinary_cases(experiments, failure, one)
    ]

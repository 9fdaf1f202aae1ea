"""Which failures are one fault? Two are one finding only if an experiment says so.

That is so if both need the same factor, if the first thing to go wrong in their runs is the same,
or if the case of one also fails in the way of the other. Otherwise they stay two, since a fault
that is hidden under another costs more than one that is reported twice.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from refsat.checks.steps.kinds import Kind
from refsat.harness.engine.case import Factor, Failure, Signature
from refsat.harness.engine.confirm import CHEAP, rate_of, repeats
from refsat.harness.engine.contrast import cures
from refsat.harness.engine.experiments import Experiments, OutOfTime
from refsat.harness.errors import Unusable
from refsat.harness.failure import LIMITS_EXCEEDED, Part, Symptom
from refsat.harness.findings.diagnosis.diagnosis import Diagnosis, always
from refsat.harness.findings.diagnosis.questions import (
    diagnosed,
    other_failures,
    restated,
    tidied,
)
from refsat.harness.findings.diagnosis.table import by_signature
from refsat.harness.findings.diagnosis.techniques import try_switches, with_techniques
from refsat.harness.findings.finding import Finding
from refsat.harness.findings.shrinking import shrink

FULLY_SHRUNK = 3  # Findings. Later ones get a quarter of the budget, and so does advice.
SURELY = 6  # Runs that must all fail, before a failure is called steady in a finding.
IN_VAIN = 4  # Failures of one signature that were shrunk, only to be merged. Later ones are not.
_ENDS = (Part.INPUT, Part.OUTPUT, Part.PROOF)  # The parts that lie outside the search.


class Grouping:
    """`budget` is for shrinking one finding, in seconds of work. With 0, nothing is shrunk."""

    def __init__(self, experiments: Experiments, budget: float, may_replace: bool = True) -> None:
        self.experiments, self.budget, self.may_replace = experiments, budget, may_replace
        self.findings: list[Finding] = []
        self.in_vain: Counter[Signature] = Counter()
        self.can_run = True
        self.unusable: Unusable | None = None
        self.was_interrupted = False

    def add_all(self, failures: Sequence[Failure], is_advice: bool = False) -> None:
        """Small cases come first, and a crash or a hang after whatever says more."""

        def place(failure: Failure) -> tuple[object, ...]:
            size = self.experiments.kind_of(failure).size(failure.case.content)
            is_vague = failure.kind in (Symptom.CRASH, Symptom.NO_ANSWER, *LIMITS_EXCEEDED)
            return is_vague, size, failure.rule

        for failure in sorted(failures, key=place):
            if not (self.can_run and self._try_to_add(failure, is_advice)):
                self._add_by_signature(failure)

    def _try_to_add(self, failure: Failure, is_advice: bool) -> bool:
        try:
            self._add(failure, is_advice)
        except OutOfTime:
            self.can_run = False
        except Unusable as unusable:
            self.can_run, self.unusable = False, unusable
        except KeyboardInterrupt:
            self.can_run, self.was_interrupted = False, True
        return self.can_run

    def _add_by_signature(self, failure: Failure) -> None:
        """With no experiment, only failures that look alike are put together."""
        for finding in self.findings:
            if any(one.signature == failure.signature for one in finding.failures):
                if not any(one is failure for one in finding.failures):
                    finding.failures.append(failure)
                return
        diagnosis = by_signature(failure, self.experiments.rules[failure.rule])
        evidence = ("No experiment could be made on it, so its part is a guess.",)
        self.findings.append(Finding(replace(diagnosis, evidence=evidence), [failure]))

    def _add(self, found: Failure, is_advice: bool) -> None:
        experiments = self.experiments
        if found.run.work > CHEAP and self._has_examined_the_like_of(found):
            return
        if self.in_vain[found.signature] >= IN_VAIN:
            self._add_by_signature(found)
            return
        factors: list[Factor[Any]] = []
        if repeats(experiments, found, 1):
            failure, factors = tidied(experiments, restated(experiments, found))
            if known := next((one for one in self.findings if self._explains(one, failure)), None):
                self._join(known, found, by_signature(failure, experiments.rules[failure.rule]))
                return
            diagnosis = diagnosed(experiments, failure, factors, is_shrunk=False)
        else:
            diagnosis = self._unsteady(found)
        if known := next((one for one in self.findings if diagnosis.key in one.keys), None):
            self._join(known, found, diagnosis)
            return
        finding = Finding(diagnosis, [found], {diagnosis.key})
        self.findings.append(finding)
        is_minor = is_advice or len(self.findings) > FULLY_SHRUNK
        self._conclude(finding, factors, self.budget / 4 if is_minor else self.budget)
        if finding.diagnosis.needs or finding.diagnosis.holds:
            self._merge(finding)
            return
        others = other_failures(experiments, finding.failure)
        finding.shows = {one.signature for one in others}
        self._merge(finding)
        # A crash may lose the trace that another order of the same clauses leaves whole.
        step = next((one for one in others if isinstance(one.kind, Kind)), None)
        is_vague = finding in self.findings and finding.diagnosis.part is Part.SEARCH
        if step and is_vague and self.may_replace and not isinstance(finding.failure.kind, Kind):
            self._add(step, is_advice)

    def _has_examined_the_like_of(self, found: Failure) -> bool:
        failures = (one for finding in self.findings for one in finding.failures)
        return any((one.rule, one.signature) == (found.rule, found.signature) for one in failures)

    def _explains(self, finding: Finding, failure: Failure) -> bool:
        experiments, needs = self.experiments, finding.diagnosis.needs
        if not needs or experiments.kind_of(failure) is not experiments.kind_of(finding.failure):
            return False
        # Without some of its calls a case takes another course, so such a cure may be chance.
        if finding.diagnosis.part is Part.INTERFACE and failure.kind != finding.failure.kind:
            return False
        # A technique that is turned off prints nothing, which cures any flaw in its messages.
        if finding.confirmed and experiments.rules[failure.rule].everywhere:
            return False
        return all(cures(experiments, failure, one) for one in needs)

    def _join(self, finding: Finding, found: Failure, diagnosis: Diagnosis) -> None:
        finding.failures.append(found)
        headline = by_signature(
            diagnosis.failure, self.experiments.rules[diagnosis.failure.rule]
        ).headline
        if diagnosis.failure.signature != finding.failure.signature:
            finding.other_headlines.setdefault(headline, found.rule)

    def _unsteady(self, failure: Failure) -> Diagnosis:
        """What varies from run to run can show in any way, so only crashes are told apart."""
        diagnosis = by_signature(failure, self.experiments.rules[failure.rule])
        key = (rate_of, failure.signature.frame, diagnosis.part is Part.OUTPUT)
        part = diagnosis.part if diagnosis.part in (Part.OUTPUT, Part.INTERFACE) else Part.SEARCH
        return Diagnosis(failure, part, f"now and then, {diagnosis.headline}", key, holds=always)

    def _conclude(self, finding: Finding, factors: list[Factor[Any]], budget: float) -> None:
        """Confirm, shrink and contrast."""
        experiments, found = self.experiments, finding.failure
        if not repeats(experiments, found, SURELY) or not repeats(
            experiments, finding.failures[0], 1
        ):
            self._conclude_unsteady(finding, budget)
            return
        if budget and found.broken.can_shrink:
            shrink(experiments, finding, budget, self.may_replace)
        if not finding.diagnosis.holds:
            finding.diagnosis = diagnosed(experiments, finding.failure, factors, is_shrunk=True)
        if finding.failure.signature == found.signature:
            tried = try_switches(experiments, finding.failure, found)
            finding.gone_with, finding.confirmed = tried.gone_with, list(tried.confirmed)
            finding.diagnosis = with_techniques(experiments, finding.diagnosis, tried, found)
        if finding.confirmed and finding.diagnosis.needs:  # Another technique may fail alike.
            finding.keys.clear()
        finding.keys.add(finding.diagnosis.key)

    def _conclude_unsteady(self, finding: Finding, budget: float) -> None:
        experiments = self.experiments
        finding.diagnosis = self._unsteady(finding.failures[0])
        finding.keys = {finding.diagnosis.key}
        rate = rate_of(experiments, finding.failure)
        finding.tries = rate.tries
        if budget and rate.failures:
            shrink(experiments, finding, budget / 2, may_replace=False)
            rate = rate_of(experiments, finding.failure)
            finding.tries = max(finding.tries, rate.tries)
        about = (
            f", about 1 in {rate.runs / rate.failures:.2g}" if 0 < rate.failures < rate.runs else ""
        )
        evidence = (
            f"It comes and goes: the same input failed again in {rate.failures} of {rate.runs}"
            f" runs{about}.",
            "So it depends on something that differs between runs: unset memory, an address, a"
            f" thread or the clock. The replay tries up to {finding.tries:,} times.",
        )
        finding.diagnosis = replace(finding.diagnosis, evidence=evidence)

    def _merge(self, new: Finding) -> None:
        """The shrunk case may show that the new finding is an earlier one after all."""
        for old in self.findings[:-1]:
            if self._are_one(old, new):
                is_clearer = (
                    old.diagnosis.part is Part.SEARCH and new.diagnosis.part is not Part.SEARCH
                )
                is_wider = new.diagnosis.part is Part.INPUT and not new.keys & old.keys
                kept, gone = (new, old) if is_clearer or is_wider else (old, new)
                self._join(kept, gone.failures[0], gone.diagnosis)
                kept.failures += gone.failures[1:]
                kept.keys |= gone.keys
                kept.shows |= gone.shows
                if kept.confirmed and gone.confirmed:  # Only what cures both is truly needed.
                    needs = tuple(one for one in kept.diagnosis.needs if one.name in gone.confirmed)
                    kept.diagnosis = replace(kept.diagnosis, needs=needs)
                self.findings.remove(gone)
                self.in_vain[new.failures[0].signature] += 1
                return

    def _are_one(self, old: Finding, new: Finding) -> bool:
        if old.keys & new.keys:
            return True
        if old.confirmed and new.confirmed:
            return set(old.confirmed) <= set(new.confirmed) or set(new.confirmed) <= set(
                old.confirmed
            )
        if old.diagnosis.part is new.diagnosis.part is Part.INPUT:
            return self._explains(new, old.failure)
        is_vague = Part.SEARCH in (old.diagnosis.part, new.diagnosis.part)
        is_shown = new.failure.signature in old.shows or old.failure.signature in new.shows
        return is_vague and is_shown

    def in_order(self) -> list[Finding]:
        """The one to mend first is at the head. A later one says if it might be the same fault."""
        findings = sorted(self.findings, key=lambda finding: finding.rank)
        for place, finding in enumerate(findings):
            if earlier := next(
                (one for one in findings[:place] if _could_cause(one, finding)), None
            ):
                finding.could_follow = earlier.rule
        return findings


def _could_cause(earlier: Finding, later: Finding) -> bool:
    if earlier.failure.case.layout and later.failure.case.layout:
        return True
    return earlier.diagnosis.part not in _ENDS and later.diagnosis.part not in _ENDS

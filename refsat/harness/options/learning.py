"""Which of the options in a solver's help can be varied without a false alarm.

A setting passes if the solver still answers, prints and proves in the same form as without it.
Whether the answer is right is never asked, and a crash is no objection: those are the faults that
we hunt. Settings are tried many at a time, and a group that fails is halved.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from refsat.core.definitions import Formula
from refsat.families.pigeonhole import pigeonhole
from refsat.families.uniform import planted
from refsat.harness.options.configurations import boldest
from refsat.harness.options.help_text import listed_options
from refsat.harness.options.option import Option
from refsat.harness.options.wording import LIMITS, PRINTS, PROVES, objection

REFUSED = "is refused"
CLASHES = "is refused together with other options"
CRAWLS = "is too slow on a small formula"
CRASHES = "crashes"

TRIVIAL = Formula([[1], [-1, 2]])
# Both need a search. The last clause of the first would let a partial model leave variables out.
FORMULAS = (Formula([*planted(24, 1), (25, 26, 27)]), pigeonhole(5))


@dataclass(frozen=True)
class Trial:
    """The form of what one run gave, whether or not it was right."""

    verdict: bool | None
    whole_model: bool = False
    proof: str | None = None  # The format in which it could be read, unless it is empty.
    crashed: bool = False
    timed_out: bool = False
    left_files: bool = False
    remarks: frozenset[str] = frozenset()  # Whatever else is amiss with the form of the output.


@dataclass(frozen=True)
class Learnt:
    options: tuple[Option, ...]  # Each has only the settings that passed.
    left_out: dict[str, str]  # The reason for each name.


Run = Callable[[Formula, tuple[str, ...]], Trial]


def learn(read_help: Callable[[str], str], run: Run) -> Learnt:
    listed = listed_options(read_help)
    left_out = {option.name: reason for option in listed if (reason := objection(option))}
    candidates = [option for option in listed if option.name not in left_out]
    sieve = _Sieve(run)
    if not sieve.usual:
        left_out |= {option.name: "cannot be tried, for no run answers" for option in candidates}
        return Learnt((), left_out)
    sieve.try_all(candidates)
    # What a technique does shows only if it runs, and low limits may have kept it from running.
    sieve.sift([], boldest(sieve.passed(candidates)))
    left_out |= {o.name: reason for o in candidates if (reason := sieve.reason_against(o))}
    return Learnt(tuple(sieve.passed(candidates)), left_out)


class _Sieve:
    def __init__(self, run: Run) -> None:
        self.run = run
        trials = {formula: run(formula, ()) for formula in FORMULAS}
        self.usual = {f: trial for f, trial in trials.items() if trial.verdict is not None}
        self.failed: dict[str, str] = {}  # The reason for each setting.
        self.crashing: set[str] = set()
        self.guessed: set[str] = set()  # Settings that the help does not say are in range.

    def try_all(self, options: list[Option]) -> None:
        """Each round takes one setting of every option.

        Those that turn something off join last, for they could hide what another setting does.
        """
        offs = {option.off for option in options}
        for option in options:
            if option.kind == "number" and math.isinf(option.low):
                self.guessed.update(option.settings)
        for rank in range(max((len(option.values) for option in options), default=0)):
            left = [option for option in options if not self.reason_against(option)]
            group = [option.settings[rank] for option in left if rank < len(option.values)]
            company = self.sift([], [setting for setting in group if setting not in offs])
            self.sift(company, [setting for setting in group if setting in offs])

    def passed(self, options: list[Option]) -> list[Option]:
        kept = [o.without(self.failed) for o in options if not self.reason_against(o)]
        return [
            replace(o, crashing=tuple(s for s in o.settings if s in self.crashing)) for o in kept
        ]

    def reason_against(self, option: Option) -> str | None:
        """A number that ends a small search at one value would end a long search at another."""
        reasons = [self.failed.get(setting) for setting in option.settings]
        if option.kind == "number" and LIMITS in reasons:
            return LIMITS
        return reasons[0] if all(reasons) else None

    def sift(self, company: list[str], group: list[str]) -> list[str]:
        """The company, and as much of the group as runs well with it."""
        if not group or not (flaw := self.flaw(company + group)):
            return company + group
        if flaw == CRAWLS and company:  # Halving in such company would cost a time-out each time.
            self.sift([], group)
            return company
        if len(group) == 1:
            self.blame(group[0], flaw, bool(company))
            return company
        half = len(group) // 2
        return self.sift(self.sift(company, group[:half]), group[half:])

    def blame(self, setting: str, flaw: str, had_company: bool) -> None:
        own_flaw = self.flaw([setting]) if had_company else flaw
        if own_flaw is None:
            if flaw not in (CRASHES, CRAWLS):
                self.failed[setting] = CLASHES if flaw == REFUSED else flaw
        elif own_flaw == REFUSED:
            answers = self.run(TRIVIAL, (setting,)).verdict is not None
            self.failed[setting] = LIMITS if answers else REFUSED
        elif own_flaw != CRASHES:
            self.failed[setting] = own_flaw
        elif setting in self.guessed and self.run(TRIVIAL, (setting,)).crashed:
            self.failed[setting] = REFUSED  # Some solvers check a range with an assertion.
        else:
            self.crashing.add(setting)

    def flaw(self, settings: list[str]) -> str | None:
        """The first objection. A crash comes last, so that it hides none on another formula."""
        flaws = []
        for formula, usual in self.usual.items():
            flaws.append(_difference(self.run(formula, tuple(settings)), usual))
            if flaws[-1] not in (None, CRASHES):
                return flaws[-1]
        return CRASHES if CRASHES in flaws else None


def _difference(trial: Trial, usual: Trial) -> str | None:
    if trial.timed_out:
        return CRAWLS
    if trial.crashed:
        return None if usual.crashed else CRASHES
    if trial.verdict is None:
        return REFUSED
    if trial.left_files and not usual.left_files:
        return "writes other files"
    if trial.verdict != usual.verdict:
        return None
    if (usual.whole_model and not trial.whole_model) or trial.remarks - usual.remarks:
        return PRINTS
    if usual.verdict is False and trial.proof != usual.proof:
        return PROVES
    return None

"""What became of one rule. These are the fields of the report's `rules`."""

from dataclasses import dataclass, field
from enum import StrEnum

from refsat.harness.engine.results import Tally
from refsat.harness.engine.rules import Rule


class Status(StrEnum):
    PASSED = "passed"
    FAILED = "failed"
    ADVISORY = "advisory"  # An advisory rule failed.
    KNOWN = "known"  # It failed, and is listed as a known failure.
    STALE = "stale"  # It passed, though it is so listed.
    NOT_RUN = "not run"
    ERROR = "error"  # The suite's own.


FAILING = (Status.FAILED, Status.STALE, Status.ERROR)


@dataclass
class Outcome:
    rule: str
    statement: str
    status: Status
    message: str = ""  # The account of a failure, or the reason for another status.
    formulas: int = 0
    seconds: float = 0.0
    unchecked: dict[str, int] = field(default_factory=dict)
    clauses: int | None = None  # In the failing formula, as it is saved.
    saved: str | None = None
    slow: str = ""  # What shows that the solver is slow on this rule's formulas.


def outcome_of(rule: Rule, tally: Tally, is_known: bool, is_required: bool) -> Outcome:
    outcome = Outcome(
        rule.name, rule.statement, Status.PASSED, "", tally.cases, round(tally.seconds, 3)
    )
    outcome.unchecked = dict(tally.unchecked)
    outcome.slow = next((one.growth for one in tally.unanswered if one.growth), "")
    if tally.error:
        outcome.status = Status.ERROR
        outcome.message = (
            f"The suite is at fault here, not the solver. Please report this.\n{tally.error}"
        )
    elif tally.failures:
        outcome.status = Status.FAILED if is_required else Status.ADVISORY
        outcome.message = tally.failures[0].broken.message
    elif not tally.checked:
        reasons = tally.not_run or " or ".join(tally.unchecked) or tally.broken_first
        outcome.status, outcome.message = Status.NOT_RUN, reasons or "there was nothing to judge"
    elif is_known:
        outcome.status = Status.STALE
        outcome.message = f"{rule.name} passes, but is listed as a known failure. Remove it."
    # A rule may have been listed for a time-out that is now excused.
    if is_known and not tally.error and (tally.failures or tally.unanswered):
        outcome.status, outcome.message = Status.KNOWN, outcome.message if tally.failures else ""
    return outcome

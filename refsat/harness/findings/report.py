"""The end of a run: its outcomes and its findings, saved, and written as JSON."""

import json
import os
from collections import Counter
from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import Any

from refsat import __version__
from refsat.core.definitions import Formula
from refsat.formats.files import writing
from refsat.harness.engine.case import Failure
from refsat.harness.engine.patience import Unanswered
from refsat.harness.engine.rules import Rule, level_of
from refsat.harness.findings.finding import Finding
from refsat.harness.findings.keeping import Keeper
from refsat.harness.findings.messages import failure_text, finding_text, headline_of, replay_command
from refsat.harness.findings.outcome import FAILING, Outcome, Status
from refsat.harness.levels import LEVELS
from refsat.harness.settings import Settings

VERSION = 1
COLUMNS = ("passed", "failed", "advisory", "known", "not run", "formulas")
LONGEST_CASE = 20_000  # Characters, in the report.


class Report:
    def __init__(
        self, settings: Settings, subject: str, levels: list[str], rules: Mapping[str, Rule]
    ) -> None:
        self.settings, self.subject, self.levels, self.rules = settings, subject, levels, rules
        self.by_rule: dict[str, Outcome] = {}
        self.findings: list[Finding] = []  # Those that fail the run, in the order to mend them.
        self.advice: list[Finding] = []  # Those that break only advisory rules.
        self.unanswered: list[dict[str, str | None]] = []
        self.problems: list[str] = []  # Whatever fails the run, though no rule did.
        self.chosen: Collection[str] = rules  # Those that the user asked for.
        self.unasked: set[str] = set()  # Rules that were not run, of which that is no news.
        self.cases: dict[str, int] = {}  # By rule, even one that a run which ends early never told.
        self.notes: list[str] = []  # What the run reached, and what it left out.

    @property
    def outcomes(self) -> list[Outcome]:
        def place(outcome: Outcome) -> tuple[int, str]:
            return list(LEVELS).index(level_of(outcome.rule)), outcome.rule

        return sorted(self.by_rule.values(), key=place)

    def having(self, *statuses: Status) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if outcome.status in statuses]

    @property
    def checked_nothing(self) -> bool:
        return len(self.having(Status.NOT_RUN)) == len(self.by_rule)

    @property
    def conforms(self) -> bool:
        return not (self.problems or self.checked_nothing or self.having(*FAILING))

    def by_level(self) -> dict[str, dict[str, int]]:
        counts: dict[str, Counter[str]] = {level: Counter() for level in LEVELS}
        for one in self.outcomes:
            counts[level_of(one.rule)][Status.FAILED if one.status in FAILING else one.status] += 1
        for rule, cases in self.cases.items():
            counts[level_of(rule)]["formulas"] += cases
        return {level: {name: counts[level][name] for name in COLUMNS} for level in LEVELS}

    def finding_of(self, rule: str) -> tuple[Finding, Failure] | None:
        """The one finding that a failed rule counts for, and the failure to show under the rule."""
        findings = [*self.findings, *self.advice]
        heads = [(one, one.failure) for one in findings]
        others = [(one, failure) for one in findings for failure in one.failures]
        return next((pair for pair in heads + others if pair[1].rule == rule), None)

    def also(self, finding: Finding) -> list[str]:
        failed = (
            outcome.rule for outcome in self.having(Status.FAILED) if outcome.rule != finding.rule
        )
        return [rule for rule in failed if (pair := self.finding_of(rule)) and pair[0] is finding]

    def text(self, finding: Finding, verbose: bool = False) -> str:
        files = os.listdir(finding.saved) if finding.saved and os.path.isdir(finding.saved) else []
        return finding_text(
            finding, self.rules[finding.rule], self.also(finding), files, verbose, finding.saved
        )

    def save(self, unanswered: Mapping[str, list[Unanswered]]) -> None:
        """Save every case, unless this is a replay, and give each failed rule its account."""
        keeper = Keeper(self.settings, self.subject)
        for finding in (*self.findings, *self.advice):
            finding.saved = self._origin(finding) or self._save_finding(keeper, finding)
        for outcome in self.having(Status.FAILED, Status.ADVISORY):
            if pair := self.finding_of(outcome.rule):
                self._account_for(keeper, outcome, *pair)
        for name, runs in unanswered.items():
            for run, reason, _ in runs:
                rule, text = self.rules[name], f"No answer came in a run of {name}: {reason}."
                files = keeper.files_of(rule, run, {})
                saved = (
                    run.case.origin
                    if self.settings.replay
                    else keeper.keep(f"unanswered/{name}", rule, run, files, text, unanswered=True)
                )
                self.unanswered.append({"rule": name, "saved": saved})
        if not self.settings.replay and not self.checked_nothing:
            entries = [
                f"{os.path.basename(one.saved)}/  {one.diagnosis.part.upper()}: {headline_of(one)}"
                for one in self.findings
                if one.saved
            ]
            with suppress(OSError):
                keeper.store.write_index(entries)
        self.problems += keeper.problems

    def _origin(self, finding: Finding) -> str | None:
        """In a replay, the folder of the finding's own rule is the one to open, if there is one."""
        own = [one for one in finding.failures if one.rule == finding.rule] or finding.failures
        return own[0].case.origin if self.settings.replay else None

    def _save_finding(self, keeper: Keeper, finding: Finding) -> str | None:
        rule, failure = self.rules[finding.rule], finding.failure
        files = keeper.files_of(rule, failure.run, failure.broken.files, with_page=True)
        text = finding_text(finding, rule, self.also(finding), files, verbose=True, folder="")
        return keeper.keep(
            rule.name,
            rule,
            failure.run,
            files,
            text,
            tries=finding.tries,
            required=finding in self.findings,
        )

    def _account_for(
        self, keeper: Keeper, outcome: Outcome, finding: Finding, failure: Failure
    ) -> None:
        rule = self.rules[outcome.rule]
        if failure is finding.failure:
            outcome.saved = finding.saved
        elif self.settings.replay:
            outcome.saved = failure.case.origin
        else:
            head = os.path.basename(finding.saved or finding.rule)
            text = (
                f"This is the fault of ../{head}/, which has its smallest case. Open that folder."
            )
            files = keeper.files_of(rule, failure.run, failure.broken.files)
            fields = {
                "tries": finding.tries,
                "part_of": head,
                "required": outcome.status is Status.FAILED,
            }
            outcome.saved = keeper.keep(rule.name, rule, failure.run, files, text, **fields)
        if isinstance(failure.case.content, Formula):
            outcome.clauses = len(failure.case.content)
        outcome.message = failure_text(failure, rule, finding, outcome.saved)

    def write_json(self, path: str) -> None:
        findings = [one for one in self.findings if self.having(Status.FAILED)]
        report = {
            "format": "refsat report",
            "version": VERSION,
            "refsat": __version__,
            "subject": self.subject,
            "effort": self.settings.effort,
            "seed": self.settings.seed,
            "conforms": self.conforms,
            "problems": self.problems,
            "notes": self.notes,
            "findings": [self._fields(finding) for finding in findings],
            "unanswered": self.unanswered,
            "levels": self.by_level(),
            "rules": [vars(outcome) for outcome in self.outcomes],
        }
        with writing(path) as stream:
            stream.write(json.dumps(report, indent=1).encode() + b"\n")

    def _fields(self, finding: Finding) -> dict[str, Any]:
        run = finding.failure.run
        case = self.rules[finding.rule].campaign.kind.text(run.case)
        return {
            "rule": finding.rule,
            "part": finding.diagnosis.part,
            "also": self.also(finding),
            "saved": finding.saved,
            "options": run.case.settings,
            "gone_with": finding.gone_with,
            "headline": headline_of(finding),
            "text": self.text(finding, verbose=True),
            "case": case if len(case) <= LONGEST_CASE else None,
            "replay": finding.saved and replay_command(finding.saved),
        }

"""How a run ends on the screen: the table, a few remarks, the findings and the verdict."""

import io
from collections import Counter, defaultdict

from rich.box import SIMPLE_HEAD
from rich.console import Console
from rich.table import Table

from refsat.core.errors import printable
from refsat.harness.engine.rules import level_of
from refsat.harness.findings.diagnosis.diagnosis import Rank
from refsat.harness.findings.outcome import Status
from refsat.harness.findings.report import COLUMNS, Report
from refsat.harness.levels import LEVELS
from refsat.harness.wording import counted

SHOWN = 3  # Rules, in one kind of remark.


def summary_of(report: Report, verbose: bool = False) -> str:
    is_brief = report.checked_nothing or report.settings.replay
    parts = [] if is_brief else [_table(report)]
    if not (report.checked_nothing and report.problems):
        parts.append("\n".join([*_remarks(report), *_left_out(report), *_next_level(report)]))
    parts += [outcome.message for outcome in report.having(Status.ERROR)[:1]]
    if report.findings:
        parts.append(f"{counted(len(report.findings), 'fault')} found.")
        parts += [report.text(finding, verbose) for finding in report.findings]
    problems = [f"refsat: {problem}" for problem in dict.fromkeys(report.problems)]
    parts.append("\n".join([*report.notes, *problems, *filter(None, [_verdict(report)])]))
    return printable("\n\n".join(filter(None, parts)))


def _verdict(report: Report) -> str:
    subject, unanswered = report.subject, ""
    if count := len(report.unanswered):
        unanswered = f" It left {counted(count, 'case')} unanswered."
    if report.checked_nothing:
        return (
            ""
            if report.problems
            else f"refsat: no rule was checked, so this run shows nothing.{unanswered}"
        )
    if report.having(Status.FAILED):
        only_form = " in form, but every answer was right" if _is_only_form(report) else ""
        return f"{subject} does not conform{only_form}.{unanswered}"
    if report.having(Status.ERROR):
        return "refsat: the suite met an error of its own, so this run gives no verdict."
    if report.having(Status.STALE):
        return f"{subject} does not conform to its list of known failures.{unanswered}"
    if not report.conforms:
        return ""
    ran = [level for level, counts in report.by_level().items() if counts["passed"]]
    apart = ", apart from its known failures" if report.having(Status.KNOWN) else ""
    return f"{subject} passes what was run{apart}: {', '.join(ran) or 'none'}.{unanswered}"


def _is_only_form(report: Report) -> bool:
    if report.problems or report.having(Status.ERROR, Status.KNOWN) or report.settings.replay:
        return False
    has_answered = any(one.formulas for one in report.having(Status.PASSED))
    return has_answered and all(finding.rank >= Rank.FORM for finding in report.findings)


def _table(report: Report) -> str:
    table = Table("level", box=SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for name in COLUMNS:
        table.add_column(name, justify="right")
    for level, counts in report.by_level().items():
        if level in report.levels and any(counts.values()):
            table.add_row(level, *(f"{count:,}" if count else "-" for count in counts.values()))
    console = Console(file=(output := io.StringIO()), width=100, color_system=None)
    console.print(table)
    return output.getvalue().rstrip("\n")


def _remarks(report: Report) -> list[str]:
    lines = [f"Stale     {outcome.message}" for outcome in report.having(Status.STALE)]
    for outcome in report.having(Status.ERROR, Status.ADVISORY, Status.KNOWN):
        pair = report.finding_of(outcome.rule)
        if not (outcome.status is Status.ADVISORY and pair and pair[0] in report.findings):
            lines.append(
                f"{outcome.status.capitalize():9} {outcome.rule}  {outcome.saved or ''}".rstrip()
            )
    lines += [f"Slow      {one.rule}: {one.slow}" for one in report.outcomes if one.slow]
    folders = defaultdict(list)
    for case in report.unanswered:
        folders[case["rule"]].append(case["saved"] or "")
    for rule, saved in list(folders.items())[:SHOWN]:
        more = f" and {len(saved) - 1} more" if len(saved) > 1 else ""
        lines.append(f"Unanswered {rule}  {saved[0]}{more}")
    if len(folders) > SHOWN:
        lines.append(
            f"Unanswered cases of {counted(len(folders) - SHOWN, 'more rule')} lie there too"
        )
    return lines


def _left_out(report: Report) -> list[str]:
    """What was not judged. That a failure keeps other rules from being judged is no news."""
    reasons, unchecked = defaultdict(list), Counter[str]()
    for outcome in report.outcomes:
        if outcome.status is not Status.NOT_RUN:
            unchecked |= Counter(outcome.unchecked)
        elif level_of(outcome.rule) in report.levels and outcome.rule not in report.unasked:
            reasons[outcome.message].append(outcome.rule)
    lines = []
    for reason, rules in reasons.items():
        named = ", ".join(rules) if len(rules) <= SHOWN else f"{len(rules)} rules"
        lines.append(f"Not run   {named}: {reason}")
    return lines + [
        f"Unchecked up to {n:,} of a rule's cases: {why}" for why, n in unchecked.items()
    ]


def _next_level(report: Report) -> list[str]:
    settings, names = report.settings, list(LEVELS)
    off = [level for level in names[1:] if level not in report.levels]
    is_ours = settings.tests_reference or report.subject.startswith("refsat:")
    if not off or settings.replay or is_ours or report.findings or not settings.has_solver:
        return []
    last = max(map(names.index, report.levels), default=-1)
    level = next((level for level in off if names.index(level) > last), off[0])
    return [f"For the level {level}, {LEVELS[level].how_to_turn_on}."]

"""What is said of each fault: the evidence, the case, and the command that runs it again."""

import math
import posixpath
import re
import shlex
import textwrap
from collections.abc import Iterator

from refsat.reports.blocks import (
    Block,
    Bullets,
    Code,
    Fold,
    Heading,
    Line,
    Listing,
    Paragraph,
    codes,
    counted,
    sentence,
)
from refsat.reports.reading import Finding, Report, Rule

SHOWN_LINES = 20  # A longer case is folded.
SHOWN_RULES = 4  # And so is a longer list of the other rules that a fault breaks.


def findings_section(report: Report, depth: int) -> Iterator[Block]:
    if report.findings:
        yield Heading(depth, ["Findings"])
    for number, finding in enumerate(report.findings, 1):
        what = (
            sentence(finding.headline) if finding.headline else [Code(finding.rule), " is broken"]
        )
        yield Heading(depth + 1, [f"Fault {number}, in {finding.part}: ", *what])
        yield from _finding(finding, report)
    if rules := report.ungrouped():
        yield Heading(depth, ["Failed rules"])
        yield from _ungrouped(rules)


def _finding(finding: Finding, report: Report) -> Iterator[Block]:
    replay = finding.replay or _replay_of(finding.saved)
    failure = _first_failure(finding, report)
    text = _without_heading(finding.text, finding.headline)
    if failure and not finding.text:
        text = failure.message
    yield from _evidence(text, replay)
    if finding.case and not _is_within(finding.case, text):
        yield from _case(finding.case)
    facts = list(_facts(finding, failure))
    also = [rule for rule in finding.also if not _is_named(rule, text)]
    if also and len(finding.also) <= SHOWN_RULES:
        facts.append(["It also breaks ", *codes(finding.also), "."])
    yield Bullets(facts)
    if also and len(finding.also) > SHOWN_RULES:
        summary = f"It also breaks {counted(len(finding.also), 'rule')}"
        yield Fold(summary, [Paragraph(codes(finding.also))])
    yield from _replay(replay)


def _first_failure(finding: Finding, report: Report) -> Rule | None:
    """The rule that names a fault best may not have been run, and then has no message."""
    failed = {rule.name: rule for rule in report.having("failed")}
    return next((failed[name] for name in (finding.rule, *finding.also) if name in failed), None)


def _facts(finding: Finding, failure: Rule | None) -> Iterator[Line]:
    if finding.headline:
        yield ["It breaks the rule ", Code(finding.rule), "."]
    if finding.options:
        yield ["It needs ", *codes(finding.options), "."]
    if finding.gone_with:
        choice = "any one of " if len(finding.gone_with) > 1 else ""
        yield [f"The case passes with {choice}", *codes(finding.gone_with), "."]
    if failure and failure.clauses is not None and not finding.text:
        yield [Code(failure.name), f" failed on a formula of {counted(failure.clauses, 'clause')}."]
    if finding.saved:
        yield ["The case is saved in ", Code(finding.saved), "."]
    else:
        yield ["The case was not saved."]


def _ungrouped(rules: list[Rule]) -> Iterator[Block]:
    """The first release made no findings. Its failures are shown as the rules that they are."""
    smallest, *others = sorted(
        rules, key=lambda rule: math.inf if rule.clauses is None else rule.clauses
    )
    words = f"The report lists {counted(len(rules), 'failed rule')}, and does not count faults."
    if others:
        words += " One fault may be behind them all. The smallest formulas come first."
    yield Paragraph([words])
    yield from failure_of(smallest)
    for rule in others:
        size = "" if rule.clauses is None else f", on {counted(rule.clauses, 'clause')}"
        yield Fold(f"{rule.name}{size}", list(failure_of(rule)))


def failure_of(rule: Rule) -> Iterator[Block]:
    replay = _replay_of(rule.saved)
    yield from _evidence(rule.message or rule.name, replay)
    yield from _replay(replay)


def _replay_of(folder: str) -> str:
    return f"sh {shlex.quote(posixpath.join(folder, 'replay.sh'))}" if folder else ""


def _replay(command: str) -> Iterator[Block]:
    if command:
        yield Paragraph(["Run it again:"])
        yield Listing(command)


def _without_heading(text: str, headline: str) -> str:
    first, _, rest = text.partition("\n")
    return rest if headline and headline in first else text


def _evidence(text: str, replay: str) -> Iterator[Block]:
    """The command gets a block of its own, to be copied, and so its line here is left out."""
    lines = [line for line in text.split("\n") if not (replay and line.endswith(replay))]
    if evidence := textwrap.dedent("\n".join(lines)).strip("\n"):
        yield Listing(evidence)


def _case(case: str) -> Iterator[Block]:
    listing = Listing(case.rstrip("\n"))
    lines = listing.text.count("\n") + 1
    if lines <= SHOWN_LINES:
        yield Paragraph(["The case:"])
        yield listing
    else:
        yield Fold(f"The case, in {lines:,} lines", [listing])


def _is_within(case: str, text: str) -> bool:
    """Whether the text has all the lines of the case in a row, however it indents them."""

    def unindented(lines: str) -> str:
        return "".join(f"\n{line.lstrip(' ')}" for line in lines.strip("\n").split("\n")) + "\n"

    return unindented(case) in unindented(text)


def _is_named(rule: str, text: str) -> bool:
    return bool(re.search(rf"{re.escape(rule)}(?![\w-])", text))

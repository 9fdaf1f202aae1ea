"""What is said of the rules: the counts by level, what did not pass, and what was left out."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from refsat.reports.blocks import (
    Block,
    Bullets,
    Code,
    Fold,
    Heading,
    Line,
    Paragraph,
    Table,
    codes,
    counted,
    in_order,
    sentence,
)
from refsat.reports.findings import failure_of
from refsat.reports.reading import Report, Rule

LEVELS = ["answers", "proofs", "steps", "structures", "lockstep", "incremental"]
COLUMNS = ["passed", "failed", "advisory", "known", "not run", "formulas"]
NAMED_RULES = 3  # More rules that share a remark are only counted.

# A rule with one of these statuses has a message that no finding shows.
MEANINGS = {
    "error": "met an error of the suite's own",
    "stale": "passes, but is listed as a known failure",
    "known": "is a known failure",
    "advisory": "failed, but is only advisory",
}


def rules_section(report: Report, depth: int, with_statements: bool) -> Iterator[Block]:
    """The statements are the same for every solver, so a document of several leaves them out."""
    if report.rules:
        yield Heading(depth, ["Rules"])
    yield from _levels(report)
    for status, meaning in MEANINGS.items():
        for rule in report.having(status):
            yield Fold(f"{rule.name} {meaning}", list(failure_of(rule)))
    by_status = defaultdict(list)
    for rule in report.rules:
        by_status[rule.status].append(rule)
    for status, rules in sorted(by_status.items()):
        if status not in MEANINGS:
            summary = f"{status.capitalize()}: {counted(len(rules), 'rule')}"
            yield Fold(summary, [_listed(rules, with_statements)])
    if remarks := list(_coverage(report)):
        yield Heading(depth, ["What the run covered"])
        yield Bullets(remarks)


def _levels(report: Report) -> Iterator[Block]:
    levels = {level: counts for level, counts in report.levels.items() if any(counts.values())}
    columns = in_order((column for counts in levels.values() for column in counts), COLUMNS)
    rows = []
    for level in in_order(levels, LEVELS):
        counts = levels[level]
        numbers = [f"{counts[column]:,}" if counts.get(column) else "–" for column in columns]
        rows.append([[cell] for cell in (level, *numbers)])
    if rows:
        yield Table(["Level", *map(str.capitalize, columns)], rows, numbers_from=1)


def _listed(rules: list[Rule], with_statements: bool) -> Block:
    if not with_statements:
        return Paragraph(codes([rule.name for rule in rules]))
    rows: list[list[Line]] = [[[Code(rule.name)], sentence(rule.statement)] for rule in rules]
    return Table(["Rule", "Statement"], rows)


def _coverage(report: Report) -> Iterator[Line]:
    yield from map(sentence, report.notes)
    for name, saved in report.unanswered:
        where: Line = [" It is saved in ", Code(saved), "."] if saved else []
        yield ["A case of ", Code(name), " got no answer in time, and failed no rule.", *where]
    slow, not_run, unchecked = defaultdict(list), defaultdict(list), Counter[str]()
    for rule in report.rules:
        if rule.slow:
            slow[rule.slow].append(rule.name)
        if rule.status == "not run":
            not_run[rule.message].append(rule.name)
        else:
            unchecked |= Counter(rule.unchecked)  # Rules share cases, so a sum would be too high.
    for remark, reasons in (("Slow on", slow), ("Did not run", not_run)):
        for reason, names in reasons.items():
            named = codes(names) if len(names) <= NAMED_RULES else [counted(len(names), "rule")]
            yield [f"{remark} ", *named, ": ", *sentence(reason or "no reason is given")]
    for reason, count in unchecked.items():
        yield [f"Did not judge up to {count:,} of a rule's cases: ", *sentence(reason)]

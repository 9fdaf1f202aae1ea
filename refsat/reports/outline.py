"""The whole document: one report, or a table of several and then each in turn."""

from collections import Counter
from collections.abc import Iterator, Sequence

from refsat.reports.blocks import (
    Block,
    Bullets,
    Code,
    Heading,
    Line,
    Link,
    Paragraph,
    Span,
    Strong,
    Table,
    counted,
    in_order,
    sentence,
)
from refsat.reports.findings import findings_section
from refsat.reports.reading import Report
from refsat.reports.rules import rules_section

# The order of the table's columns.
PARTS = [
    "input",
    "output",
    "propagation",
    "learning",
    "backtracking",
    "decisions",
    "deletion",
    "simplification",
    "proof",
    "interface",
    "search",
]


def title_of(reports: Sequence[Report]) -> str:
    return reports[0].subject if len(reports) == 1 else counted(len(reports), "report")


def outline(reports: Sequence[Report]) -> Iterator[Block]:
    if len(reports) == 1:
        yield Heading(1, ["Conformance of ", Code(reports[0].subject)])
        yield from _one_report(reports[0], depth=2, is_alone=True)
        return
    yield Heading(1, [f"Conformance of {len(reports):,} solvers"])
    yield from _comparison(reports)
    for number, report in enumerate(reports, 1):
        name: Line = [f"{number}. ", Code(report.subject), " in ", Code(report.file)]
        yield Heading(2, name, _anchor(number))
        yield from _one_report(report, depth=3, is_alone=False)


def _anchor(number: int) -> str:
    return f"report-{number}"


def _one_report(report: Report, depth: int, is_alone: bool) -> Iterator[Block]:
    yield Paragraph([_verdict(report), f". {_extent(report)}"])
    if report.problems:
        yield Bullets([sentence(problem) for problem in dict.fromkeys(report.problems)])
    yield from findings_section(report, depth)
    yield from rules_section(report, depth, with_statements=is_alone)


def _verdict(report: Report) -> Strong:
    if report.conforms and report.having("known"):
        return Strong("Passes, but for known failures", is_good=True)
    if report.conforms:
        return Strong("Passes what was run", is_good=True)
    if report.findings or report.having("failed"):
        return Strong("Does not conform")
    if report.having("error"):
        return Strong("No verdict: the suite met an error")
    if report.having("stale"):
        return Strong("A known failure passes")
    if not _judged(report):
        return Strong("Nothing was checked")
    return Strong("The run failed")


def _judged(report: Report) -> int:
    return len(report.rules) - len(report.having("not run", "error"))


def _extent(report: Report) -> str:
    words = "The suite" if not report.release else f"refsat {report.release}"
    words += f" judged {counted(_judged(report), 'rule')}"
    if report.effort:
        words += f" at {report.effort} effort"
    if report.seed:
        words += f", with the seed {report.seed}"
    if report.findings:
        words += f", and found {counted(len(report.findings), 'fault')}"
    return f"{words}."


def _comparison(reports: Sequence[Report]) -> Iterator[Block]:
    """A row is a report and not a subject: two builds or two students may use one command."""
    parts = in_order((finding.part for report in reports for finding in report.findings), PARTS)
    rows = [_row(number, report, parts) for number, report in enumerate(reports, 1)]
    yield Table(["Solver", "Report", "Verdict", "Rules judged", "Faults", *parts], rows, 3)
    if parts:
        yield Paragraph(
            ["Faults are counted by the part that they are in. One may fail many rules."]
        )
    if any(report.ungrouped() for report in reports):
        yield Paragraph(
            ["A question mark stands where a report lists failed rules but does not count faults."]
        )


def _row(number: int, report: Report, parts: Sequence[str]) -> list[Line]:
    verdict: list[Span] = [_verdict(report)]
    by_part = Counter(finding.part for finding in report.findings)
    faults = [str(len(report.findings)), *(str(by_part[part] or "–") for part in parts)]
    if report.ungrouped():
        verdict.append(f" ({counted(len(report.having('failed')), 'failed rule')})")
        faults = ["?" for _ in faults]
    elif not _judged(report):
        faults = ["–" for _ in faults]
    solver: Line = [f"{number}. ", Link(Code(report.subject), _anchor(number))]
    counts = [[count] for count in (f"{_judged(report):,}", *faults)]
    return [solver, [Code(report.file)], verdict, *counts]

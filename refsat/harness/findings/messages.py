"""A finding, and a single failure, in words."""

import os
import re
import shlex
import textwrap
from collections.abc import Collection, Sequence

from refsat.core.errors import printable
from refsat.harness.cases.calls.running import PROGRAMS
from refsat.harness.engine.case import Failure
from refsat.harness.engine.rules import Rule
from refsat.harness.failure import Part, Symptom
from refsat.harness.findings.finding import Finding
from refsat.harness.subjects.solver_run import SolverRun
from refsat.harness.wording import counted, listed

PAGE = "steps.html"
SHOWN_LINES, SHOWN_SWITCHES = 18, 3
WIDTH = 98
_WRAPPER = textwrap.TextWrapper(WIDTH, break_on_hyphens=False, break_long_words=False)
_OFFERS = {PAGE: "Step through:", **dict.fromkeys(PROGRAMS, "On its own:")}
_SANITIZE = "In C or C++, a build with -g -fsanitize=address,undefined would name the line."
_ADD_A_TRACE = (
    "This run cannot show where. Print `decide`, `imply`, `conflict`, `learn` and `backtrack` to"
    " {trace}, and the next run names the step (docs/spec/traces.md)."
)


def headline_of(finding: Finding) -> str:
    """A rule's statement may stand in for a headline, without its source."""
    return re.sub(r"( \([^()]*\))?\.$", "", _as_clause(finding.diagnosis.headline))


def finding_text(
    finding: Finding,
    rule: Rule,
    also: Sequence[str],
    files: Collection[str],
    verbose: bool = False,
    folder: str | None = None,
) -> str:
    """`folder` is where the text says that the `files` lie. With "", that is beside the text."""
    lines = [_body(finding.failure, rule, _evidence(finding)), ""]
    for headline, where in list(finding.other_headlines.items())[:3]:
        place = "on other cases" if where == finding.rule else f"in {where}"
        lines += _wrapped(f"It also shows {place}, where {_as_clause(headline).rstrip('.')}.")
    if finding.could_follow:
        lines.append(
            f"It could be the same fault as that of {finding.could_follow}. Mend that first."
        )
    if also:
        named = f"Also breaks {', '.join(also)}."
        is_shown = verbose or len(named) <= WIDTH
        lines += (
            _wrapped(named)
            if is_shown
            else [f"Also breaks {len(also)} other rules (-v lists them)."]
        )
    if folder is not None:
        lines += [
            f"{offer:14} {os.path.join(folder, name)}"
            for name, offer in _OFFERS.items()
            if name in files
        ]
        lines.append(f"Run it again:  {replay_command(folder)}")
    heading = f"{finding.diagnosis.part.upper()}: {headline_of(finding)} ({finding.rule})"
    return printable(f"{heading}\n\n{_indented(lines)}")


def failure_text(failure: Failure, rule: Rule, finding: Finding | None, folder: str | None) -> str:
    """One rule's own account. `finding` is the one that explains it."""
    is_head = finding is not None and finding.failure is failure
    lines = [_body(failure, rule, _evidence(finding) if finding and is_head else [])]
    if finding and not is_head:
        where = f" See {finding.saved}." if finding.saved else ""
        lines += _wrapped(
            f"The fault is in the part `{finding.diagnosis.part}`: {headline_of(finding)}.{where}"
        )
    if folder:
        how = shrunk_text(finding, rule) if finding and is_head else ""
        path = os.path.join(folder, rule.campaign.kind.file)
        lines += ["", f"{how or 'Saved as'}: {path}", f"Run it again:  {replay_command(folder)}"]
    return printable(f"FAILED {rule.name}: {_as_clause(rule.statement)}\n\n{_indented(lines)}")


def shrunk_text(finding: Finding, rule: Rule) -> str:
    noun = rule.campaign.kind.noun
    before, after = len(finding.failures[0].case.content), len(finding.failure.case.content)
    if finding.is_replaced:
        return f"Its {counted(before, noun)} were replaced by another {after:,} that fail alike"
    return f"Shrunk from {counted(before, noun)} to {after:,}" if after < before else ""


def replay_command(folder: str) -> str:
    return f"sh {shlex.quote(os.path.join(folder, 'replay.sh'))}"


def _evidence(finding: Finding) -> list[str]:
    diagnosis, run = finding.diagnosis, finding.failure.run
    lines = [*diagnosis.evidence]
    if diagnosis.cause:
        lines.append(f"Often caused by: {diagnosis.cause}.")
    if isinstance(run, SolverRun):
        if finding.failure.kind is Symptom.CRASH and not (run.crash and run.crash.frame):
            lines.append(_SANITIZE)
        elif (
            diagnosis.part is Part.SEARCH
            and run.habits.command
            and "trace" not in run.habits.offers
        ):
            lines.append(_ADD_A_TRACE)
    if finding.is_replaced:
        lines.append("This formula is no part of the one that first failed, but it fails alike.")
    return [*lines, *_settings(finding)]


def _settings(finding: Finding) -> list[str]:
    sentences = []
    if settings := finding.failure.case.settings:
        sentences.append(
            f"{'Needs' if finding.is_shrunk else 'It was run with'} {' '.join(settings)}."
        )
    cures = [one for one in finding.gone_with if one in finding.confirmed] or finding.gone_with
    if cures:
        rest = len(finding.gone_with) - len(cures[:SHOWN_SWITCHES])
        others = (
            f" This one case is also cured by {counted(rest, 'other setting')}." if rest else ""
        )
        sentences.append(f"Goes away with {listed(cures[:SHOWN_SWITCHES], 'or')}.{others}")
    return [" ".join(sentences)] if sentences else []


def _body(failure: Failure, rule: Rule, evidence: list[str]) -> str:
    run, kind = failure.run, rule.campaign.kind
    said, _, block = failure.broken.message.partition("\n\n")
    sentences = [*said.splitlines(), *evidence]
    if run.case.origin and not run.case.is_saved:
        sentences.insert(0, f"From {run.case.origin}.")
    if run.case.settings and not evidence:
        sentences.append(f"It was run with {' '.join(run.case.settings)}.")
    if isinstance(run, SolverRun) and "seed" in run.habits.offers:
        sentences.append(f"The seed is {run.case.seed}.")
    lines = [line for sentence in sentences for line in _wrapped(sentence)]
    if block.strip():
        lines += ["", block.rstrip()]
    shown = (run.shown() or kind.text(run.case)).splitlines()
    if len(shown) <= SHOWN_LINES and max(map(len, shown), default=0) < 90:
        lines += ["", *(f"    {line}" for line in shown)]
    else:
        size = dict.fromkeys(
            [counted(len(run.case.content), kind.noun), kind.extent(run.case.content)]
        )
        lines.append(f"The case has {listed(list(size))}.")
    return "\n".join(lines)


def _wrapped(line: str) -> list[str]:
    """An indented line is part of a table."""
    return [line] if line.startswith(" ") else _WRAPPER.wrap(line)


def _indented(lines: list[str]) -> str:
    return textwrap.indent("\n".join(lines).rstrip(), "  ")


def _as_clause(sentence: str) -> str:
    return re.sub(r"^[A-Z](?=[a-z]*\b)", lambda first: first[0].lower(), sentence)

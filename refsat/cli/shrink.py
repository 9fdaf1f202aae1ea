"""Shrink a case on which a subject fails, and explain it as the conformance suite would.

With --solver, FILE is a formula. The answer is judged, and so is the proof or the trace if CMD has
{proof} or {trace}. With --structure-port, FILE is a script of requests. With --incremental, it is
`p inccnf` or the calls.txt of a saved failure.
"""

import argparse
import os
from contextlib import closing
from functools import partial
from typing import Any

from refsat.api.checking import PROOF_FORMATS
from refsat.checks.incremental.calls import Call
from refsat.cli import arguments
from refsat.core import progress
from refsat.core.errors import InputError, printable
from refsat.formats.files import writing
from refsat.formats.inccnf import inccnf_text, read_inccnf
from refsat.harness.cases.calls.call_file import Calls, calls_of, holds_calls, read_calls
from refsat.harness.cases.script.kind import read_script
from refsat.harness.engine.case import Case, Failure
from refsat.harness.engine.loop import judged
from refsat.harness.engine.results import Results
from refsat.harness.errors import NotRun, SuiteError, Unusable
from refsat.harness.findings.finding import Finding
from refsat.harness.findings.grouping import Grouping
from refsat.harness.findings.report import Report
from refsat.harness.levels.answers import GENERAL_RULE
from refsat.harness.plugin.options import seconds
from refsat.harness.settings import Settings
from refsat.harness.subjects.incremental.queries import queries_of
from refsat.harness.subjects.incremental.subject import IncrementalSubject
from refsat.harness.suite.conclusion import conclude
from refsat.harness.suite.session import Session
from refsat.harness.wording import counted

_FOR_A_SOLVER = ("incomplete", "lockstep", "seed", "proof_format", "proof_checker")
# Of the level `answers`, the rules that can judge any formula.
_ANSWER_RULES = (GENERAL_RULE, "answers.model-range", "answers.clean-exit")


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_formula(parser)
    add = parser.add_argument
    subject = parser.add_mutually_exclusive_group(required=True)
    add_subject = partial(subject.add_argument, action=arguments.Last)
    add_subject("--solver", metavar="CMD", help="as for refsat conform")
    add_subject("--structure-port", metavar="CMD", help="as for refsat conform")
    add_subject("--incremental", metavar="SUBJECT", help="as for refsat conform")
    add("--incomplete", action="store_true", help="the solver may say unknown")
    add("--lockstep", metavar="ALGORITHM", help="also compare its trace with the reference's")
    add("--seed", type=int, default=0, metavar="N", help="the solver's {seed} (0)")
    add("--proof-format", choices=list(PROOF_FORMATS), metavar="FORMAT", help="as for conform")
    add("--proof-checker", metavar="CMD", help="as for refsat conform")
    add("--time-limit", type=seconds, default=60, metavar="SECONDS", help="for each run (60)")
    add("--budget", type=seconds, default=120, metavar="SECONDS", help="for all shrinking (120)")
    add("--failures", default=Settings().failures, metavar="DIR", help="where to save the failure")
    add("--output", metavar="FILE", help="also write the shrunk case here")


def run(args: argparse.Namespace) -> int:
    arguments.refuse_overwriting(args, "output")
    with closing(Session(_settings(args))) as session:
        report = Report(session.settings, session.subject_name, session.levels, session.rules)
        grouping = Grouping(experiments := session.experiments(), args.budget, may_replace=False)
        try:
            with progress.task(lambda seconds: progress.amount(experiments.runs, "runs", seconds)):
                failure = _first_failure(session, args)
                results = Results()
                results.tallies[failure.rule].failures.append(failure)
                session.required.add(failure.rule)
                conclude(report, session, results, (), grouping)
        except (Unusable, NotRun) as error:
            raise InputError(str(error)) from None
        except SuiteError as error:
            raise InputError(f"the suite is at fault here, not the solver: {error}") from None
    if report.findings:
        _hand_over(report, report.findings[0], failure, args)
    for problem in report.problems:
        raise InputError(problem)
    return 0


def _settings(args: argparse.Namespace) -> Settings:
    named = {"structures": args.structure_port, "incremental": args.incremental}
    subjects = {level: subject for level, subject in named.items() if subject is not None}
    for flag in _FOR_A_SOLVER:
        if subjects and getattr(args, flag):
            raise InputError(f"--{flag.replace('_', '-')} goes with --solver only")
    names = ("solver", "time_limit", "failures", *_FOR_A_SOLVER)
    return Settings(subjects=subjects, **{name: getattr(args, name) for name in names})


def _first_failure(session: Session, args: argparse.Namespace) -> Failure:
    """Each way of running is tried once, by all the rules that share it."""
    rules = [rule for rule in session.rules.values() if not rule.ours]
    if args.solver is not None:
        rules = [
            r for r in rules if not r.advisory and (r.level != "answers" or r.name in _ANSWER_RULES)
        ]
    rules.sort(key=lambda rule: (rule.advisory, rule.everywhere, rule.name != GENERAL_RULE))
    case = Case(_content(session, args), seed=args.seed)
    for campaign in {rule.campaign.run: rule.campaign for rule in reversed(rules)}.values():
        made = campaign.run(session.subject_of(campaign), case, session.limits)
        if failures := judged(made, [rule for rule in rules if rule.campaign.run is campaign.run]):
            return failures[0]
    layouts = " They were given in the plainest layout; `refsat conform` tries the others"
    where = f" on these clauses.{layouts}" if args.solver is not None else ""
    raise InputError(f"{args.file}: there is nothing to shrink: no fault shows{where}")


def _content(session: Session, args: argparse.Namespace) -> Any:
    if args.solver is not None:
        return arguments.formula_of(args)
    if args.structure_port is not None:
        return read_script(arguments.source(args.file))
    if _is_calls_file(args):
        return read_calls(args.file)
    subject = session.subject_of(session.rules["incremental.returns"].campaign)
    assert isinstance(subject, IncrementalSubject)
    return calls_of(read_inccnf(arguments.source(args.file), relaxed=args.relaxed), subject.words)


def _is_calls_file(args: argparse.Namespace) -> bool:
    return os.path.isfile(args.file) and holds_calls(args.file)


def _hand_over(report: Report, finding: Finding, first: Failure, args: argparse.Namespace) -> None:
    kind, case = report.rules[finding.rule].campaign.kind, finding.failure.case
    if args.output:
        is_queries = args.incremental is not None and not _is_calls_file(args)
        with writing(args.output) as stream:
            stream.write((_as_queries(case.content) if is_queries else kind.text(case)).encode())
    print(report.text(finding))
    if path := args.output or (finding.saved and os.path.join(finding.saved, kind.file)):
        before = counted(len(first.case.content), kind.noun)
        print(printable(f"  Shrunk from {before} to {len(case.content):,}: {path}"))


def _as_queries(calls: Calls) -> str:
    """A last clause or assumption needs a query to stand in."""
    if calls[-1].word in ("add", "assume"):
        calls = (*calls, Call("solve", 1))
    return inccnf_text(queries_of(calls))

"""Making a sequence of calls on the subject, with the judge watching each reply.

Invariant: the subject gets only calls that its state allows. Any other is passed over, so every
part of a sequence can be run, whatever the subject answers.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from refsat.checks.incremental.breach import Breach, Claim, Oracle
from refsat.checks.incremental.calls import READS, Call, Reply, Solvers
from refsat.checks.incremental.judge import Judge
from refsat.formats.inccnf import inccnf_text
from refsat.harness.cases.calls import c_program, python_program
from refsat.harness.cases.calls.factors import SECOND_SOLVER, TERMINATE
from refsat.harness.cases.calls.messages import calls_shown
from refsat.harness.cases.calls.oracles import quickly, rehearsed
from refsat.harness.cases.calls.record import Record
from refsat.harness.engine.case import Case, Limits
from refsat.harness.errors import NotRun
from refsat.harness.failure import TIME_OUTS
from refsat.harness.strategies.uses import Use
from refsat.harness.strategies.uses.client import Line
from refsat.harness.subjects.incremental.hosted import Library, PythonClass
from refsat.harness.subjects.incremental.queries import queries_of
from refsat.harness.subjects.incremental.subject import CALLBACKS, CallFailed, IncrementalSubject

QUERIES = "queries.icnf"
PROGRAMS = (c_program.PROGRAM, python_program.PROGRAM, QUERIES)  # They show a fault on their own.
# After any other breach, what follows would only repeat it.
HARMLESS = ("negative-literals", "unseen-variables", "callbacks", "learnt-length", "learnt-passed")
_FUNCTIONS = {"peek": "val", "begin": "add", "model": "get_model", "core": "get_core"}
_FUNCTIONS |= {"terminate": "set_terminate", "learn": "set_learn"}


@dataclass(kw_only=True)
class CallsRun(Record):
    words: frozenset[str]  # The calls that the subject has.
    library: str = ""  # Its path, if it is one.
    specification: Sequence[str] = ()  # Its name, if it is a Python class.
    tested: set[str] = field(default_factory=set)  # The rules that had a chance to be broken.
    harmless: list["CallsRun"] = field(default_factory=list)  # The run up to each such breach.

    def shown(self) -> str:
        return calls_shown(self.case.content, self.replies)

    def files(self, folder: Path) -> dict[str, bytes]:
        calls = self.case.content
        if self.library:
            return {c_program.PROGRAM: c_program.c_program(self, self.library, folder).encode()}
        if not self.specification:
            return {QUERIES: inccnf_text(queries_of(calls)).encode()}
        if CALLBACKS.isdisjoint(call.word for call in calls):  # Only the reference has them.
            program = python_program.python_program(self, self.specification, folder)
            return {python_program.PROGRAM: program.encode()}
        return {}


def run_calls(
    subject: IncrementalSubject, case: Case[Any], limits: Limits, oracle: Oracle = quickly
) -> CallsRun:
    """The case holds calls, or a use that makes them up as the answers come.

    A second solver and an interrupt have rules of their own, so a run that fails is tried without.
    """
    run = _Runner(subject, case, limits, oracle).run()
    for factor in (SECOND_SOLVER, TERMINATE):
        if run.breach and run.breach.rule != "terminate" and factor.is_in(run.case):
            simpler = _Runner(subject, factor.without(run.case), limits, oracle).run()
            is_alike = simpler.breach and simpler.breach.rule == run.breach.rule
            run = replace(simpler if is_alike else run, work=run.work + simpler.work)
    return run


class _Over(Exception):
    """A breach that is not harmless ends the sequence."""


class _Runner:
    def __init__(
        self, subject: IncrementalSubject, case: Case[Any], limits: Limits, oracle: Oracle
    ) -> None:
        if not isinstance(case.content, Use):
            _assert_has(subject, case.content)
        elif subject.needs_script:
            case = case.holding(rehearsed(case.content))
        self.subject, self.case, self.limits, self.judge = subject, case, limits, Judge(oracle)
        script = () if isinstance(case.content, Use) else case.content
        self.conversation = subject.begin(script, case.environment, limits)
        self.solvers = Solvers()  # It runs ahead of the judge's, by the calls that are waiting.
        self.waiting: list[Call] = []
        self.calls: list[Call] = []
        self.replies: list[Reply] = []
        self.work = 3000
        self.breaches: dict[str, CallsRun] = {}  # The run up to the first breach of each rule.

    def run(self) -> CallsRun:
        with suppress(_Over):
            if isinstance(self.case.content, Use):
                self.case.content.play(Line(self._send, self.subject.words))
            else:
                for call in self.case.content:
                    self._send(call)
            self._flush()
        harmless = [run for rule, run in self.breaches.items() if rule in HARMLESS]
        last = next((run for rule, run in self.breaches.items() if rule not in HARMLESS), None)
        return replace(last or self._so_far(), tested=self.judge.tested, harmless=harmless)

    def _so_far(self) -> CallsRun:
        subject = self.subject
        return CallsRun(
            self.case.holding(tuple(self.calls)),
            self.conversation.slowest,
            self.work,
            replies=self.replies[:],
            limit=self.limits.seconds,
            words=subject.words,
            library=subject.path if isinstance(subject, Library) else "",
            specification=subject.specification if isinstance(subject, PythonClass) else (),
        )

    def _send(self, asked: Call) -> Sequence[int]:
        """Calls that return nothing wait for the next that does."""
        if not (call := self.solvers.allowed(asked)):
            return ()
        self.waiting.append(call)
        reply = self._flush() if call.word == "solve" or call.word in READS else Reply()
        self.solvers.apply(call, reply)
        return reply.numbers or ()

    def _flush(self) -> Reply:
        calls, self.waiting = self.waiting, []
        if not calls:
            return Reply()
        # Each call costs a little, and each answer makes the oracle read all the clauses again.
        self.work += 100 + sum(15 + 2 * len(call.numbers) for call in calls) + 2 * len(self.calls)
        replies: list[Reply] = []
        failed = None
        try:
            replies.extend(self.conversation.ask(calls))
        except CallFailed as error:
            failed = error
        for call, reply in zip(calls, replies, strict=False):
            self.calls.append(call)
            self.replies.append(reply)
            for breach in self.judge.see(call, reply):
                self._note(breach)
        if failed:
            if len(replies) < len(calls):  # Otherwise one of its threads failed afterwards.
                self.calls.append(calls[len(replies)])
                self.replies.append(failed.reply)
            self._note(self._breach_of(failed), termination=failed.symptom, stderr=failed.stderr)
        return replies[-1]

    def _breach_of(self, failed: CallFailed) -> Breach:
        call, rule = self.calls[-1], "returns"
        message = f"In `{_FUNCTIONS.get(call.word, call.word)}`, the solver {failed.account}."
        if self.subject.needs_script:
            message = f"The solver {failed.account}."
        state = self.judge.solvers.get(call.solver)
        if failed.symptom in TIME_OUTS and call.word == "solve" and state and state.stopping:
            if failed.reply.stopped:
                rule, message = "terminate", f"{message} The callback had told it to stop."
            elif quickly(state.query(state.pending)).satisfiable is None:
                often = "hardly ever" if failed.reply.polled else "never"
                rule, message = "terminate", f"{message} It {often} called the terminate callback."
        return Breach(rule, message, Claim.RETURNS, (), failed.cause)

    def _note(self, breach: Breach, **ending: Any) -> None:
        if breach.rule not in self.breaches:
            self.breaches[breach.rule] = replace(self._so_far(), breach=breach, **ending)
        if breach.rule not in HARMLESS:
            raise _Over


def _assert_has(subject: IncrementalSubject, calls: Sequence[Call]) -> None:
    if len({call.solver for call in calls}) > 1 and "init" not in subject.words:
        raise NotRun("a command has one solver")
    if words := {call.word for call in calls} - subject.words - {"init", "release"}:
        raise NotRun(f"this kind of subject has no call `{min(words)}`")

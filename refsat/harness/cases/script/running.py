"""Running a script on a port. Its report, snapshot and claims are judged after each step."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from refsat.checks.structures.accuracy import check_claims
from refsat.checks.structures.designs import OTHER, design_named
from refsat.checks.structures.invariants import check_snapshot, describe_references
from refsat.checks.structures.reports import ClauseViolation, check_report
from refsat.core.errors import Violation
from refsat.core.snapshots import Snapshot
from refsat.formats.protocol import Greeting, Reply, Request
from refsat.harness.cases.script.kind import SCRIPTS
from refsat.harness.engine.case import Case, Limits, Run, Subject
from refsat.harness.errors import NotRun, Unusable
from refsat.harness.failure import LIMITS_EXCEEDED, Symptom
from refsat.harness.subjects.command_port import NoReply
from refsat.harness.subjects.local_port import Port
from refsat.harness.subjects.position import QUERIES, Position, Script

CROWD = 32  # With more clauses than this, an `add` is looked into only after the next other step.
SHOWN_STEPS = 16
WORK_A_STEP, WORK_A_START = 300, 10_000


class Ports(Subject):
    """The user's port, or the reference's ten."""

    def __init__(self, name: str, ports: Sequence[Port]) -> None:
        self.name = name
        # For each, the steps that it has had since it was started.
        self.histories: dict[Port, list[Request]] = {port: [] for port in ports}
        self.greetings = [port.greeting for port in ports]

    def restart(self, port: Port) -> None:
        port.stop()
        self.histories[port] = []

    def close(self) -> None:
        for port in self.histories:
            port.stop()


@dataclass(kw_only=True)
class ScriptRun(Run[Script]):
    """Its case ends with the step that failed, if one did."""

    greetings: list[Greeting]
    violation: Violation | None = None
    last_request: Request | None = None  # That step, or a query after it.

    def _text(self) -> str:
        is_query = self.last_request and self.last_request.word in QUERIES
        return SCRIPTS.text(self.case) + (f"{self.last_request}\n" if is_query else "")

    def shown(self) -> str:
        return self._text() if len(self.case.content) <= SHOWN_STEPS else ""

    def files(self, folder: Path) -> dict[str, bytes]:
        return {SCRIPTS.file: self._text().encode()}


def run_script(ports: Ports, case: Case[Script], limits: Limits) -> ScriptRun:
    """A failure is shown on a newly started port, after earlier scripts only if it needs them."""
    if any(step.word == "delete" for step in case.content) and not offers_delete(ports):
        raise NotRun("the port does not offer `delete`")
    start, work = time.process_time(), WORK_A_STEP * len(case.content)
    for port, history in ports.histories.items():
        run = _Runner(port, ports.greetings, case, limits).run()
        if not run.violation:
            history += case.content
            continue
        ports.restart(port)
        if history and run.termination not in LIMITS_EXCEEDED:
            work += WORK_A_START
            if not _Runner(port, ports.greetings, run.case, limits).run().violation:
                run = replace(run, case=case.holding((*history, *run.case.content)))
            ports.restart(port)
        break
    return replace(run, seconds=time.process_time() - start, work=work)


def offers_delete(ports: Ports) -> bool:
    return "delete" in ports.greetings[0].features


class _Runner:
    def __init__(
        self, port: Port, greetings: list[Greeting], case: Case[Script], limits: Limits
    ) -> None:
        self.port, self.greetings, self.case, self.limits = port, greetings, case, limits
        self.position = Position()
        self.design = design_named(port.greeting.structure) or OTHER
        self.takes_snapshots = "snapshot" in port.greeting.features and self.design != OTHER
        self.request: Request | None = None
        self.snapshot: Snapshot | None = None

    def run(self) -> ScriptRun:
        for count, step in enumerate(self.case.content, 1):
            try:
                self._take(step)
            except Violation as violation:
                return ScriptRun(
                    self.case.holding(self.case.content[:count]),
                    termination=violation.symptom if isinstance(violation, NoReply) else None,
                    greetings=self.greetings,
                    last_request=self.request,
                    violation=self._explained(violation, step),
                )
        return ScriptRun(self.case, greetings=self.greetings)

    def _take(self, step: Request) -> None:
        self.position.apply(step)
        truth, self.snapshot = self.position.truth, None
        report = self._ask(step).report
        if step.word in ("decide", "assign"):
            check_report(truth, step.numbers[0], report)
        if step.word == "add" and len(truth.clauses) > CROWD:
            return
        if self.takes_snapshots:
            self.snapshot = self._ask(Request("snapshot")).snapshot
            assert self.snapshot
            check_snapshot(self.design, truth, self.snapshot)
        if "accuracy" in self.port.greeting.features:
            check_claims(self.design, truth, self._ask(Request("accuracy")).claims, self.snapshot)

    def _ask(self, request: Request) -> Reply:
        self.request = request
        try:
            return self.port.ask(request, self.limits, self.case.environment)
        except (NoReply, Unusable):
            raise
        except Exception as error:  # Of a structure that runs in this process.
            raise NoReply(Symptom.CRASH, f"At `{_short(request)}`, it raised {error!r}.") from None

    def _explained(self, violation: Violation, step: Request) -> Violation:
        rule, cause = violation.rule, violation.cause
        message = f"{self.design.name}, after `{_short(step)}`: {violation}"
        if rule == "structures.watch-validity" and step.word == "add":
            cause = "a new clause that does not watch its most recently assigned literals"
        if isinstance(violation, ClauseViolation):
            if violation.number in self.position.deleted:
                rule = "structures.deletion"
            if snapshot := self.snapshot or self._last_snapshot():
                message += f"\nIn the port: {describe_references(snapshot, violation.number)}."
        return Violation(rule, message, cause)

    def _last_snapshot(self) -> Snapshot | None:
        try:
            return self._ask(Request("snapshot")).snapshot if self.takes_snapshots else None
        except NoReply:
            return None


def _short(step: Request) -> str:
    return str(step) if len(step.numbers) <= 12 else f"{step.word} {step.numbers[0]} ... 0"

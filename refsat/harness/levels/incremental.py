"""The level `incremental`: programs call a solver as a library, and the judge sees each reply."""

from collections.abc import Iterator

from refsat.checks.incremental.calls import INTERRUPTED, SAT, UNSAT
from refsat.harness.cases.calls.call_file import Calls
from refsat.harness.cases.calls.kind import SEQUENCES
from refsat.harness.cases.calls.oracles import quickly
from refsat.harness.cases.calls.running import CallsRun, run_calls
from refsat.harness.engine.campaign import Body, Campaign, Item, Items, Turn
from refsat.harness.engine.drawing import draw, seed_for
from refsat.harness.errors import BrokenFirst, NotRun, Unchecked
from refsat.harness.failure import TIME_OUTS, Part, RuleBroken, Symptom
from refsat.harness.levels.level import Flag, Level
from refsat.harness.settings import Settings
from refsat.harness.strategies.uses import KINDS, Kind
from refsat.harness.subjects.crashes import crash_report, last_words
from refsat.harness.subjects.incremental.naming import open_incremental

_SUBJECT = "an IPASIR library, pysat:NAME, py:MODULE:CLASS, 'CMD {icnf}' or refsat:ALGORITHM"
LEVEL = Level(
    "incremental",
    f"pass --incremental with {_SUBJECT}",
    lambda settings: "incremental" in settings.subjects or settings.tests_reference,
    Flag("--incremental", "SUBJECT", _SUBJECT),
)

# One fault in a solver's state or search can break any of these promises.
OF_ANSWERS = ("returns", "verdict", "model", "values", "core", "core-assumed", "learnt-follows")
_HEADLINES = {
    "verdict": "the verdict is wrong",
    "model": "the model is wrong",
    "values": "a result is ill formed",
    "core": "the core is satisfiable",
    "core-assumed": "the core holds a literal that was not assumed",
    "terminate": "the search cannot be stopped",
    "learnt-follows": "a learnt clause does not follow from the clauses",
    "learnt-length": "a learnt clause is longer than was asked",
    "learnt-passed": "no learnt clause is passed on",
    "callbacks": "a callback is not called as it was last set",
    "negative-literals": "the value of a negative literal is negated",
    "unseen-variables": "a variable that was never given has an ill-formed value",
}
_CIRCUMSTANCES = {
    "terminate-removed": "once the terminate callback is removed",
    "independent": "once there is a second solver",
    "resumes": "after an interrupted call",
    "terminate": "when the search is told to stop",
}
_LACKS = {
    "core": "IPASIR lets one ask only about assumptions, so it always holds",
    "init": "a command has one solver",
}


def _campaign(kind: Kind) -> Campaign[Calls]:
    """Its uses grow in size, until one of them takes the subject long."""

    def uses(settings: Settings, name: str) -> Iterator[Item]:
        for size, count in settings.pick(kind.plan()):
            seed = seed_for(f"{name} {size}", settings.seed)
            yield from draw([kind.uses(size)], count + 1, seed)[1:]  # The first is always the same.

    def source(settings: Settings, name: str) -> Items:
        return Items(sum(count for _, count in settings.pick(kind.plan())), uses(settings, name))

    return Campaign(
        open_incremental,
        SEQUENCES,
        source,
        run_calls,
        name=f"incremental {kind.name}",
        turn=Turn.FIRST,
        applies=lambda subject: kind.needs in subject.words,
        max_failures=3,
        last_share=1 / 8,
    )


_CAMPAIGNS = [_campaign(kind) for kind in KINDS]


def used(body: Body) -> Body:
    """The rule judges every kind of use."""
    for campaign in reversed(_CAMPAIGNS):
        body = campaign(body)
    return body


def assert_keeps(rule: str, run: CallsRun, needs: str = "solve") -> None:
    """`needs` is a call that the rule cannot do without."""
    name = rule.removeprefix("incremental.")
    for start in [*run.harmless, run]:
        if start.breach and _rule_of(start) == name:
            raise _broken(start, name)
    if needs not in run.words:
        raise NotRun(_LACKS.get(needs, "only an IPASIR library has such calls"))
    if run.breach:
        raise BrokenFirst(f"incremental.{_rule_of(run)}")
    if name not in run.tested:
        raise Unchecked("")


def _rule_of(run: CallsRun) -> str:
    """A wrong answer that needs a second solver or an interrupt breaks the rule about that."""
    assert run.breach
    calls = run.case.content
    if run.breach.rule not in OF_ANSWERS:
        return run.breach.rule
    if any(call.word == "terminate" and not call.numbers[0] for call in calls):
        return "terminate-removed"
    if len({call.solver for call in calls}) > 1:
        return "independent"
    if any(reply.stopped and reply.numbers == (INTERRUPTED,) for reply in run.replies[:-1]):
        return "resumes"
    return "terminate" if any(reply.stopped for reply in run.replies) else run.breach.rule


def _broken(run: CallsRun, name: str) -> RuleBroken:
    assert run.breach
    breach, state, kind = run.breach, run.state(), run.termination
    headline = _HEADLINES.get(breach.rule) or (kind or Symptom.NO_ANSWER).value
    if name != breach.rule:
        headline += f" {_CIRCUMSTANCES[name]}"
    # A search that cannot be stopped proves that only while no solver could finish it.
    needs_its_size = breach.rule == "learnt-passed"
    if breach.rule == "terminate":
        kind, needs_its_size = None, quickly(state.query(state.assumed)).satisfiable is None
    elif breach.rule == "verdict":
        kind = {SAT: Symptom.FALSE_SAT, UNSAT: Symptom.FALSE_UNSAT}.get(state.verdict or 0)
    elif breach.rule == "model":
        kind = Symptom.WRONG_MODEL
    crash = crash_report(run.stderr.decode(errors="replace"))
    return RuleBroken(
        breach.message + ("" if kind in TIME_OUTS else last_words(b"", run.stderr)),
        kind,
        breach.cause,
        crash.place if crash else "",
        Part.INTERFACE,
        headline,
        can_shrink=not needs_its_size,
        run=run,
    )

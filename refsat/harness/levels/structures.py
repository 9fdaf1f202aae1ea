"""The level `structures`: scripts are run on a port, and the judges watch each step."""

from collections.abc import Callable
from functools import partial

from refsat.checks.structures.designs import OTHER, Design, design_named
from refsat.core.definitions import Formula
from refsat.harness.cases.formula.kind import FORMULAS
from refsat.harness.cases.script.kind import SCRIPTS
from refsat.harness.cases.script.running import Ports, ScriptRun, offers_delete, run_script
from refsat.harness.engine import cache
from refsat.harness.engine.campaign import Body, Campaign, Items, Strategy, Turn, drawn
from refsat.harness.engine.case import Run, Subject
from refsat.harness.engine.drawing import seed_for
from refsat.harness.engine.variation import plainest
from refsat.harness.errors import BrokenFirst, NotRun
from refsat.harness.failure import Part, RuleBroken
from refsat.harness.levels.level import Flag, Level
from refsat.harness.settings import Settings
from refsat.harness.strategies.scripts import scripts
from refsat.harness.subjects.command_port import CommandPort
from refsat.harness.subjects.local_port import LocalPort
from refsat.harness.subjects.position import Script
from refsat.structures import TEN, structure_named

_COMMAND = "a command that speaks docs/spec/protocol.md"
LEVEL = Level(
    "structures",
    f"pass --structure-port with {_COMMAND}",
    lambda settings: "structures" in settings.subjects or settings.tests_reference,
    Flag("--structure-port", "CMD", _COMMAND),
)


def open_ports(settings: Settings) -> Ports:
    if (command := settings.subjects.get("structures")) is None:
        return Ports("The reference", [LocalPort(structure_named(name)) for name in TEN])
    environment = plainest((), settings).environment
    return Ports(command, [CommandPort(command, settings.time_limit, environment)])


def _scripts(deletes: bool) -> Campaign[Script]:
    def source(settings: Settings, name: str) -> Items:
        draw = partial(scripts, settings, deletes, seed_for("structures", settings.seed))
        made = cache.remembered(settings, name, draw)
        return Items(len(made), ((script,) for script in made))

    return Campaign(
        open_ports,
        SCRIPTS,
        source,
        run_script,
        name="scripts" if deletes else "scripts that delete nothing",
        turn=Turn.FIRST,
        applies=lambda ports: offers_delete(ports) == deletes,
        max_failures=12,
    )


_WITH_DELETIONS, _WITHOUT_DELETIONS = _scripts(True), _scripts(False)


def scripted(body: Body) -> Body:
    return _WITH_DELETIONS(_WITHOUT_DELETIONS(body))


def assert_keeps(
    rule: str,
    run: ScriptRun,
    needs: str = "",
    applies: Callable[[Design], bool] = lambda design: True,
) -> None:
    """`needs` names the protocol's features that the rule cannot do without."""
    if run.violation and run.violation.rule == rule:
        words = [step.word for step in run.case.content]
        cause = (
            "state that `reset` does not clear" if words.count("reset") > 1 else run.violation.cause
        )
        raise RuleBroken(run.violation.message, run.termination, cause, part=_part(words))
    designs = [design_named(greeting.structure) or OTHER for greeting in run.greetings]
    if not any(map(applies, designs)) or ("snapshot" in needs and designs == [OTHER]):
        raise NotRun(f"it does not apply to a structure that claims to be {designs[0].name}")
    for feature in needs.split():
        if feature not in run.greetings[0].features:
            raise NotRun(f"the port does not offer `{feature}`")
    if run.violation:
        raise BrokenFirst(run.violation.rule)


def _part(words: list[str]) -> Part:
    """Once the script is as short as can be, a deletion in it is needed."""
    if "delete" in words:
        return Part.DELETION
    return Part.BACKTRACKING if words[-1:] == ["backtrack"] else Part.PROPAGATION


def _no_subject(settings: Settings) -> Subject:
    return Subject()


def in_process(strategy: Strategy, formulas: int) -> Campaign[Formula]:
    """For a rule that runs the reference itself, on `run.case.content`."""
    source = drawn([strategy], formulas)
    return Campaign(
        _no_subject, FORMULAS, source, lambda subject, case, limits: Run(case, work=20_000)
    )

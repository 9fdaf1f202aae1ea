"""Scripts for a data structure: many short ones from a state machine, and a few long ones."""

from refsat.formats.protocol import Request
from refsat.harness.settings import ByEffort, Settings
from refsat.harness.strategies.scripts.machine import run_machine
from refsat.harness.strategies.scripts.moves import Moves, crowded_literal, long_clause
from refsat.harness.subjects.position import Script

RUNS = ByEffort(30, 300, 3000)
# Of a long clause, and of a crowded list.
SIZES = ByEffort[tuple[int, ...]]((20,), (36, 70, 300), (36, 70, 300, 1000))


def scripts(settings: Settings, deletes: bool, seed: int) -> list[Script]:
    made: list[list[Request]] = []

    def collect(step: Request) -> None:
        if step.word == "reset":
            made.append([])
        made[-1].append(step)

    run_machine(collect, deletes, settings.pick(RUNS), seed)
    for size in settings.pick(SIZES):
        for build in (long_clause, crowded_literal):
            build(Moves(collect, seed + size), size, deletes)
    return list(map(tuple, made))

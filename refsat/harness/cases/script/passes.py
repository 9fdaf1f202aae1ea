"""How a script is made smaller. Each pass offers only legal scripts."""

from collections.abc import Iterable, Sequence

from refsat.formats.protocol import Request
from refsat.harness.engine.case import Shrinking
from refsat.harness.engine.shrink import drop_chunks
from refsat.harness.numbering import used_variables
from refsat.harness.subjects.position import Position, Script


def legal_part(steps: Iterable[Request]) -> Script:
    """A backtrack to a level that is no longer below the current one goes back by one instead."""
    position, script = Position(), []
    for step in steps:
        if step.word == "backtrack":
            step = Request("backtrack", (min(step.numbers[0], position.level - 1),))
        if step.numbers and not position.objection(step):
            position.apply(step)
            script.append(step)
    return tuple(script)


def _literals(step: Request) -> tuple[int, ...]:
    if step.word == "add":
        return step.numbers[1:]
    return step.numbers if step.word in ("decide", "assign") else ()


def _with_literals(step: Request, literals: Iterable[int]) -> Request:
    if step.word == "add":
        return Request("add", (step.numbers[0], *literals))
    return Request(step.word, tuple(literals)) if _literals(step) else step


def drop_steps(shrinker: Shrinking[Script]) -> None:
    drop_chunks(shrinker.best, lambda kept: shrinker.attempt(legal_part(kept)))


def drop_variables(shrinker: Shrinking[Script]) -> None:
    script = shrinker.best

    def keeping(variables: Sequence[int]) -> bool:
        kept = set(variables)
        steps = (_with_literals(s, (x for x in _literals(s) if abs(x) in kept)) for s in script)
        return shrinker.attempt(legal_part(steps))

    drop_chunks(used_variables(map(_literals, script)), keeping)


def drop_literals(shrinker: Shrinking[Script]) -> None:
    script = shrinker.best

    def keeping(places: Sequence[tuple[int, int]]) -> bool:
        kept = set(places)
        steps = (
            _with_literals(step, (x for x in _literals(step) if (index, x) in kept))
            for index, step in enumerate(script)
        )
        return shrinker.attempt(legal_part(steps))

    drop_chunks([(index, x) for index, step in enumerate(script) for x in _literals(step)], keeping)


def merge_levels(shrinker: Shrinking[Script]) -> None:
    """Drop or demote a decision, and keep the later backtracks aimed at the same steps."""
    for index in reversed(range(len(shrinker.best))):
        script = shrinker.best
        if index < len(script) and script[index].word == "decide":
            earlier, later = script[:index], [*map(_one_level_lower, script[index + 1 :])]
            ways = [later, [Request("assign", script[index].numbers), *later]]
            if later and later[0].word == "assign":  # That one may open the level instead.
                ways.append([Request("decide", later[0].numbers), *script[index + 2 :]])
            for way in ways:
                if shrinker.attempt(legal_part([*earlier, *way])):
                    break


def _one_level_lower(step: Request) -> Request:
    if step.word == "backtrack":
        return Request("backtrack", (max(0, step.numbers[0] - 1),))
    return step


def renumber_variables(shrinker: Shrinking[Script]) -> None:
    """From 1, in the order of their first use, and in the sign of that use."""
    names: dict[int, int] = {}
    for step in shrinker.best:
        for literal in _literals(step):
            if literal not in names:
                names[literal] = len(names) // 2 + 1
                names[-literal] = -names[literal]

    def renamed(step: Request) -> Request:
        if step.word == "reset":
            return Request("reset", (max(1, len(names) // 2),))
        return _with_literals(step, (names[x] for x in _literals(step)))

    shrinker.attempt(legal_part(map(renamed, shrinker.best)))


def renumber_clauses(shrinker: Shrinking[Script]) -> None:
    added = sorted({step.numbers[0] for step in shrinker.best if step.word == "add"})

    def renamed(step: Request) -> Request:
        if step.word in ("add", "delete"):
            return Request(step.word, (added.index(step.numbers[0]) + 1, *step.numbers[1:]))
        return step

    shrinker.attempt(legal_part(map(renamed, shrinker.best)))

"""How a sequence of calls is made smaller. A call that its state no longer allows is skipped."""

from collections.abc import Callable, Iterable, Sequence

from refsat.checks.incremental.calls import READS, WITH_LITERALS, Call
from refsat.harness.cases.calls.call_file import Calls
from refsat.harness.cases.calls.factors import queries
from refsat.harness.engine.case import Pass, Shrinking
from refsat.harness.engine.shrink import drop_chunks
from refsat.harness.numbering import new_names, used_variables


def variables_of(calls: Iterable[Call]) -> list[int]:
    return used_variables(call.numbers for call in calls if call.word in WITH_LITERALS)


def renamed(call: Call, name: Callable[[int], int]) -> Call:
    """A literal whose name is 0 goes."""
    if call.word not in WITH_LITERALS:
        return call
    return call._replace(numbers=tuple(filter(None, map(name, call.numbers))))


def _attempt(shrinker: Shrinking[Calls], calls: Iterable[Call]) -> bool:
    """A clause that has lost all its literals goes, unless the failure has an empty one anyway."""
    has_empty = any(call.word == "add" and not call.numbers for call in shrinker.best)
    kept = (c for c in calls if c.numbers or c.word not in WITH_LITERALS or has_empty)
    return shrinker.attempt(tuple(kept))


def drop_extras(shrinker: Shrinking[Calls]) -> None:
    """Whole solvers, and whole sorts of call that a fault may well do without."""
    for solver in {call.solver for call in shrinker.best}:
        _attempt(shrinker, (call for call in shrinker.best if call.solver != solver))
    for words in (("stop",), ("known",), ("release", "signature"), READS):
        *earlier, last = shrinker.best
        _attempt(shrinker, [*(call for call in earlier if call.word not in words), last])


def drop_queries(shrinker: Shrinking[Calls]) -> None:
    calls = shrinker.best
    numbers = queries(calls)

    def keeping(earlier: Sequence[int]) -> bool:
        kept = {0, *earlier, max(numbers)}
        return _attempt(shrinker, (c for c, n in zip(calls, numbers, strict=True) if n in kept))

    drop_chunks(range(1, max(numbers)), keeping)


def drop_calls(shrinker: Shrinking[Calls]) -> None:
    drop_chunks(shrinker.best, lambda kept: _attempt(shrinker, kept))


def drop_literals(*words: str) -> Pass[Calls]:
    def from_those_calls(shrinker: Shrinking[Calls]) -> None:
        calls = shrinker.best

        def keeping(places: Sequence[tuple[int, int]]) -> bool:
            kept: dict[int, list[int]] = {i: [] for i, c in enumerate(calls) if c.word in words}
            for index, literal in places:
                kept[index].append(literal)
            thinned = (
                c._replace(numbers=tuple(kept.get(i, c.numbers))) for i, c in enumerate(calls)
            )
            return _attempt(shrinker, thinned)

        places = [
            (i, x) for i, call in enumerate(calls) if call.word in words for x in call.numbers
        ]
        drop_chunks(places, keeping)

    return from_those_calls


def with_values(calls: Calls, true: set[int]) -> Iterable[Call]:
    rest = (call for call in calls if call.word != "add" or true.isdisjoint(call.numbers))
    return (renamed(call, lambda x: 0 if x in true or -x in true else x) for call in rest)


def fix_variables(shrinker: Shrinking[Calls]) -> None:
    """Give a variable a value: that removes clauses and literals at once."""
    for variable in reversed(variables_of(shrinker.best)):
        for true in (variable, -variable):
            if _attempt(shrinker, with_values(shrinker.best, {true})):
                break


def merge_variables(shrinker: Shrinking[Calls]) -> None:
    """Read a binary clause as an equivalence, and so cut a link out of a chain."""

    def merge(link: Call, kept: int, gone: int) -> None:
        names = {gone: -kept, -gone: kept}
        others = (call for call in shrinker.best if call != link)
        _attempt(shrinker, (renamed(call, lambda x: names.get(x, x)) for call in others))

    for call in shrinker.best:
        is_link = call.word == "add" and len(set(map(abs, call.numbers))) == len(call.numbers) == 2
        if is_link and call in shrinker.best:
            merge(call, *call.numbers)


def join_calls(shrinker: Shrinking[Calls]) -> None:
    for index in reversed(range(1, len(shrinker.best))):
        calls = shrinker.best
        if index < len(calls) and calls[index - 1].solver == calls[index].solver:
            first, second = calls[index - 1 : index + 1]
            if (first.word, second.word) in (("assume", "assume"), ("begin", "add")):
                joined = second._replace(numbers=first.numbers + second.numbers)
                _attempt(shrinker, [*calls[: index - 1], joined, *calls[index + 1 :]])


def renumber(shrinker: Shrinking[Calls]) -> None:
    """Number the solvers and the variables from 1, if the fault allows."""
    solvers = list(dict.fromkeys(call.solver for call in shrinker.best))
    _attempt(shrinker, (c._replace(solver=solvers.index(c.solver) + 1) for c in shrinker.best))
    names = new_names(variables_of(shrinker.best))
    _attempt(shrinker, (renamed(call, names.__getitem__) for call in shrinker.best))

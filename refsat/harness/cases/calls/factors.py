"""What a failure of the interface may need, from the most particular to the most common."""

from collections.abc import Callable

from refsat.checks.incremental.calls import READS, Call
from refsat.harness.cases.calls.call_file import Calls
from refsat.harness.engine.case import Case, Factor
from refsat.harness.failure import Part


def _factor(name: str, without: Callable[[Calls], Calls]) -> Factor[Calls]:
    def is_in(case: Case[Calls]) -> bool:
        return without(case.content) != case.content

    return Factor(name, Part.INTERFACE, is_in, lambda case: case.holding(without(case.content)))


def _without_words(*words: str) -> Callable[[Calls], Calls]:
    """The last call stays, since it is the one at fault."""
    return lambda calls: (*(call for call in calls[:-1] if call.word not in words), *calls[-1:])


def queries(calls: Calls) -> list[int]:
    """For each call, the number of the solve that it belongs to, or 0 if it belongs to none.

    A solve goes together with its assumptions, its stop and the reading of its answer.
    """
    solves, numbers = 0, []
    for call in calls:
        if call.word in READS:
            numbers.append(solves)
        elif call.word in ("assume", "stop", "solve"):
            numbers.append(solves + 1)
        else:
            numbers.append(0)
        if call.word == "solve":
            solves += 1
    return numbers


def _without_earlier_solves(calls: Calls) -> Calls:
    numbers = queries(calls)
    kept = {0, *numbers[-1:]}
    return tuple(call for call, number in zip(calls, numbers, strict=True) if number in kept)


def _without_irregularities(calls: Calls) -> Calls:
    """No clause is empty, no list repeats a variable, and no solver is asked about nothing."""
    regular, assumed = [], dict[int, set[int]]()
    for call in calls:
        seen = assumed.setdefault(call.solver, set()) if call.word == "assume" else set()
        if call.word == "solve":
            assumed.pop(call.solver, None)
        elif call.word in ("add", "assume"):
            distinct = {abs(x): x for x in call.numbers if abs(x) not in seen}
            seen.update(distinct)
            call = call._replace(numbers=tuple(distinct.values()))
        if call.numbers or call.word not in ("add", "assume"):
            regular.append(call)
    if calls and not any(call.word in ("add", "begin", "assume") for call in regular):
        regular.insert(1, Call("add", calls[0].solver, (1, 2)))
    return tuple(regular)


SECOND_SOLVER = _factor(
    "a second solver", lambda calls: tuple(c for c in calls if c.solver == calls[-1].solver)
)
TERMINATE = _factor("the terminate callback", _without_words("terminate", "stop"))
EARLIER_SOLVE = _factor("an earlier call of solve", _without_earlier_solves)
ASSUMPTIONS = _factor("an assumption", _without_words("assume"))
IRREGULAR = _factor(
    "an empty formula or clause, or a variable given twice", _without_irregularities
)
LEARN = _factor("the learn callback", _without_words("learn"))

FACTORS = (SECOND_SOLVER, TERMINATE, LEARN, EARLIER_SOLVE, ASSUMPTIONS, IRREGULAR)

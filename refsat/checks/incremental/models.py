"""Judging what a solver says after it has answered SAT.

`ipasir_val(lit)` is lit if that is true, -lit if it is false, and may be 0 if either will do.
Only what was asked is judged, so a clause is false only once each of its variables was asked for.

>>> state = State(clauses=[(1, -2)])
>>> [breach.message for breach in check_values(state, (1, 2), (0, 2))]
['The model does not satisfy the clause (1 -2): 1 has no value, -2 is false.']
"""

from collections.abc import Container, Iterator, Sequence

from refsat.checks.incremental.breach import Breach, Claim
from refsat.checks.incremental.calls import State
from refsat.checks.notation import SHOWN, shown
from refsat.core.definitions import Literal


def check_range(rule: str, asked: Sequence[Literal], said: Sequence[int]) -> Iterator[Breach]:
    for literal, value in zip(asked, said, strict=True):
        if value not in (literal, -literal, 0):
            message = f"val({literal}) is {value}, and not {literal}, {-literal} or 0."
            yield Breach(rule, message, Claim.IN_RANGE, (literal,))
            return


def check_values(state: State, asked: Sequence[Literal], said: Sequence[int]) -> Iterator[Breach]:
    if odd := list(check_range("values", asked, said)):
        yield from odd
        return
    values: dict[Literal, int] = {}
    for literal, value in zip(asked, said, strict=True):
        if values.setdefault(literal, value) != value:
            message = f"val({literal}) is first {values[literal]} and then {value}."
            yield Breach("values", message, Claim.ONE_VALUE, (abs(literal),))
            return
    yield from _check_signs(values)
    positive = {literal: value for literal, value in values.items() if literal > 0}
    yield from _check_satisfied(state, set(positive.values()), positive)


def _check_signs(values: dict[Literal, int]) -> Iterator[Breach]:
    """Either sign gives the true literal. Some sound libraries negate it, but then always."""
    both = [x for x in values if x > 0 and -x in values and (values[x] or values[-x])]
    right = [x for x in both if values[-x] == values[x]]
    lopsided = [x for x in both if not (values[x] and values[-x])]
    if wrong := lopsided or [x for x in both if values[-x] != values[x]]:
        x = wrong[0]
        message = f"val({x}) is {values[x]}, but val({-x}) is {values[-x]}. They should be equal"
        if right and not lopsided:
            message += f", as val({right[0]}) and val({-right[0]}) are"
        rule = "values" if right or lopsided else "negative-literals"
        yield Breach(rule, f"{message}.", Claim.ONE_VALUE, (x,))


def check_model(state: State, model: Sequence[Literal]) -> Iterator[Breach]:
    true = set(model)
    if clash := next((x for x in model if x > 0 and -x in true), None):
        yield Breach(
            "values", f"The model holds both {clash} and {-clash}.", Claim.ONE_VALUE, (clash,)
        )
    else:
        yield from _check_satisfied(state, true, state.variables)


def _check_satisfied(state: State, true: set[Literal], asked: Container[int]) -> Iterator[Breach]:
    def told(literals: Sequence[Literal]) -> str:
        each = (f"{x} {'is false' if -x in true else 'has no value'}" for x in literals[:SHOWN])
        return ", ".join(each) + (" ..." if len(literals) > SHOWN else "")

    for literal in state.assumed:
        if literal not in true and abs(literal) in asked:
            message = f"The model does not satisfy the assumption {literal}: {told([literal])}."
            yield Breach("model", message, Claim.SOME_TRUE, (literal,))
            return
    for clause in filter(true.isdisjoint, state.clauses):
        if all(abs(x) in asked and -x not in clause for x in clause):
            message = f"The model does not satisfy the clause {shown(clause)}: {told(clause)}."
            yield Breach("model", message, Claim.SOME_TRUE, clause)
            return

"""Judging what the terminate and the learn callback were given during one call.

A learnt clause follows from the clauses alone, without the assumptions: a user may pass it to
another solver. One query tests many at once. It asks for a model in which one of them is false.
"""

from collections.abc import Iterator
from itertools import chain

from refsat.checks.incremental.breach import Breach, Claim, Oracle
from refsat.checks.incremental.calls import Reply, State
from refsat.checks.notation import shown
from refsat.core.definitions import Clause

SAMPLE = 40  # Of a call's learnt clauses, so many of the shortest are tested, and so many more.


def check_callbacks(state: State, reply: Reply, oracle: Oracle) -> Iterator[Breach]:
    data, length = state.learn
    yield from _check_data("terminate", state.terminate, reply.polled)
    yield from _check_data("learn", data, [given for given, _ in reply.learnt])
    learnt = [clause for given, clause in reply.learnt if data and given == data]
    if long := next((clause for clause in learnt if len(clause) > length), None):
        message = f"The learn callback got {shown(long)}, though the length asked is {length}."
        yield Breach("learnt-length", message, Claim.CALLBACKS)
    elif learnt:
        yield from _check_follow(state, learnt, oracle)


def _check_data(callback: str, latest: int, given: list[int]) -> Iterator[Breach]:
    if given and not latest:
        message = f"A {callback} callback was called, though this solver has none set."
        yield Breach("callbacks", message, Claim.CALLBACKS)
    elif wrong := [data for data in given if data != latest]:
        message = f"The {callback} callback got the data {wrong[0]}, but was set with {latest}."
        yield Breach("callbacks", message, Claim.CALLBACKS)


def _check_follow(state: State, learnt: list[Clause], oracle: Oracle) -> Iterator[Breach]:
    learnt = sorted(dict.fromkeys(learnt), key=len)
    learnt = learnt[:SAMPLE] + learnt[SAMPLE :: 1 + len(learnt) // SAMPLE]
    variables = sorted(state.variables.union(map(abs, chain(*learnt))))
    selectors = range(max(variables, default=0) + 1, max(variables, default=0) + 1 + len(learnt))
    falsify = [(-s, -x) for s, clause in zip(selectors, learnt, strict=True) for x in clause]
    if (found := oracle([*state.clauses, *falsify, tuple(selectors)])).satisfiable:
        true = set(found.model)
        model = tuple(v if v in true else -v for v in variables)
        clause = next(filter(set(model).isdisjoint, learnt))
        message = (
            f"The learn callback got {shown(clause)}, which is false in {shown(model)},"
            " a model of the clauses."
        )
        yield Breach("learnt-follows", message, Claim.SATISFIED, model)

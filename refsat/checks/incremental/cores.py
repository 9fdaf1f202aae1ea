"""Judging what a solver says after it has answered UNSAT.

A core is some of the assumptions, and is unsatisfiable with the clauses. It need not be minimal.
An assumption that was not asked about counts as part of it.
"""

from collections.abc import Iterator, Sequence

from refsat.checks.incremental.breach import Breach, Claim, Oracle
from refsat.checks.incremental.calls import State
from refsat.checks.notation import shown
from refsat.core.definitions import Literal


def check_failed(
    state: State, asked: Sequence[Literal], said: Sequence[int], oracle: Oracle
) -> Iterator[Breach]:
    flags: dict[Literal, int] = {}
    for literal, flag in zip(asked, said, strict=True):
        if flag not in (0, 1):
            yield Breach(
                "values", f"failed({literal}) is {flag}, not 0 or 1.", Claim.FLAG, (literal,)
            )
            return
        flags[literal] = flag
    yield from check_core(state, [x for x in state.assumed if flags.get(x, 1)], oracle)


def check_core(state: State, core: Sequence[Literal], oracle: Oracle) -> Iterator[Breach]:
    assumed, kept = dict.fromkeys(state.assumed), dict.fromkeys(core)
    if strangers := [x for x in kept if x not in assumed]:
        message = f"The core holds {strangers[0]}, but the assumptions are {shown(assumed)}."
        cause = "the final conflict clause, not negated" if -strangers[0] in assumed else ""
        yield Breach("core-assumed", message, Claim.ONLY, tuple(assumed), cause)
    elif len(kept) < len(assumed) and (found := oracle(state.query(tuple(kept)))).satisfiable:
        true = set(found.model)
        message = (
            f"Of the assumptions {shown(assumed)}, the core is {shown(kept)}."
            f" With the clauses it has a model, {shown(found.model)}."
        )
        # That model satisfies the other assumptions, so every core holds one of these.
        yield Breach("core", message, Claim.SOME_FAILED, tuple(x for x in assumed if x not in true))

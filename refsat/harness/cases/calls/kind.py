"""What the engine needs to know about sequences of calls."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from refsat.core.random import SplitMix64
from refsat.harness.cases.calls import passes
from refsat.harness.cases.calls.call_file import CALLS, Calls, calls_text, read_calls
from refsat.harness.cases.calls.factors import FACTORS
from refsat.harness.cases.calls.passes import variables_of, with_values
from refsat.harness.engine.case import Case, CaseKind, Scale
from refsat.harness.wording import counted


class CallSequences(CaseKind[Calls]):
    noun, file = "call", CALLS
    factors = FACTORS
    last_passes = (passes.drop_extras, passes.renumber)
    # The literals of `failed` stay, since those not asked about would count as part of the core.
    passes = (
        passes.drop_extras,
        passes.drop_queries,
        passes.drop_calls,
        passes.drop_literals("assume"),
        passes.fix_variables,
        passes.drop_literals("add", "begin"),
        passes.join_calls,
        passes.merge_variables,
        passes.drop_literals("val", "peek"),
    )

    def size(self, content: Calls) -> tuple[int, ...]:
        return (sum(1 + len(call.numbers) for call in content),)

    def text(self, case: Case[Calls]) -> str:
        return calls_text(case.content)

    def load(self, folder: Path, saved: dict[str, Any]) -> Calls:
        return read_calls(str(folder / CALLS))

    def extent(self, content: Calls) -> str:
        return counted(len(variables_of(content)), "variable")

    def scales(self, content: Calls) -> Iterator[Scale]:
        """Ever fewer variables are left out, with all their clauses."""
        random, variables = SplitMix64(0), variables_of(content)
        while True:
            yield Scale(len(variables), partial(_with_only, content, variables[:]))
            random.shuffle(variables)


SEQUENCES = CallSequences()


def _with_only(calls: Calls, variables: list[int], count: int) -> Calls:
    return tuple(with_values(calls, {sign * v for v in variables[count:] for sign in (1, -1)}))

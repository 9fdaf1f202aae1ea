"""What the engine needs to know about formulas."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, partial
from itertools import count
from pathlib import Path
from typing import Any

from refsat.core.definitions import Formula, Literal
from refsat.core.errors import InputError
from refsat.core.random import SplitMix64
from refsat.families.classes import i_class, pc_class
from refsat.families.counting import sgen_unsat
from refsat.families.pigeonhole import pigeonhole
from refsat.formats.dimacs import dimacs_text
from refsat.harness.cases.formula import passes
from refsat.harness.cases.formula.factors import IRREGULARITIES
from refsat.harness.engine.case import Case, CaseKind, Scale
from refsat.harness.engine.case_file import CASE
from refsat.harness.errors import Unchecked
from refsat.harness.numbering import compact, renumbered, used_variables
from refsat.harness.oracles import planted_verdict, truth_of
from refsat.harness.strategies.building import plain, signed
from refsat.harness.strategies.random import at_the_brink
from refsat.harness.wording import counted


class Formulas(CaseKind[Formula]):
    noun, file = "clause", "formula.cnf"
    factors = IRREGULARITIES
    last_passes = (passes.renumber,)
    passes = (
        passes.drop_clauses,
        passes.renumber,
        passes.fix_variables,
        passes.drop_literals,
        passes.merge_variables,
    )

    def size(self, content: Formula) -> tuple[int, ...]:
        return sum(map(len, content)) + len(content), content.variables

    def text(self, case: Case[Formula]) -> str:
        return (case.layout or dimacs_text)(case.content)

    def fields(self, content: Formula) -> dict[str, Any]:
        return {"variables": content.variables, "clauses": content.clauses}

    def load(self, folder: Path, saved: dict[str, Any]) -> Formula:
        try:
            if "clauses" not in saved:
                raise InputError("the field `clauses` is missing")
            return Formula(saved["clauses"], saved.get("variables", 0))
        except InputError as error:
            raise InputError(f"{folder / CASE}: {error}") from None

    def extent(self, content: Formula) -> str:
        return counted(content.variables, "variable")

    def hardness(self, content: Formula) -> tuple[int, ...]:
        """A solver that cannot refute one formula in time may still find a larger one's model."""
        return int(planted_verdict(content) is False), content.variables

    def scales(self, content: Formula) -> Iterator[Scale]:
        """Ever fewer variables are given a value. The unit clauses that values leave may decide
        everything, so every other scale drops the clauses of those variables instead."""
        random, used = SplitMix64(0), used_variables(content)
        if unused := sorted(set(range(1, content.variables + 1)) - set(used)):
            yield Scale(len(unused), lambda step: renumbered(content, used + unused[:step]))
        values = [signed(random, variable) for variable in used]
        with suppress(Unchecked):
            values = truth_of(content).model or values
        while True:
            yield Scale(len(values), partial(_with_values, content, values[:], (1,)))
            random.shuffle(values)
            yield Scale(len(values), partial(_with_values, content, values[:], (1, -1)))

    def copies(self, content: Formula) -> Iterator[Formula]:
        """In other orders and with other signs. Each variable keeps its number."""
        for seed in count():
            random = SplitMix64(seed)
            signs = [random.choice((1, -1)) for _ in range(min(content.variables, 1000) + 1)]
            clauses = [[x * signs[abs(x) % len(signs)] for x in c] for c in i_class(content, seed)]
            yield Formula(clauses, content.variables)

    def ordinary(self) -> list[Formula]:
        return _ordinary()

    def stand_ins(self, content: Formula) -> Iterable[Formula]:
        """A fault that needs hundreds of conflicts can hardly be shrunk clause by clause."""
        smaller = self.size(content)[0] * 2 // 3
        return [formula for formula in _small_and_hard() if self.size(formula)[0] < smaller]


FORMULAS = Formulas()


def _with_values(
    formula: Formula, values: list[Literal], signs: tuple[int, ...], free: int
) -> Formula:
    true = {sign * literal for literal in values[free:] for sign in signs}
    return compact(Formula(filter(None, passes.simplified(formula, true))))


@cache
def _ordinary() -> list[Formula]:
    """Half of the small ones are satisfiable. The hard ones reach restarts and deletion."""
    random, small = SplitMix64(1), []
    for place in range(48):
        widths = random.choice(((2, 3, 3), (2, 3, 4, 5), (3,), (3, 3, 3, 4, 7)))
        variables, satisfiable = 4 + place * 2 // 3, place % 2 == 0
        small.append(plain(at_the_brink(random, variables, widths, satisfiable), satisfiable))
    return small + _small_and_hard()[:10]


@cache
def _small_and_hard() -> list[Formula]:
    """These take as many conflicts for their size as any formulas known."""
    hard = [*map(pigeonhole, (4, 5, 6)), *(sgen_unsat(size, 0) for size in (17, 25, 33, 37, 41))]
    return sorted((pc_class(one, seed) for one in hard for seed in range(2)), key=FORMULAS.size)

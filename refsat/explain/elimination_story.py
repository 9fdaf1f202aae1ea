"""The events of a search that simplifies, in words: those of `fast`, or of a trace of version 2.

`Keep` and `Weaken` are rules of Järvisalo, Heule and Biere, "Inprocessing Rules". The other steps
are those of Eén and Biere.
"""

from refsat.core.definitions import Clause, Literal
from refsat.core.elimination_events import (
    Eliminate,
    Extend,
    Keep,
    Simplify,
    Strengthen,
    Subsume,
    Weaken,
)
from refsat.core.events import Event, Forget, Resolve
from refsat.explain.notation import assigned, counted, listed, literal
from refsat.explain.search_story import SearchStory


class EliminationStory(SearchStory):
    def __init__(self) -> None:
        super().__init__()
        self.eliminated = Eliminate(0, [], [], 0)  # The latest.
        self.weakened: dict[frozenset[Literal], int] = {}  # The number of each.

    def as_told(self, event: Event) -> Event:
        """`fast` deletes the clauses of an eliminated variable, but its model must satisfy them."""
        if isinstance(event, Forget) and event.number in self.eliminated.clauses:
            variable = self.eliminated.variable
            mending_first = sorted(event.clause, key=lambda x: abs(x) != variable)
            return Weaken(event.number, tuple(mending_first))
        return event

    def line(self, event: Event) -> tuple[int, str]:
        match event:
            case Simplify(propagations):
                self.levels = [[]]
                work = counted(propagations, "propagation")
                return 0, f"simplify, after {work} (see the option patience)"
            case Subsume(number, literals, other):
                return 0, f"{self.numbered(number, literals)} subsumes {self.name(other)}"
            case Strengthen(number, literals, other, lost):
                by = self.numbered(number, literals)
                return 0, f"{by} strengthens {self.name(other)}, which loses {literal(lost)}"
            case Eliminate():
                self.eliminated = event
                return 0, self._elimination(event)
            case Resolve(number, literals, antecedents):
                added = self.numbered(number, literals)
                return 0, f"add {added}, by resolution from {listed(antecedents, self.name)}"
            case Keep(number, literals):
                kept = self.numbered(number, literals)
                return len(self.levels) - 1, f"keep {kept}: the formula may now depend on it"
            case Weaken(number, literals):
                self.weakened[frozenset(literals)] = number
                gone = self.numbered(number, literals)
                mend = f"a model that falsifies it will get {assigned(literals[0])}"
                return len(self.levels) - 1, f"weaken {gone}: it goes, and {mend}"
            case Extend(true, needy):
                return 0, f"extend the model: {assigned(true)}, since {self._need(true, needy)}"
        return super().line(event)

    def _need(self, true: Literal, needy: Clause | None) -> str:
        if not needy:
            return f"no clause needs {assigned(-true)}"
        return f"the weakened {self.numbered(self.weakened[frozenset(needy)], needy)} needs it"

    def _elimination(self, event: Eliminate) -> str:
        start = f"eliminate {literal(event.variable)}"
        if not event.clauses:
            return f"{start}, which is left in no clause"
        if event.gate:
            start += f", the output of the gate {listed(event.gate, self.name)}"
        replacement = {0: "no resolvent replaces", 1: "1 resolvent replaces"}.get(
            event.resolvents, f"{event.resolvents} resolvents replace"
        )
        return f"{start}: {replacement} {listed(event.clauses, self.name)}"

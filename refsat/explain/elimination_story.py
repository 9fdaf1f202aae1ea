"""The events of `fast` in words: those of a search, and those of Eén and Biere's simplification."""

from refsat.core.elimination_events import Eliminate, Extend, Simplify, Strengthen, Subsume
from refsat.core.events import Event, Resolve
from refsat.explain.notation import assigned, clause, counted, listed, literal
from refsat.explain.search_story import SearchStory


class EliminationStory(SearchStory):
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
                return 0, self._elimination(event)
            case Resolve(number, literals, antecedents):
                added = self.numbered(number, literals)
                return 0, f"add {added}, by resolution from {listed(antecedents, self.name)}"
            case Extend(true, needy):
                why = f"{clause(needy)} needs it" if needy else f"no clause needs {assigned(-true)}"
                return 0, f"extend the model: {assigned(true)}, since {why}"
        return super().line(event)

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

"""The events of a backtrack search in words (Lynce and Marques-Silva, §2 and §3)."""

from refsat.core.definitions import Literal
from refsat.core.events import Backtrack, Conflict, Decide, Event, Forget, Imply, Learn, Reverse
from refsat.explain.notation import assigned, listed, literal
from refsat.explain.story import Story


class SearchStory(Story):
    def __init__(self) -> None:
        super().__init__()
        self.levels: list[list[Literal]] = [[]]  # The true literals of each.
        self.in_conflict = False

    def line(self, event: Event) -> tuple[int, str]:
        text = self._text(event)
        return len(self.levels) - 1, text

    def _text(self, event: Event) -> str:
        match event:
            case Decide(true):
                self.levels.append([])
                return f"{self._assign(true)}, a decision"
            case Imply(true, number, clause):
                return f"{self._assign(true)}, implied by {self.numbered(number, clause)}"
            case Reverse(true):
                return f"{self._assign(true)}, since the decision {assigned(-true)} has failed"
            case Conflict(number, clause):
                self.in_conflict = True
                level = len(self.levels) - 1
                return f"conflict @{level}: {self.numbered(number, clause)} is unsatisfied"
            case Learn(number, clause):
                uip = assigned(-clause[0], len(self.levels) - 1)
                return f"record {self.numbered(number, clause)}; the first UIP is {uip}"
            case Forget(number, clause):
                return f"delete {self.numbered(number, clause)}"
            case Backtrack(level):
                freed = [abs(true) for undone in self.levels[level + 1 :] for true in undone]
                del self.levels[level + 1 :]
                action = "backtrack to" if self.in_conflict else "restart from"
                self.in_conflict = False
                return f"{action} @{level}, freeing {listed(freed, literal)}"
        raise TypeError(f"a backtrack search has no event {event}")

    def _assign(self, true: Literal) -> str:
        self.levels[-1].append(true)
        return assigned(true, len(self.levels) - 1)

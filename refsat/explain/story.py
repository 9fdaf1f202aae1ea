"""What the narrators share: each tells an event as a line, and notes the clauses that it names."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from refsat.core.definitions import Clause
from refsat.core.events import Event
from refsat.explain.notation import name, numbered


class Line(NamedTuple):
    depth: int  # Of indentation.
    text: str
    clauses: tuple[int, ...]  # The numbers of those that the text names, in its order.


class Story(ABC):
    def __init__(self) -> None:
        self.named: list[int] = []  # In the line that is being written.

    def tell(self, event: Event) -> Line:
        self.named = []
        depth, text = self.line(self.as_told(event))
        return Line(depth, text, tuple(dict.fromkeys(self.named)))

    def as_told(self, event: Event) -> Event:
        """The event itself, unless earlier ones have given it a more exact meaning."""
        return event

    @abstractmethod
    def line(self, event: Event) -> tuple[int, str]:
        """A depth of indentation, and a text that names clauses only by the two methods below."""

    def name(self, number: int) -> str:
        self.named.append(number)
        return name(number)

    def numbered(self, number: int, literals: Clause) -> str:
        self.named.append(number)
        return numbered(number, literals)

"""A port is whatever answers the protocol's requests. This one is a Python structure, in process.

>>> from refsat.structures import structure_named
>>> port = LocalPort(structure_named("WL"))
>>> for request in [("reset", (2,)), ("add", (1, 1, 2)), ("decide", (-1,))]:
...     reply = port.ask(Request(*request))
>>> port.greeting, reply.report
(Greeting(structure='WL', features=('delete', 'snapshot', 'accuracy')), [(1, 2)])
"""

from abc import ABC, abstractmethod

from refsat.formats.protocol import Greeting, Reply, Request
from refsat.harness.engine.case import Limits
from refsat.structures.assignment import Assignment
from refsat.structures.interface import Structure, StructureFactory

Environment = tuple[str, ...]
USUAL = Limits(seconds=10)


class Port(ABC):
    greeting: Greeting

    @abstractmethod
    def ask(self, request: Request, limits: Limits = USUAL, environment: Environment = ()) -> Reply:
        """Make a legal request. Only a port in another process has limits and an environment."""

    def stop(self) -> None:  # noqa: B027
        """Let go of everything. The next request finds the port newly started."""


class LocalPort(Port):
    """Its features are those methods of `Structure` that the structure has of its own."""

    def __init__(self, factory: StructureFactory) -> None:
        self.factory = factory
        self._reset(1)
        structure = self.structure
        offered = {
            "delete": hasattr(structure, "delete"),
            "snapshot": hasattr(structure, "snapshot") and structure.snapshot() is not None,
            "accuracy": getattr(type(structure), "claim", Structure.claim) is not Structure.claim,
        }
        name = getattr(structure, "name", Structure.name)
        self.greeting = Greeting(name, tuple(filter(offered.get, offered)))

    def _reset(self, variables: int) -> None:
        self.assignment = Assignment(variables)
        self.structure = self.factory(self.assignment)
        self.numbers: dict[int, None] = {}

    def ask(self, request: Request, limits: Limits = USUAL, environment: Environment = ()) -> Reply:
        structure, assignment = self.structure, self.assignment
        match request:
            case ("snapshot", _):
                return Reply(snapshot=structure.snapshot())
            case ("accuracy", _):
                return Reply(claims={n: told for n in self.numbers if (told := structure.claim(n))})
            case ("decide" | "assign", (literal,)):
                if request.word == "decide":
                    assignment.open_level()
                assignment.assign(literal)
                return Reply(report=structure.assign(literal))
            case ("backtrack", (level,)):
                structure.backtrack(assignment.backtrack(level))
            case ("add", (number, *literals)):
                structure.add(number, tuple(literals))
                self.numbers[number] = None
            case ("delete", (number,)):
                structure.delete(number)
                del self.numbers[number]
            case ("reset", (variables,)):
                self._reset(variables)
            case ("hello", _):
                return Reply(greeting=self.greeting)
        return Reply()

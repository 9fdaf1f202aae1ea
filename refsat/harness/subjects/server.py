"""A foreign process that answers request after request, and is started again whenever it ends."""

import sys
from collections.abc import Callable, Sequence

from refsat.harness.engine.case import Limits
from refsat.harness.errors import Unusable
from refsat.harness.subjects import python_host
from refsat.harness.subjects.command import cannot_start
from refsat.harness.subjects.leash import Child, Ending

MAX_CHILDREN = 32
START_SECONDS = 60


class Server:
    """A process cannot change its environment, so there is one for each that is in use.

    `greet` is given each new process, and raises `Unusable` if that is not fit for requests.
    """

    def __init__(self, argv: Sequence[str], greet: Callable[[Child], None]) -> None:
        self.argv, self.greet = argv, greet
        self.children: dict[tuple[str, ...], Child] = {}  # The one last used comes last.

    def child(self, environment: tuple[str, ...] = ()) -> Child:
        child = self.children.pop(environment, None)
        if child is None or child.closed:
            try:
                child = Child(self.argv, environment)
            except OSError as error:
                raise Unusable(cannot_start(self.argv[0], error), 2) from None
            self.greet(child)
        self.children[environment] = child
        if len(self.children) > MAX_CHILDREN:
            self.children.pop(next(iter(self.children))).close()
        return child

    def stop(self) -> None:
        for child in self.children.values():
            child.close()


def python_command(role: str, *arguments: str) -> list[str]:
    """The command that hosts foreign Python. `role` is a module with a function `load`."""
    return [sys.executable, "-P", "-m", python_host.__name__, role, *arguments]


def await_loading(name: str, child: Child, explained: Callable[[str], str] = str) -> None:
    """A host says `done` once it has loaded the subject, or else ends with the reason."""
    ending: Ending = child.exchange(
        b"", lambda said: said.endswith(b"done\n"), Limits(START_SECONDS)
    )
    if child.closed:
        said = ending.stderr.decode(errors="replace").strip()[-500:]
        why = f"it {ending.account}" if ending.termination else explained(said)
        raise Unusable(f"cannot load {name}: {why or 'it ended the process'}", 2)

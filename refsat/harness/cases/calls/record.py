"""What was called and what came back, up to one broken promise."""

from dataclasses import dataclass

from refsat.checks.incremental.breach import Breach
from refsat.checks.incremental.calls import Reply, Solvers, State
from refsat.harness.cases.calls.call_file import Calls
from refsat.harness.engine.case import Run


@dataclass(kw_only=True)
class Record(Run[Calls]):
    replies: list[Reply]
    limit: float  # The seconds after which a call counts as hung.
    breach: Breach | None = None  # If there is one, the last call is at fault.
    stderr: bytes = b""

    def state(self) -> State:
        """Of the solver at fault, after the last call, or before it if that releases it."""
        solvers, state = Solvers(), None
        for call, reply in zip(self.case.content, self.replies, strict=True):
            state = solvers.get(call.solver)
            solvers.apply(call, reply)
        return state or State()

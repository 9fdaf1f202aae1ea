"""What the trace judge knows of the first illegal step, as facts that a program can read."""

from typing import NamedTuple

from refsat.checks.steps.kinds import Kind, Technique
from refsat.core.definitions import Clause
from refsat.core.errors import Violation


class Origin(NamedTuple):
    """Where a clause came from. One of the two is 0."""

    number: int  # Its number in the input.
    line: int  # The line that learnt it.


class IllegalStep(Violation):
    """`clause` is the one at fault: a clause that was passed over, or else the line's own.

    `story` has up to three sentences on how the step came about, each of which the trace shows.
    """

    def __init__(
        self,
        rule: str,
        message: str,
        kind: Kind,
        clause: Clause | None = None,
        origin: Origin | None = None,
        story: tuple[str, ...] = (),
    ) -> None:
        super().__init__(rule, message, kind.cause)
        self.args = rule, message, kind  # Pickle calls the class with these, then sets the rest.
        self.kind, self.clause, self.origin, self.story = kind, clause, origin, story
        self.line = 0  # It stays 0 if the ending is at fault.
        self.was_interrupted = False  # Whether a conflict cut short a visit to the clause.
        self.technique: Technique | None = None  # One that would explain the step.

    def in_full(self) -> str:
        """The message, the story and any advice, each on lines of its own."""
        advice = [self.technique.advice] if self.technique else []
        return "\n".join([self.message, *self.story, *advice])

"""The bounds that turn a formula too wide for tts into the answer unknown.

>>> Limits(Deadline(0)).check_time()
Traceback (most recent call last):
refsat.tts.limits.LimitReached
"""

from dataclasses import dataclass, field

from refsat.core.results import Deadline

NODE_LIMIT = 1_000_000
MEMO_LIMIT = 4_000_000
LARGER_MEMO_LIMIT = 8_000_000  # For tts2, which may take up to 1 GB.


class LimitReached(Exception):
    """Any stage may raise it."""


@dataclass(frozen=True)
class Limits:
    deadline: Deadline = field(default_factory=Deadline)
    nodes: int = NODE_LIMIT  # In one sub-problem's tree, before minimisation.
    memo: int = MEMO_LIMIT  # Nodes and literals in all that one sub-problem's walk records.

    def check_time(self) -> None:
        if self.deadline.passed():
            raise LimitReached


DEFAULT_LIMITS = Limits()

"""Search restarts on a growing limit (Lynce and Marques-Silva, §3.2; CQuest, §2.3).

Invariant: the limit grows with each restart, so in the end one run is long enough to finish.

Departure: the papers count backtracks. We count conflicts, each of which causes one.

>>> restarts = GrowingRestarts(limit=2, growth=1)
>>> for conflict in range(1, 10):
...     restarts.recorded(Diagnosis((1,), [], [], set()))
...     if restarts.due():
...         print(conflict)
2
5
9
"""

from refsat.cdcl.analysis import Diagnosis


class Restarts:
    """What the search asks of a restart policy. This one never restarts."""

    def recorded(self, diagnosis: Diagnosis) -> None:
        """A conflict was analysed."""

    def due(self) -> bool:
        """Whether to restart now. The search always obeys."""
        return False


class GrowingRestarts(Restarts):
    def __init__(self, limit: int, growth: int) -> None:
        self.limit, self.growth = limit, growth
        self.conflicts = 0  # Since the last restart.

    def recorded(self, diagnosis: Diagnosis) -> None:
        self.conflicts += 1

    def due(self) -> bool:
        if self.conflicts < self.limit:
            return False
        self.conflicts = 0
        self.limit += self.growth
        return True

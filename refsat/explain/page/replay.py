"""What the page needs of each method: the values at each step, and the data of its own panels."""

from abc import ABC, abstractmethod
from typing import Any

from refsat.explain.page.recording import Recording
from refsat.explain.trail import Trail

# A few sentences on why a step is taken. A number among them is a link to that step.
Because = list[str | int]


class Replay(ABC):
    landmark: str  # What the buttons that skip ahead and back look for.

    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.trail = Trail()  # The values under which the clauses are shown.

    def follow(self, index: int) -> None:
        """Carry out this step. Every step from the start is followed, in order."""
        self.trail.follow(self.recording.steps[index].event)

    @abstractmethod
    def step_data(self, index: int) -> dict[str, Any]:
        """For a step that is shown. It has just been followed, unless it is illegal."""

    def data(self) -> dict[str, Any]:
        """For the whole page, after the last step."""
        return {}

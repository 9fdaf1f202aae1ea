"""The replay of a backtrack search, which draws an implication graph at each conflict."""

from typing import Any

from refsat.core.events import Backtrack, Conflict, Learn
from refsat.explain.page.conflict import conflict_drawing
from refsat.explain.page.replay import Replay


class SearchReplay(Replay):
    landmark = "conflict"

    def step_data(self, index: int) -> dict[str, Any]:
        event = self.recording.steps[index].event
        if isinstance(event, Conflict):
            graph = conflict_drawing(self.trail, event, *self._aftermath(index))
            return {"kind": "conflict", "landmark": True, "graph": graph}
        if isinstance(event, Learn | Backtrack):
            return {"kind": "aftermath"}  # The graph of the conflict before it stays in view.
        return {}

    def _aftermath(self, conflict: int) -> tuple[Learn | None, Backtrack | None]:
        """A trace may have these two in either order."""
        recorded, backtrack = None, None
        for step in self.recording.steps[conflict + 1 : conflict + 3]:
            if isinstance(step.event, Learn):
                recorded = recorded or step.event
            elif isinstance(step.event, Backtrack):
                backtrack = backtrack or step.event
            else:
                break
        return recorded, backtrack

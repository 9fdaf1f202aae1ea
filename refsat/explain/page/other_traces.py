"""The traces of the local searches and of tts, read back into events. Nothing is judged here.

>>> lines = OtherTrace.starting_with("start 1 -2 0", Formula([[1, 2]]))
>>> [lines.step(text).text for text in ("start 1 -2 0", "flip 2", "flop 2")]
['A is drawn at random: x1 = 1, x2 = 0', 'flip to x2 = 1', 'flop 2']
"""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from itertools import takewhile
from types import ModuleType
from typing import Any

from refsat.core import tree_events, walk_events
from refsat.core.definitions import Formula
from refsat.core.events import Event, Resolve
from refsat.explain.page.recording import Method, Step
from refsat.explain.story import Story
from refsat.explain.tree_story import TreeStory
from refsat.explain.walk_story import WalkStory


def _kinds(module: ModuleType) -> dict[str, Any]:
    return {name.lower(): kind for name, kind in vars(module).items() if is_dataclass(kind)}


def _event(kind: Any, numbers: Iterator[int]) -> Event:
    """The inverse of `trace_line`. A list ends at a 0, but the last may hold counts of 0 too."""
    values: list[Any] = []
    for field in fields(kind):
        if field.type is int:
            values.append(next(numbers))
        elif field is fields(kind)[-1]:
            values.append(tuple(numbers)[:-1])
        else:
            values.append(tuple(takewhile(bool, numbers)))
    event: Event = kind(*values)
    return event


class OtherTrace:
    def __init__(self, method: Method, kinds: dict[str, Any], story: Story) -> None:
        self.method, self.kinds, self.story = method, kinds, story

    @classmethod
    def starting_with(cls, text: str, formula: Formula) -> "OtherTrace | None":
        """None if that first line is of neither kind."""
        word = text.partition(" ")[0]
        if word == "start":
            return cls(Method.WALK, _kinds(walk_events), WalkStory(formula))
        if word in ("tautology", "unit", "empty", "pure", "part"):
            return cls(Method.TREE, _kinds(tree_events) | {"resolve": Resolve}, TreeStory(formula))
        return None

    def step(self, text: str) -> Step:
        """A line that makes no sense here is only quoted."""
        word, *rest = text.split()
        try:
            event = _event(self.kinds[word], map(int, rest))
            depth, told, clauses = self.story.tell(event)
        except (LookupError, ValueError, StopIteration):
            return Step(None, text)
        return Step(event, told, depth, clauses)

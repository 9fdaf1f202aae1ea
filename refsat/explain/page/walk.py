"""The replay of a local search (Li, Stallmann and Brglez, Figure 1).

During a period of UnitWalk the clauses are shown under the substituted values alone, which makes
them the reduced formula G. Under WalkSAT they are shown under the whole assignment A.
"""

from typing import Any

from refsat.core.definitions import Literal
from refsat.core.events import Event
from refsat.core.walk_events import Clash, Flip, Keep, Kick, Period, Pick, Repair, Start, Stint
from refsat.explain.notation import assigned, clause, counted, listed, literal, name, numbered
from refsat.explain.page.recording import Recording
from refsat.explain.page.replay import Because, Replay
from refsat.explain.reduction import Reduction
from refsat.explain.trail import Trail


class WalkReplay(Replay):
    landmark = "flip"

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.g = Reduction(recording.formula)
        self.a = Trail()  # Every value that A has had.
        self.tops: list[int] = []  # Of `a`, at the steps that are shown.
        self.period: dict[str, Any] = {}  # The present one, as the page needs it.
        self.periods: dict[int, dict[str, Any]] = {}  # Those that are shown, by their first step.

    def follow(self, index: int) -> None:
        event, g, trail = self.recording.steps[index].event, self.g, self.trail
        trail.changed = []
        if event is None and index <= self.recording.count():  # A line that cannot be read.
            return
        waiting, source = g.variable, g.source
        g.follow(event)
        if g.in_period and waiting and not isinstance(event, Clash | Flip):
            trail.assign(g.a.get(waiting, waiting), "π" if source is None else name(source))
        match event:
            case Start(literals):
                for true in literals:
                    self.a.assign(true, "")
                self._show_under(literals)
            case Period(_, permutation):
                self.period = {"step": index, "order": permutation, "top": self.a.top}
                self._show_under(())
            case Stint():
                self._show_under(tuple(g.a.values()))
            case Flip(true):
                self.a.assign(true, "flipped")
                if not g.in_period:
                    trail.assign(true, "")

    def _show_under(self, values: tuple[Literal, ...]) -> None:
        self.trail.backtrack(-1)
        self.trail.level = 0
        for true in values:
            self.trail.assign(true, "")

    def step_data(self, index: int) -> dict[str, Any]:
        event = self.recording.steps[index].event
        self.tops.append(self.a.top)
        shown: dict[str, Any] = {"walk": {"a": self.a.top, "variable": self._variable(event)}}
        if self.g.in_period:
            self.periods[self.period["step"]] = self.period
            shown["walk"]["period"] = self.period["step"]
        if not self.recording.is_faulty(index):
            shown["because"] = self._because(event, self.recording.steps[index - 1].event)
        kind = "conflict" if isinstance(event, Clash) else ""
        return shown | {"kind": kind, "landmark": isinstance(event, Flip)}

    def data(self) -> dict[str, Any]:
        return {"a": self.a.entries_under(self.tops), "periods": self.periods}

    def _variable(self, event: Event | None) -> int:
        """The one that the step is about, or 0."""
        if isinstance(event, Pick | Keep | Flip):
            return abs(event.literal)
        return event.variable if isinstance(event, Clash | Kick) else 0

    def _because(self, event: Event | None, before: Event | None) -> Because:
        match event, before:
            case Period(), _:
                return ["No variable is substituted yet. A keeps the values that it had."]
            case Keep(true), _:
                return [f"{literal(abs(true))} is the first variable of π not yet substituted."]
            case Pick(unit), _:
                return self._origin(unit)
            case Clash(), _:
                return ["No value suits both units, so A is not flipped. One clause will be empty."]
            case Flip(true), Pick(unit) if unit == true:
                flip = f" A had {assigned(-true)}, and G has no opposite unit, so that is flipped."
                return [*self._origin(unit), flip]
            case Flip(), Kick():
                return [
                    "No clause asks for this flip. The period left an empty clause in G and"
                    " flipped nothing, so a variable that is drawn at random is flipped."
                ]
            case Flip(true), Repair(_, literals, breaks) if true in literals:
                return [_choice(breaks[literals.index(true)], min(breaks))]
            case Repair(), _:
                return ["A flip breaks each clause in which it falsifies the only true literal."]
        return []

    def _origin(self, unit: Literal) -> Because:
        if not self.g.source:
            return []
        literals = self.g.occurrences.clauses[self.g.source]
        source = numbered(self.g.source, literals)
        if lost := [-x for x in dict.fromkeys(literals) if x != unit]:
            substituted = f"This period has substituted {listed(lost, assigned)}"
            return [f"{substituted}, so all that is left of {source} is {clause((unit,))}."]
        return [f"{source} is a unit clause of the formula itself."]


def _choice(breaks: int, fewest: int) -> str:
    if not breaks:
        return "This flip breaks no clause, and WalkSAT always prefers such a flip."
    cost = f"This flip breaks {counted(breaks, 'clause')}"
    if breaks == fewest:
        return f"{cost}, and no other flip in the drawn clause breaks fewer."
    return f"{cost}, and another breaks only {fewest}. It is noise: WalkSAT chose it at random."

"""The events of a local search in words (Li, Stallmann and Brglez, Figure 1)."""

from refsat.core.definitions import Formula, Literal
from refsat.core.events import Event
from refsat.core.walk_events import Clash, Flip, Keep, Kick, Period, Pick, Repair, Start, Stint
from refsat.explain.notation import UNKNOWN_CLAUSE, assigned, clause, counted, listed, literal
from refsat.explain.reduction import Reduction
from refsat.explain.story import Story


class WalkStory(Story):
    def __init__(self, formula: Formula) -> None:
        super().__init__()
        self.g = Reduction(formula)
        self.previous: Event | None = None  # The step before a flip is its cause.

    def line(self, event: Event) -> tuple[int, str]:
        self.g.follow(event)
        cause, self.previous = self.previous, event
        match event:
            case Start(literals):
                return 0, f"A is drawn at random: {listed(literals, assigned)}"
            case Period(number, permutation):
                order = listed(permutation, literal)
                return 0, f"period {number}: G is the formula, and π = {order}"
            case Pick(unit):
                verb = "satisfies" if self.g.a[abs(unit)] == unit else "does not satisfy"
                return 1, f"pick the unit {self._unit(unit)}, which A {verb}"
            case Clash(variable):
                kept = self.g.a[variable]
                both = f"G has both {self._unit(kept)} and {self._unit(-kept)}"
                return 2, f"{both}: {assigned(kept)} stays, and this period must fail"
            case Keep(true):
                return 1, f"no clause is unit: substitute {assigned(true)} from A"
            case Kick(variable):
                emptied = listed(self.g.emptied, self.name) or "no clause"
                draw = f"draw {literal(variable)} at random"
                return 1, f"the period has emptied {emptied} and flipped nothing: {draw}"
            case Flip(true):
                return 2, f"flip to {assigned(true)}{self._purpose(true, cause)}"
            case Stint(flips):
                return 0, f"WalkSAT may make {counted(flips, 'flip')}"
            case Repair(number, literals, breaks):
                costs = [
                    f"{literal(abs(x))} breaks {n}" for x, n in zip(literals, breaks, strict=True)
                ]
                drawn = f"draw the unsatisfied {self.numbered(number, literals)}"
                return 1, f"{drawn}; if flipped, {listed(costs, str)}"
        raise TypeError(f"a local search has no event {event}")

    def _unit(self, unit: Literal) -> str:
        source = self.g.source_of(unit)
        origin = "no clause" if source == UNKNOWN_CLAUSE else self.name(source)
        return f"{clause((unit,))} from {origin}"

    def _purpose(self, true: Literal, cause: Event | None) -> str:
        match cause:
            case Pick(unit) if unit == true:
                return f", to satisfy the unit {self._unit(unit)}"
            case Repair(number, literals) if true in literals:
                return f", to satisfy {self.name(number)}"
            case Kick(variable) if variable == abs(true):
                return ", as drawn"
        return ""

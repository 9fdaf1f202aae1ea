"""The events of a local search in words (Li, Stallmann and Brglez, Figure 1)."""

from refsat.core.definitions import Literal
from refsat.core.events import Event
from refsat.core.walk_events import Clash, Flip, Keep, Kick, Period, Pick, Repair, Start, Stint
from refsat.explain.notation import assigned, clause, listed, literal, numbered


class WalkStory:
    def __init__(self) -> None:
        self.a: dict[int, Literal] = {}  # The assignment A, as each variable's true literal.

    def tell(self, event: Event) -> tuple[int, str]:
        """A depth of indentation, and a line."""
        match event:
            case Start(literals):
                self.a = {abs(true): true for true in literals}
                return 0, f"A is drawn at random: {listed(literals, assigned)}"
            case Period(number, permutation):
                return 0, f"period {number}: G is the formula, and π = {listed(permutation, str)}"
            case Pick(unit):
                verb = "satisfies" if self.a[abs(unit)] == unit else "does not satisfy"
                return 1, f"pick the unit clause {clause((unit,))}, which A {verb}"
            case Clash(variable):
                kept = assigned(self.a[variable])
                return 2, f"G has the opposite unit too: {kept} stays, and this period must fail"
            case Keep(true):
                return 1, f"no clause is unit: substitute {assigned(true)} from A"
            case Kick(variable):
                return 1, f"the period has failed without a flip: draw {literal(variable)}"
            case Flip(true):
                self.a[abs(true)] = true
                return 2, f"flip: {assigned(true)}"
            case Stint(flips):
                return 0, f"WalkSAT may make {flips:,} flips"
            case Repair(number, literals, breaks):
                costs = f"its flips would break {listed(breaks, str)} clauses"
                return 1, f"draw the unsatisfied {numbered(number, literals)}; {costs}"
        raise TypeError(f"a local search has no event {event}")

"""What the state machine can do: each move is a few legal steps, like those of a search.

Steps drawn blindly seldom make a long clause unit, so most moves aim at one clause.

>>> script = []
>>> moves = Moves(script.append, seed=0)
>>> moves.reset(3); moves.add(3); moves.falsify(0, Order.FORWARD, spare=1, decisions=100)
>>> [step.word for step in script]
['reset', 'add', 'decide', 'decide']
"""

from collections.abc import Callable, Sequence
from enum import Enum, auto

from refsat.core.definitions import Literal, Status, status
from refsat.core.random import SplitMix64
from refsat.formats.protocol import Request
from refsat.harness.subjects.position import Position

MAX_NUMBER = 4096  # docs/spec/protocol.md promises ports no higher clause number.


class Order(Enum):
    """In which a clause's literals are made false."""

    FORWARD = auto()
    BACKWARD = auto()
    OUTWARD = auto()
    SHUFFLED = auto()


class Moves:
    def __init__(self, play: Callable[[Request], None], seed: int) -> None:
        self.play, self.random, self.position = play, SplitMix64(seed), Position()

    def step(self, word: str, *numbers: int) -> bool:
        """Take the step if it is legal. Leave any conflict at once, and say if there was none."""
        request = Request(word, numbers)
        if not self.position.objection(request):
            self.position.apply(request)
            self.play(request)
        if not self.position.conflict:
            return True
        if self.position.level:
            self.backtrack(self.random.choice((1, 1, 2, 1 + self.random.below(1000))))
        else:
            self.reset(self.position.variables)
        return False

    def reset(self, variables: int) -> None:
        self.step("reset", variables)

    def backtrack(self, levels: int) -> None:
        if level := self.position.level:
            self.step("backtrack", level - 1 - (levels - 1) % level)

    def delete(self, index: int) -> None:
        if numbers := list(self.position.truth.clauses):
            self.step("delete", numbers[index % len(numbers)])

    def add(self, size: int) -> None:
        variables = self._some(range(1, self.position.variables + 1), size)
        self.add_clause([variable * self.random.choice((1, -1)) for variable in variables])

    def add_clause(self, literals: Sequence[Literal]) -> None:
        number = self.position.last_number + self.random.choice((1, 1, 1, 2))
        if number <= MAX_NUMBER:
            self.step("add", number, *literals)

    def record(self, size: int, free: int, shuffled: bool) -> None:
        """Add a clause that is mostly false, as after a conflict."""
        false = [-literal for literal in self.position.truth.true]
        literals = self._free(free) + self._some(false, size - free)
        self.add_clause(self._some(literals, size) if shuffled else literals)

    def assign(self, word: str) -> None:
        for literal in self._free(1):
            self.step(word, literal)

    def propagate(self) -> None:
        truth, going = self.position.truth, True
        while going:
            units = [c for c in truth.clauses.values() if status(c, truth.true) is Status.UNIT]
            going = bool(units) and self.step("assign", next(filter(truth.is_free, units[0])))

    def falsify(self, index: int, order: Order, spare: int, decisions: int) -> None:
        """Make all but `spare` of a clause's free literals false, so many percent by decisions."""
        truth = self.position.truth
        if not truth.clauses:
            return
        free = list(filter(truth.is_free, list(truth.clauses.values())[index % len(truth.clauses)]))
        if order is Order.BACKWARD:
            free.reverse()
        elif order is Order.OUTWARD:
            free = [free[i] for i in sorted(range(len(free)), key=lambda i: abs(2 * i - len(free)))]
        elif order is Order.SHUFFLED:
            self.random.shuffle(free)
        for literal in free[: max(0, len(free) - spare)]:
            decides = self.random.below(100) < decisions or not self.position.level
            if not self.step("decide" if decides else "assign", -literal):
                return

    def _free(self, count: int) -> list[Literal]:
        free = list(filter(self.position.truth.is_free, range(1, self.position.variables + 1)))
        return [variable * self.random.choice((1, -1)) for variable in self._some(free, count)]

    def _some(self, items: Sequence[int], count: int) -> list[int]:
        shuffled = list(items)
        self.random.shuffle(shuffled)
        return shuffled[: max(0, count)]


def long_clause(moves: Moves, size: int, deletes: bool) -> None:
    """One long clause, false a level at a time, and then another recorded deep in the search."""
    moves.reset(size)
    moves.add(size)
    moves.falsify(0, Order.FORWARD, spare=1, decisions=100)
    moves.record(size, free=1, shuffled=True)
    moves.backtrack(size // 4)
    moves.falsify(0, Order.OUTWARD, spare=0, decisions=50)
    moves.step("backtrack", 2)
    if deletes:
        moves.delete(0)
    moves.falsify(0, Order.SHUFFLED, spare=max(0, size - 20), decisions=50)


def crowded_literal(moves: Moves, size: int, deletes: bool) -> None:
    """Many clauses on one list, which all move at one assignment and are unit after three."""
    moves.reset(size + 3)
    for variable in range(4, size + 4):
        moves.add_clause((1, 2, variable, 3) if variable % 8 else (1, variable))
    for order in ((-1, -2, -3), (-3, -2, -1, -size)):
        for literal in order:
            moves.step("decide", literal)
        if deletes:
            moves.delete(size // 2)
        moves.step("backtrack", 0)

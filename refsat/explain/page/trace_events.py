"""The lines of someone else's trace as events, so that they can be told and drawn like our own.

A trace spells its clauses out, so each is looked up to find its number. As for the judge, order,
repeats and literals that are false at level 0 make no difference. Nothing is judged here.

>>> events = TraceEvents(Formula([[1], [-1, 3, 2]]))
>>> [events.step(*line).text for line in (("imply", (1,)), ("decide", (-3,)), ("imply", (2, 3)))]
['x1 = 1 @0, implied by ω1 = (x1)', 'x3 = 0 @1, a decision', 'x2 = 1 @1, implied by ω2 = (x2 ∨ x3)']
"""

from collections import defaultdict

from refsat.core.definitions import Clause, Formula, Literal
from refsat.core.elimination_events import Keep, Weaken
from refsat.core.events import Backtrack, Conflict, Decide, Event, Forget, Imply, Learn, Reverse
from refsat.explain.elimination_story import EliminationStory
from refsat.explain.notation import UNKNOWN_CLAUSE, numbered
from refsat.explain.page.recording import Step


class TraceEvents:
    def __init__(self, formula: Formula) -> None:
        self.variables, self.last_number = formula.variables, len(formula)
        self.story = EliminationStory()
        self.has_new_variables = False  # Version 2 may go past the header's count.
        self.learnt: set[int] = set()  # The numbers of the learnt clauses that are not kept.
        self.false_at_root: set[Literal] = set()
        self.keys: dict[int, frozenset[Literal]] = {}  # Of the live clauses, by number.
        self.numbers: dict[frozenset[Literal], list[int]] = defaultdict(list)  # By key.
        self.containing: dict[Literal, list[int]] = defaultdict(list)
        for number, clause in enumerate(formula, 1):
            self._add(number, clause)

    def step(self, word: str, numbers: Clause) -> Step:
        event = self._event(word, numbers)
        if event is None:
            return Step(None, f"this `{word}` cannot be carried out", len(self.story.levels) - 1)
        if isinstance(event, Learn):  # It may follow its backtrack, and need not be a UIP's clause.
            text = f"record {numbered(event.number, event.clause)}"
            return Step(event, text, len(self.story.levels) - 1, (event.number,))
        depth, text, clauses = self.story.tell(event)
        if not depth and isinstance(event, Imply | Reverse):
            self._shorten(-event.literal)
        return Step(event, text, depth, clauses)

    def _event(self, word: str, numbers: Clause) -> Event | None:
        if word == "backtrack":
            return Backtrack(numbers[0]) if 0 <= numbers[0] < len(self.story.levels) else None
        highest = max(map(abs, numbers), default=0)
        if 0 in numbers or (highest > self.variables and not self.has_new_variables):
            return None
        if word in ("decide", "reverse"):
            return Decide(numbers[0]) if word == "decide" else Reverse(numbers[0])
        if word == "learn":
            self.last_number += 1
            self._add(self.last_number, numbers)
            self.learnt.add(self.last_number)
            return Learn(self.last_number, numbers)
        if not numbers and word in ("imply", "weaken"):  # These two need a first literal.
            return None
        number = self._find(numbers, learnt_first=word in ("forget", "keep"))
        if word in ("imply", "conflict"):
            if number == UNKNOWN_CLAUSE:  # A faulty solver may go on using a weakened clause.
                number = self.story.weakened.get(frozenset(numbers), UNKNOWN_CLAUSE)
            return (
                Imply(numbers[0], number, numbers) if word == "imply" else Conflict(number, numbers)
            )
        if word == "keep":
            self.learnt.discard(number)
            return Keep(number, numbers)
        if number != UNKNOWN_CLAUSE:
            self.numbers[self.keys.pop(number)].remove(number)
        return Weaken(number, numbers) if word == "weaken" else Forget(number, numbers)

    def _find(self, literals: Clause, learnt_first: bool) -> int:
        """Of several live copies, the latest learnt one or else the oldest irredundant one."""
        copies = self.numbers.get(frozenset(literals) - self.false_at_root)
        if not copies:
            return UNKNOWN_CLAUSE
        choose = max if learnt_first else min
        return choose(copies, key=lambda number: (number in self.learnt, number))

    def _add(self, number: int, clause: Clause) -> None:
        key = self.keys[number] = frozenset(clause) - self.false_at_root
        self.numbers[key].append(number)
        for literal in key:
            self.containing[literal].append(number)

    def _shorten(self, false: Literal) -> None:
        self.false_at_root.add(false)
        for number in self.containing.pop(false, ()):
            if (key := self.keys.get(number)) is not None:
                self.numbers[key].remove(number)
                self.keys[number] = key - {false}
                self.numbers[key - {false}].append(number)

"""The live clauses of a trace: the input and the learnt ones, less the forgotten and weakened.

Clauses compare as sets, without the literals that are false at level 0. So a clause is filed under
a *key*: its other literals, sorted. Here the fact -3 makes two clauses copies of one:

>>> live = LiveClauses(Formula([[2, 3, 1], [1, 2]]))
>>> list(live.by_key)
[(1, 2, 3), (1, 2)]
>>> live.note_fact(-3)
>>> live.update((2, 1))
>>> list(live.by_key), live.find((3, 2, 1)).copies
([(1, 2)], 2)

Filing a long clause anew for every fact would take quadratic time. So a fact only lowers the
`size` of the clauses that it shortens, and they are filed anew when a clause of that size is
sought. Even that waits until a look-up fails, or copies must be counted.

Invariant: `by_key` holds each live clause once. If its key holds a literal of `false`, the clause
is also listed in `shortened`, under its size.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from refsat.core.definitions import Clause, Formula, Literal

GONE_REMEMBERED = 20_000  # Only to say why a clause is not live.


@dataclass(slots=True, eq=False)
class LiveClause:
    """The live copies of one clause. It is dead when there are none."""

    literals: Clause  # As the first copy had them, less repeats.
    key: Clause
    size: int  # How many of the key's literals are not in `LiveClauses.false`.
    number: int  # The first copy's number in the input, or 0.
    line: int  # The line that learnt the first copy, or 0.
    copies: int = 0
    learnt_copies: int = 0  # The others are irredundant.
    first: Literal = 0  # These two belong to `Watches`.
    second: Literal = 0
    # No rule needs the rest. It tells how an illegal step came about.
    is_from_conflict: bool = False
    used_at: int = 0  # The last line that had it as a reason or a conflict.
    implied: Literal = 0  # What it implied there, or 0 for a conflict.


class Gone(NamedTuple):
    """The last copy of a clause went at this line."""

    clause: LiveClause
    line: int
    weakened: bool


class LiveClauses:
    def __init__(self, formula: Formula) -> None:
        self.by_key: dict[Clause, LiveClause] = {}
        self.false: set[Literal] = set()  # The literals that new keys leave out.
        self.new_facts: list[Literal] = []  # Their negations are not yet among those.
        self.shortened: defaultdict[int, list[LiveClause]] = defaultdict(list)
        # The clauses with each literal in their key, and some dead ones. It is built when needed.
        self.holding: defaultdict[Literal, list[LiveClause]] | None = None
        self.dead_in_holding = 0
        self.gone: deque[Gone] = deque(maxlen=GONE_REMEMBERED)
        self.on_death: Callable[[LiveClause], None] = lambda clause: None
        for number, literals in enumerate(formula, 1):
            self._add(literals, number, 0)

    def __iter__(self) -> Iterator[LiveClause]:
        return iter(self.by_key.values())

    def key(self, literals: Clause) -> Clause:
        return tuple(sorted(set(literals) - self.false))

    def find(self, literals: Clause) -> LiveClause | None:
        """A record of the clause. Only after `update` does one record count all its copies."""
        if clause := self.by_key.get(self.key(literals)):
            return clause
        self.update(literals)
        return self.by_key.get(self.key(literals))

    def learn(self, literals: Clause, line: int) -> LiveClause:
        clause = self._add(literals, 0, line)
        clause.learnt_copies += 1
        return clause

    def _add(self, literals: Clause, number: int, line: int) -> LiveClause:
        key = self.key(literals)
        if (clause := self.by_key.get(key)) is None:
            if key == literals:
                key = literals  # One tuple can serve as both.
            elif len(key) < len(literals):
                literals = tuple(dict.fromkeys(literals))
            clause = self.by_key[key] = LiveClause(literals, key, len(key), number, line)
            if self.holding is not None:
                for literal in key:
                    self.holding[literal].append(clause)
        clause.copies += 1
        return clause

    def keep(self, clause: LiveClause) -> None:
        """A learnt copy, if there is one, becomes irredundant."""
        clause.learnt_copies = max(clause.learnt_copies - 1, 0)

    def remove(self, clause: LiveClause, line: int, weakened: bool) -> None:
        """One copy. Forgetting takes a learnt one first, and weakening an irredundant one."""
        clause.copies -= 1
        if weakened:
            clause.learnt_copies = min(clause.learnt_copies, clause.copies)
        else:
            clause.learnt_copies = max(clause.learnt_copies - 1, 0)
        if not clause.copies:
            del self.by_key[clause.key]
            self.gone.append(Gone(clause, line, weakened))
            self._drop(clause)

    def _drop(self, clause: LiveClause) -> None:
        """The record is dead: its last copy is forgotten, or another record counts its copies."""
        clause.copies = clause.learnt_copies = 0
        self.on_death(clause)
        self.dead_in_holding += 1
        if self.dead_in_holding > len(self.by_key):
            self.holding = None

    def last_gone(self, literals: Clause) -> Gone | None:
        key = self.key(literals)
        for gone in reversed(self.gone):
            if self.key(gone.clause.literals) == key:
                return gone
        return None

    def with_literal(self, literal: Literal) -> list[LiveClause]:
        """Some may be dead. The literal must not be false at level 0."""
        return self._holding()[literal]

    def subsuming(self, literals: Clause) -> LiveClause | None:
        """A live clause that has no other literals than these, but for those false at level 0."""
        self.update(literals)
        allowed = self.false.union(literals)
        return next((clause for clause in self if allowed.issuperset(clause.key)), None)

    def note_fact(self, literal: Literal) -> None:
        self.new_facts.append(literal)

    def update(self, literals: Clause) -> None:
        """File under its present key every clause that may equal this one."""
        while self.new_facts:
            self._shorten(-self.new_facts.pop())
        size = len(set(literals) - self.false)
        for clause in self.shortened.pop(size, ()):
            if clause.copies and clause.size == size:
                self._file_anew(clause)

    def _holding(self) -> defaultdict[Literal, list[LiveClause]]:
        if self.holding is None:
            self.holding, self.dead_in_holding = defaultdict(list), 0
            for clause in self:
                for literal in clause.key:
                    self.holding[literal].append(clause)
        return self.holding

    def _shorten(self, false: Literal) -> None:
        self.false.add(false)
        for clause in self._holding().pop(false, ()):
            clause.size -= 1
            self.shortened[clause.size].append(clause)

    def _file_anew(self, clause: LiveClause) -> None:
        del self.by_key[clause.key]
        clause.key = self.key(clause.key)
        equal = self.by_key.setdefault(clause.key, clause)
        if equal is not clause:
            equal.copies += clause.copies
            equal.learnt_copies += clause.learnt_copies
            if clause.used_at > equal.used_at:
                equal.used_at, equal.implied = clause.used_at, clause.implied
            self._drop(clause)

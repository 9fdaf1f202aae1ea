"""ttsp: the walk that also derives a resolution proof (Spence, §5 and Figure 8).

Invariant: the clause that a call returns is false under the call's path, so it has no variable from
the call's level on. The root's clause is therefore empty.

Departures: where Figure 8 calls tts it means ttsp, and it records s and c in all three cases. Each
F leaf is a node of its own, or a recorded set could be paired with another leaf's clause. The proof
refutes the input, so it includes the unit propagation of §3.1. The walk ends at the first empty
clause, wherever that is derived.

>>> proof = Proof(Formula([[1], [-1, 2], [-2, -1]]), print)
>>> proof.add_units({1: 1, 2: 2})
Resolve(number=4, clause=(2,), antecedents=(1, 2))
>>> proof.shortened(3)
Resolve(number=5, clause=(), antecedents=(4, 1, 3))
Numbered(number=5, clause=())
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from refsat.core.definitions import Clause, Formula, Literal
from refsat.core.events import Listener, Resolve
from refsat.core.tree_events import Leaf, Return, Satisfied
from refsat.tts.branching import Branching, false_first
from refsat.tts.calls import Call, run
from refsat.tts.levels import Level, Nodes
from refsat.tts.limits import DEFAULT_LIMITS, Limits
from refsat.tts.tree import ROOT, Tree
from refsat.tts.walk import Walk


class Numbered(NamedTuple):
    number: int
    clause: Clause


class Proof:
    """Numbers the derived clauses, and passes each step to the listener."""

    def __init__(self, formula: Formula, listener: Listener | None = None) -> None:
        self.formula, self.listener = formula, listener
        self.last_number = len(formula)
        self.units: dict[Literal, int] = {}  # The number of each literal's unit clause.
        self.shortenings: dict[int, Numbered] = {}  # By input number.

    def derive(self, clause: Clause, *antecedents: int) -> int:
        self.last_number += 1
        if self.listener:
            self.listener(Resolve(self.last_number, clause, antecedents))
        return self.last_number

    def add_units(
        self, reasons: Mapping[Literal, int | None], limits: Limits = DEFAULT_LIMITS
    ) -> None:
        """Derive the units that §3.1 propagated. A pure literal has no reason, and needs none."""
        for literal, reason in reasons.items():
            limits.check_time()
            if reason is not None:
                self.units[literal] = self.shortened(reason).number

    def shortened(self, number: int) -> Numbered:
        """What the units leave of an input clause. It is derived at first use."""
        if number not in self.shortenings:
            self.shortenings[number] = self._shorten(number)
        return self.shortenings[number]

    def _shorten(self, number: int) -> Numbered:
        literals = dict.fromkeys(self.formula.clauses[number - 1])  # In order, without repeats.
        units = [self.units[-x] for x in literals if -x in self.units]
        rest = tuple(x for x in literals if -x not in self.units)
        # An empty input clause is derived from itself, since a proof ends with an empty clause.
        if rest and not units:
            return Numbered(number, rest)
        return Numbered(self.derive(rest, *units, number), rest)


class Refuted(Exception):
    """The empty clause is derived."""


class ProofWalk(Walk[Nodes]):
    """The tree must not be minimised."""

    def __init__(
        self,
        tree: Tree,
        levels: Sequence[Level[Nodes]],
        proof: Proof,
        limits: Limits = DEFAULT_LIMITS,
        branching: Branching = false_first,
    ) -> None:
        super().__init__(tree, levels, limits, proof.listener, branching)
        self.proof = proof
        self.clause_of: list[dict[Nodes, Numbered]] = [{} for _ in levels]  # By recorded set.

    def model(self) -> list[Literal] | None:
        try:
            return None if run(self.ttsp(self.levels[0].only(ROOT), 0)) else self.path
        except Refuted:
            return None

    def ttsp(self, p: Nodes, level: int) -> Call[tuple[Nodes, Numbered] | None]:
        """Figure 8. It returns s and c where the paper returns F, and None for T."""
        here = self.levels[level]
        if not p:
            if self.listener:
                self.listener(Satisfied(level))
            return None
        if leaf := here.leaf_in(p):
            if self.listener:
                self.listener(Leaf(level, leaf))
            return self.failure(here.only(leaf), self.proof.shortened(-leaf), level)
        if s := self.recall(p, level):
            return self.failure(s, self.clause_of[level][s], level)

        self.limits.check_time()
        u = self.tree.order[level]
        literal, p1, p2 = self.branching(here, u, p)
        self.assign(literal, p1, level)
        if not (first := (yield self.ttsp(p1, level + 1))):
            return None
        self.assign(-literal, p2, level)
        if not (second := (yield self.ttsp(p2, level + 1))):
            return None
        (s1, c1), (s2, c2) = first, second
        c = self.combine(-literal, c1, c2)
        s = here.cover(p, s1, s2) if literal == -u else here.cover(p, s2, s1)
        self.clause_of[level][s] = c
        self.memo_size += len(c.clause)
        self.record(s, level)
        return self.failure(s, c, level)

    def combine(self, u: Literal, first: Numbered, second: Numbered) -> Numbered:
        """A clause without u or -u, from those for the literal u false and for u true."""
        if u not in first.clause:
            return first
        if -u not in second.clause:
            return second
        literals = dict.fromkeys(first.clause + second.clause)  # In order, without repeats.
        del literals[u], literals[-u]
        resolvent = tuple(literals)
        number = self.proof.derive(resolvent, first.number, second.number)
        if not resolvent:
            raise Refuted
        return Numbered(number, resolvent)

    def failure(self, s: Nodes, c: Numbered, level: int) -> tuple[Nodes, Numbered]:
        """Tell the listener what a failed call returns."""
        if self.listener:
            self.listener(Return(level, *c))
        return s, c

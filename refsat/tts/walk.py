"""The memoising walk, the main version of tts (Spence, §4.4 and Figure 7).

Invariants: a call's set of nodes stands for the formula under `path`, and every recorded set is
unsatisfiable.

Departure: the root's set is not recorded, as no call can follow it.

>>> from refsat.tts.levels import set_levels
>>> from refsat.tts.tree import build
>>> tree = build({1: (1, 2), 2: (-2, 3), 3: (-2, -3)}, [1, 2, 3])
>>> Walk(tree, set_levels(tree)).model()
[1, -2]
"""

from collections.abc import Sequence
from typing import Generic

from refsat.core.definitions import Literal
from refsat.core.events import Listener
from refsat.core.tree_events import Enter, Leaf, Recall, Record, Satisfied
from refsat.tts.branching import Branching, false_first
from refsat.tts.calls import Call, run
from refsat.tts.levels import Level, Nodes
from refsat.tts.limits import DEFAULT_LIMITS, LimitReached, Limits
from refsat.tts.tree import ROOT, Tree


class Walk(Generic[Nodes]):
    def __init__(
        self,
        tree: Tree,
        levels: Sequence[Level[Nodes]],
        limits: Limits = DEFAULT_LIMITS,
        listener: Listener | None = None,
        branching: Branching = false_first,
    ) -> None:
        self.tree, self.levels, self.branching = tree, levels, branching
        self.limits, self.listener = limits, listener
        self.path: list[Literal] = []
        self.calls = 1  # The root's.
        self.recalls = self.records = self.memo_size = 0

    def model(self) -> list[Literal] | None:
        """Values that satisfy the tree's clauses, or None if there are none."""
        return None if run(self.tts(self.levels[0].only(ROOT), 0)) else self.path

    def tts(self, p: Nodes, level: int) -> Call[Nodes | None]:
        """Figure 7. It returns s where the paper returns F, and None for T.

        Read `yield` as a recursive call: see `calls.py`.
        """
        here = self.levels[level]
        if not p:
            if self.listener:
                self.listener(Satisfied(level))
            return None
        if leaf := here.leaf_in(p):
            if self.listener:
                self.listener(Leaf(level, leaf))
            return here.only(leaf)
        if s := self.recall(p, level):
            return s

        self.limits.check_time()
        u = self.tree.order[level]
        literal, p1, p2 = self.branching(here, u, p)  # In the paper, the literal is always -u.
        self.assign(literal, p1, level)
        if not (s1 := (yield self.tts(p1, level + 1))):
            return None
        self.assign(-literal, p2, level)
        if not (s2 := (yield self.tts(p2, level + 1))):
            return None
        s = here.cover(p, s1, s2) if literal == -u else here.cover(p, s2, s1)
        self.record(s, level)
        return s

    def assign(self, literal: Literal, nodes: Nodes, level: int) -> None:
        """End the path with a value for the level's variable, which leads to these nodes."""
        self.path[level:] = [literal]
        self.calls += 1
        if self.listener:
            self.listener(Enter(level + 1, literal, self.levels[level + 1].numbers(nodes)))

    def recall(self, p: Nodes, level: int) -> Nodes | None:
        """A subset of p that is known to be unsatisfiable, if there is one."""
        here = self.levels[level]
        if s := here.memo.subset_of(p):
            self.recalls += 1
            if self.listener:
                self.listener(Recall(level, here.numbers(s)))
        return s

    def record(self, s: Nodes, level: int) -> None:
        if level == 0:
            return
        here = self.levels[level]
        self.memo_size += here.size(s)
        if self.memo_size > self.limits.memo:
            raise LimitReached
        here.memo.insert(s)
        self.records += 1
        if self.listener:
            self.listener(Record(level, here.numbers(s)))

"""What the walk asks of one level of the tree, on plain sets and a UBTree (Spence, §4.2 and §4.4).

This is the version to read. The folder `bits` gives the same answers faster.

Invariant: a set holds nodes of one level, and perhaps F leaves. It never holds T.

Departure: the paper adds nodes to s one by one until s covers. Here a node that covers nothing new
is passed over, which makes s smaller.

>>> from refsat.tts.tree import build
>>> root, below, _ = set_levels(build({1: (1,), 2: (-1, 2)}, [1, 2]))
>>> root.split({0}), below.leaf_in({-1}), root.cover({0}, [-1], [1])
(({-1}, {1}), -1, (0,))
"""

from collections.abc import Callable, Collection, Sequence
from typing import Any, Protocol, TypeVar

from refsat.tts.tree import Tree, first_leaf
from refsat.tts.ubtree import UBTree

Nodes = TypeVar("Nodes")  # A set of nodes, in the form that its level likes. It is false if empty.


class Memo(Protocol[Nodes]):
    def insert(self, s: Nodes, /) -> None: ...

    def subset_of(self, p: Nodes, /) -> Nodes | None: ...


class Level(Protocol[Nodes]):
    @property
    def memo(self) -> Memo[Nodes]:
        """The sets of this level that are known to be unsatisfiable."""

    def only(self, node: int) -> Nodes:
        """The set of one node."""

    def numbers(self, p: Nodes) -> tuple[int, ...]:
        """The nodes of a set, in increasing order."""

    def size(self, p: Nodes) -> int: ...

    def leaf_in(self, p: Nodes) -> int | None:
        """Of the F leaves in p, if any, that of the lowest clause."""

    def split(self, p: Nodes) -> tuple[Nodes, Nodes]:
        """What p becomes with the level's variable false, and with it true."""

    def cover(self, p: Nodes, if_false: Nodes, if_true: Nodes) -> Nodes:
        """A subset of p whose children hold `if_false` on one side and `if_true` on the other."""


LevelsOf = Callable[[Tree], Sequence[Level[Any]]]


class SetLevel:
    def __init__(self, tree: Tree, level: int) -> None:
        self.tree, self.level = tree, level
        self.memo = UBTree()

    def only(self, node: int) -> Collection[int]:
        return (node,)

    def numbers(self, p: Collection[int]) -> tuple[int, ...]:
        return tuple(sorted(p))

    def size(self, p: Collection[int]) -> int:
        return len(p)

    def leaf_in(self, p: Collection[int]) -> int | None:
        return first_leaf(p) if p and min(p) < 0 else None

    def split(self, p: Collection[int]) -> tuple[Collection[int], Collection[int]]:
        return self.tree.split(p, self.level)

    def cover(
        self, p: Collection[int], if_false: Collection[int], if_true: Collection[int]
    ) -> Collection[int]:
        children = self.tree.levels[self.level]
        first, second = set(if_false), set(if_true)  # What is still to be covered.
        s = []
        for node in sorted(p):
            left, middle, right = children[node]
            if middle in first or middle in second or left in first or right in second:
                s.append(node)
                first -= {left, middle}
                second -= {right, middle}
        return tuple(s)


def set_levels(tree: Tree) -> list[SetLevel]:
    """One for each variable, and a last one that has only F leaves."""
    return [SetLevel(tree, level) for level in range(len(tree.levels) + 1)]

"""The levels of the tree, with a set of nodes as an integer's bits. `SetLevel` answers the same.

Invariant: bit i stands for the level's i-th lowest node. Its F leaves, being negative, come first.

Departure: the paper does not say how a set is stored.

>>> from refsat.tts.tree import build
>>> root, below, _ = bit_levels(build({1: (1,), 2: (-1, 2)}, [1, 2]))
>>> below.nodes, root.split(0b1), below.leaf_in(0b01), root.cover(0b1, 0b01, 0b10)
([-1, 1], (1, 2), -1, 1)
"""

from collections.abc import Iterable
from itertools import chain

from refsat.tts.bits.memo import BitMemo
from refsat.tts.bits.sets import byte_masks, elements, lowest, union_of
from refsat.tts.tree import ROOT, Children, T, Tree

FEWEST_LEVELS = 8
MOST_LEVELS = 250
MOST_WIDTH = 200


def suits(tree: Tree) -> bool:
    """Each level fills caches, which a tiny tree never repays and a deep one has no room for.

    A wide tree does not suit either, since each set takes a bit for every node of its level.
    """
    depth, width = len(tree.levels), max(map(len, tree.levels))
    return FEWEST_LEVELS <= depth <= MOST_LEVELS and width <= MOST_WIDTH


class Links:
    """The links from one level to the next that one value of the variable follows."""

    def __init__(self, links: list[tuple[int, int]], width: int, width_below: int) -> None:
        """Each link is a parent's place in its level, and its child's."""
        children, parents = [0] * width, [0] * width_below
        for parent, child in links:
            children[parent] |= 1 << child
            parents[child] |= 1 << parent
        self.children = union_of(children)
        # Only a child that minimisation has shared can have several parents.
        self.sole_parents = union_of([bits if bits.bit_count() == 1 else 0 for bits in parents])
        self.shared = [(1 << i, bits) for i, bits in enumerate(parents) if bits.bit_count() > 1]


class BitLevel:
    def __init__(self, nodes: Iterable[int]) -> None:
        self.nodes = sorted(nodes)
        self.place = {node: i for i, node in enumerate(self.nodes)}
        self.leaves = sum(self.only(node) for node in self.nodes if node < 0)
        self.bytes = byte_masks(len(self.nodes))
        self.memo = BitMemo(len(self.nodes))

    def link(self, children: dict[int, Children], below: "BitLevel") -> None:
        if_false, if_true = [], []
        for node, (left, middle, right) in children.items():
            i = self.place[node]
            if_false += [(i, below.place[child]) for child in (left, middle) if child != T]
            if_true += [(i, below.place[child]) for child in (right, middle) if child != T]
        self.false = Links(if_false, len(self.nodes), len(below.nodes))
        self.true = Links(if_true, len(self.nodes), len(below.nodes))
        self.bytes_below = below.bytes

    def only(self, node: int) -> int:
        return 1 << self.place[node]

    def numbers(self, p: int) -> tuple[int, ...]:
        return tuple([self.nodes[i] for byte in self.bytes for i in elements(p & byte)])

    size = staticmethod(int.bit_count)

    def leaf_in(self, p: int) -> int | None:
        leaves = p & self.leaves  # The leaf of the lowest clause has the highest number.
        return self.nodes[leaves.bit_length() - 1] if leaves else None

    def split(self, p: int) -> tuple[int, int]:
        if_false = if_true = 0
        for byte in self.bytes:
            if_false |= self.false.children(p & byte)
            if_true |= self.true.children(p & byte)
        return if_false, if_true

    def cover(self, p: int, if_false: int, if_true: int) -> int:
        """Taking the nodes of p in order comes to this: each child brings in its lowest parent."""
        s, false, true = 0, self.false, self.true
        for byte in self.bytes_below:
            s |= false.sole_parents(if_false & byte) | true.sole_parents(if_true & byte)
        for child, parents in false.shared:
            if child & if_false:
                s |= lowest(parents & p)
        for child, parents in true.shared:
            if child & if_true:
                s |= lowest(parents & p)
        return s


def bit_levels(tree: Tree) -> list[BitLevel]:
    """One for each variable, and a last one that has only F leaves."""
    levels = [BitLevel([ROOT])]
    for children in tree.levels:
        below = BitLevel(set(chain.from_iterable(children.values())) - {T})
        levels[-1].link(children, below)
        levels.append(below)
    return levels

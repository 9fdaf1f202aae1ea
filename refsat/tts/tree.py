"""Building and minimising the ternary tree (Spence, §4.1 and §4.3).

A node stands for a set of clauses over the variables from its level on. Its left child has those
with the level's variable, less that literal; its right child likewise for the negation; and its
middle child has the rest. A child with no clause is T, and one with an empty clause is an F leaf.

Invariant: a path from the root to a leaf spells a clause. Each clause has such a path unless
another cuts it short, by being its beginning in the order of the variables.

Departures: the paper shares nodes as it builds, through a table of clause sets. Here the tree is
built whole and then shared from the leaves up, by comparing children, so both trees exist and no
clause set is hashed. Only nodes of one level are shared: in the paper's example nodes 3 and 6 hold
the same clauses, and merging them would make a loop.

>>> tree = build({1: (1, 2), 2: (-1, 2)}, [1, 2])
>>> tree.levels
[{0: (1, 0, 2)}, {1: (-1, 0, 0), 2: (-2, 0, 0)}]
>>> minimise(tree).levels
[{0: (1, 0, 1)}, {1: (-1, 0, 0)}]
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from refsat.core.definitions import Literal
from refsat.core.events import Listener
from refsat.core.tree_events import Node, Share
from refsat.tts.limits import DEFAULT_LIMITS, LimitReached, Limits
from refsat.tts.preliminary import Clauses

ROOT = 0
T = 0  # The root is nobody's child, so its number is free to mean "no clauses".

Children = tuple[int, int, int]  # Left, middle and right. -k is the F leaf of clause k.

# Clauses grouped by their first literal, then by their second, and so on, down to an F leaf.
Trie: TypeAlias = "dict[Literal, Trie | int]"


@dataclass
class Tree:
    """`levels[i]` holds the nodes that `order[i]` splits, by number, breadth first."""

    order: Sequence[int]
    levels: list[dict[int, Children]]

    def split(self, nodes: Iterable[int], level: int) -> tuple[set[int], set[int]]:
        """The proposition with the level's variable false, and with it true (§4.1)."""
        left, middle, right = zip(*map(self.levels[level].__getitem__, nodes), strict=True)
        if_false, if_true = {*left, *middle}, {*right, *middle}
        if_false.discard(T)
        if_true.discard(T)
        return if_false, if_true

    def size(self) -> int:
        """The number of nodes, leaves apart."""
        return sum(map(len, self.levels))


def build(
    clauses: Clauses,
    order: Sequence[int],
    limits: Limits = DEFAULT_LIMITS,
    listener: Listener | None = None,
) -> Tree:
    """The tree of one or more clauses, none empty or a tautology, over the variables of `order`."""
    tree = Tree(order, [])
    waiting, last = {ROOT: _trie(clauses, order, limits)}, ROOT
    for level, u in enumerate(order):
        nodes, below = {}, {}
        for number, trie in waiting.items():
            limits.check_time()
            if number >= limits.nodes:
                raise LimitReached
            left, right = trie.pop(u, T), trie.pop(-u, T)
            middle = trie or T  # The clauses that remain have neither literal.
            children = []
            for child in (left, middle, right):
                if isinstance(child, int):  # T or an F leaf.
                    children.append(child)
                else:
                    last += 1
                    below[last] = child
                    children.append(last)
            nodes[number] = children[0], children[1], children[2]
            if listener:
                listener(Node(level, number, *children))
        tree.levels.append(nodes)
        waiting = below
    return tree


def _trie(clauses: Clauses, order: Sequence[int], limits: Limits) -> Trie:
    """Short clauses go in first, so that a clause which is cut short finds a leaf in its way."""
    position = {variable: index for index, variable in enumerate(order)}
    root: Trie = {}
    for number in sorted(clauses, key=lambda number: len(clauses[number])):
        limits.check_time()
        *beginning, end = sorted(clauses[number], key=lambda literal: position[abs(literal)])
        trie = root
        for literal in beginning:
            if isinstance(rest := trie.setdefault(literal, {}), int):
                break
            trie = rest
        else:
            trie.setdefault(end, -number)
    return root


def minimise(tree: Tree, limits: Limits = DEFAULT_LIMITS, listener: Listener | None = None) -> Tree:
    """A copy in which equal sub-trees of a level are one, under the number of the first."""
    levels = []
    shared: dict[int, int] = {}  # What stands for each node of the level below.
    for nodes in reversed(tree.levels):
        # The F leaves of a level become one, that of the lowest clause.
        leaves = [child for children in nodes.values() for child in children if child < 0]
        below = {T: T, **shared, **dict.fromkeys(leaves, max(leaves, default=T))}
        table: dict[Children, int] = {}
        shared = {}
        for number, (left, middle, right) in nodes.items():
            limits.check_time()
            shared[number] = table.setdefault((below[left], below[middle], below[right]), number)
            if listener and shared[number] != number:
                listener(Share(number, shared[number]))
        levels.append({number: children for children, number in table.items()})
    return Tree(tree.order, levels[::-1])

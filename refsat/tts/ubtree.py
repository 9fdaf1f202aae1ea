"""The unlimited branching tree (Spence, §4.4, after Hoffmann and Koehler).

It stores sets, and finds one that is a subset of a query. A stored set is the path of its elements
in increasing order, so sets that begin alike share vertices, and a search leaves a whole branch as
soon as one element is missing from the query.

Invariant: the path to a vertex with a value spells the set that was stored with that value.

Departure: the paper turns the tree into a binary one. Here a vertex keeps its children in a table.

>>> tree = UBTree()
>>> tree.insert([1, 4], "one and four"), tree.insert([1, 3], "one and three")
(2, 1)
>>> tree.subset_of({1, 2, 4}), tree.subset_of({3, 4})
('one and four', None)
"""

from collections.abc import Container, Iterable
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")

_END = None  # A vertex maps each element to a child, and this key to its value.


class UBTree(Generic[Value]):
    def __init__(self) -> None:
        self.root: dict[int | None, Any] = {}

    def insert(self, elements: Iterable[int], value: Value) -> int:
        """Store a set, and return the number of vertices that this adds."""
        vertex, added = self.root, 0
        for element in sorted(elements):
            if element not in vertex:
                vertex[element] = {}
                added += 1
            vertex = vertex[element]
        vertex[_END] = value
        return added

    def subset_of(self, query: Container[int]) -> Value | None:
        """The value of the first subset, searching depth first and the newest child first."""
        stack = [self.root]
        while stack:
            vertex = stack.pop()
            if _END in vertex:
                value: Value = vertex[_END]
                return value
            for element in vertex:
                if element in query:
                    stack.append(vertex[element])
        return None

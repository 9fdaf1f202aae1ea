"""The unlimited branching tree (Spence, §4.4, after Hoffmann and Koehler).

It stores sets, and finds one that is a subset of a query. A stored set is the path of its elements
in increasing order, so sets that begin alike share vertices, and a search leaves a whole branch as
soon as one element is missing from the query.

Invariant: the path to a vertex with a value spells the set that was stored with that value.

Departure: the paper turns the tree into a binary one. Here a vertex keeps its children in a table.

>>> tree = UBTree()
>>> tree.insert([1, 4], "one and four"); tree.insert([1, 3], "one and three")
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

    def insert(self, elements: Iterable[int], value: Value) -> None:
        vertex = self.root
        for element in sorted(elements):
            vertex = vertex.setdefault(element, {})
        vertex[_END] = value

    def subset_of(self, query: Container[int]) -> Value | None:
        """The value of a smallest subset: the search is breadth first, oldest child first."""
        reached = [self.root]
        for vertex in reached:
            if _END in vertex:
                value: Value = vertex[_END]
                return value
            for element in vertex:
                if element in query:
                    reached.append(vertex[element])
        return None

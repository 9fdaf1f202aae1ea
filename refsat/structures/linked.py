"""WL23 with an object for each literal, for `modern`. Beyond the papers.

It is watched literals (Lynce and Marques-Silva, §4.2.2) with binary and ternary lists (§4.4), and
has the very same reports, watches and snapshots as WL23. Read watched.py and small_clauses.py
first. Only the layout differs: a clause points at nodes that carry each literal's value and lists,
as CPython reads an attribute faster than it looks a literal up in a table.

Invariant: those of WL23, and each node's value is that of its literal in the assignment.

>>> assignment = Assignment(4)
>>> structure = Linked(assignment)
>>> structure.add(1, (1, -2)); structure.add(2, (1, 2, -3)); structure.add(3, (1, 2, 3, 4))
>>> for literal in (-1, -2, -3):
...     assignment.assign(literal)
...     structure.assign(literal)
[(1, -2)]
[(2, -3)]
[(3, 4)]
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from refsat.core.definitions import Clause, Literal
from refsat.core.snapshots import Claim, ClauseState, Snapshot
from refsat.structures.assignment import Assignment
from refsat.structures.interface import CLAIM_OF_SIZE, Report, Structure

Entry = TypeVar("Entry")

# Most literals of a large formula are in no large clause. They share this in place of a list each.
_NO_WATCH_LIST: Any = ()


class Node:
    """A literal, with its value and the clauses to visit when it turns false."""

    __slots__ = ("binary", "literal", "negation", "ternary", "value", "watches")
    negation: "Node"

    def __init__(self, literal: Literal, value: bool | None) -> None:
        self.literal, self.value = literal, value
        # An entry is a clause's number, followed by its other literals.
        self.binary: Sequence[tuple[int, Node]] = ()
        self.ternary: Sequence[tuple[int, Node, Node]] = ()
        self.watches: list[LargeClause] = _NO_WATCH_LIST


@dataclass(slots=True, eq=False)
class LargeClause:
    number: int
    nodes: list[Node]
    first: Node  # The two watches.
    second: Node


def _joined(entries: Sequence[Entry], entry: Entry) -> Sequence[Entry]:
    """The entries and one more. Fewer than two are kept as a tuple, in half the room of a list."""
    if type(entries) is list:
        entries.append(entry)
        return entries
    return [*entries, entry] if entries else (entry,)


def _without(entries: Sequence[Entry], entry: Entry) -> Sequence[Entry]:
    if type(entries) is list:
        entries.remove(entry)
        return entries
    return ()


class Linked(Structure):
    name = "WL23"

    def __init__(self, assignment: Assignment) -> None:
        super().__init__(assignment)
        self.clauses: dict[int, Clause] = {}
        self.large: dict[int, LargeClause] = {}
        self.nodes: list[Node | None] = [None] * len(assignment.values)  # Made on first use.

    def _new_node(self, literal: Literal) -> Node:
        """Make the nodes of a literal and of its negation."""
        values = self.assignment.values
        node, negation = Node(literal, values[literal]), Node(-literal, values[-literal])
        node.negation, negation.negation = negation, node
        self.nodes[literal], self.nodes[-literal] = node, negation
        return node

    def add(self, number: int, literals: Clause) -> None:
        self.clauses[number] = literals
        nodes = []
        for literal in literals:
            nodes.append(self.nodes[literal] or self._new_node(literal))
        if len(nodes) == 2:
            a, b = nodes
            a.binary = _joined(a.binary, (number, b))
            b.binary = _joined(b.binary, (number, a))
        elif len(nodes) == 3:
            a, b, c = nodes
            a.ternary = _joined(a.ternary, (number, b, c))
            b.ternary = _joined(b.ternary, (number, a, c))
            c.ternary = _joined(c.ternary, (number, a, b))
        else:
            self._watch(number, nodes)

    def _watch(self, number: int, nodes: list[Node]) -> None:
        """Watch two literals that are not false, or else those that will be freed first."""
        for node in nodes:
            if node.watches is _NO_WATCH_LIST:  # A watch may move to any of them.
                node.watches = []
        levels = self.assignment.levels
        best = [node for node in nodes if node.value is not False]
        if len(best) < 2:
            false = [node for node in nodes if node.value is False]
            best += sorted(false, key=lambda node: -levels[abs(node.literal)])
        clause = self.large[number] = LargeClause(number, nodes, best[0], best[1])
        clause.first.watches.append(clause)
        clause.second.watches.append(clause)

    def delete(self, number: int) -> None:
        literals = self.clauses.pop(number)
        if clause := self.large.pop(number, None):
            clause.first.watches.remove(clause)
            clause.second.watches.remove(clause)
            return
        nodes = [self.nodes[literal] for literal in literals]
        for node in filter(None, nodes):
            entry: Any = (number, *(other for other in nodes if other is not node))
            if len(nodes) == 2:
                node.binary = _without(node.binary, entry)
            else:
                node.ternary = _without(node.ternary, entry)

    def assign(self, literal: Literal) -> Report:
        report: Report = []
        false = self.nodes[-literal]
        if false is None:  # The variable is in no clause.
            return report
        false.value, false.negation.value = False, True
        # `not node.value` means free or false. A report gives the free literal, or 0 for none.
        for number, other in false.binary:
            if not other.value:
                report.append((number, other.literal if other.value is None else 0))
        for number, first, second in false.ternary:
            if first.value is False:
                if not second.value:
                    report.append((number, second.literal if second.value is None else 0))
            elif second.value is False and first.value is None:
                report.append((number, first.literal))
        if not false.watches:
            return report
        staying = []
        for clause in false.watches:
            other = clause.second if clause.first is false else clause.first
            if other.value:  # Satisfied.
                staying.append(clause)
                continue
            for candidate in clause.nodes:
                if candidate.value is not False and candidate is not other:
                    clause.first, clause.second = other, candidate
                    candidate.watches.append(clause)
                    break
            else:  # No literal can take over the watch, so all but `other` are false.
                staying.append(clause)
                report.append((clause.number, other.literal if other.value is None else 0))
        false.watches = staying
        return report

    def backtrack(self, undone: list[Literal]) -> None:
        nodes = self.nodes
        for literal in undone:
            if node := nodes[literal]:
                node.value = node.negation.value = None

    def snapshot(self) -> Snapshot:
        clauses = []
        for number, literals in self.clauses.items():
            large = self.large.get(number)
            watches = (large.first.literal, large.second.literal) if large else None
            clauses.append(ClauseState(number, literals, watches=watches, small=not large))
        lists = []
        for node in filter(None, self.nodes):
            lists += [(node.literal, number) for number, _ in node.binary]
            lists += [(node.literal, number) for number, _, _ in node.ternary]
            lists += [(node.literal, clause.number) for clause in node.watches]
        return Snapshot(clauses, lists)

    def claim(self, number: int) -> Claim | None:
        if clause := self.large.get(number):
            return Claim.SATISFIED if clause.first.value or clause.second.value else None
        values = [self.assignment.values[literal] for literal in self.clauses[number]]
        return Claim.SATISFIED if True in values else CLAIM_OF_SIZE.get(values.count(None))

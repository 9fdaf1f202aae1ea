"""The replay of tts: each sub-problem's ternary tree, and the walk's place on it (Spence, §4).

The trees are taken from the events and not built afresh, so a port's trace shows the port's tree.
"""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from refsat.core import tree_events as tts
from refsat.core.definitions import Clause, Literal
from refsat.core.events import Event
from refsat.explain.notation import assigned, clause, literal
from refsat.explain.page.recording import Recording
from refsat.explain.page.replay import Because, Replay
from refsat.explain.tree_story import node_set
from refsat.tts.tree import ROOT, T

MOST_HELD = 12  # The clauses that are listed of one node.

Nodes = tuple[int, ...]


class Held(NamedTuple):
    """What a node stands for: its clauses, less their literals of earlier levels."""

    some: list[Clause]
    total: int


@dataclass
class SeenTree:
    """What the events have told of one sub-problem."""

    order: tuple[int, ...]
    nodes: dict[int, tts.Node] = field(default_factory=dict)  # By number.
    merged: dict[int, int] = field(default_factory=dict)  # The node that each is merged into.
    memo: dict[int, dict[Nodes, int]] = field(default_factory=dict)  # By level: each set's step.

    def held(self) -> dict[int, Held]:
        """Of each node whose whole sub-tree is known. A path down to an F leaf spells a clause."""
        held: dict[int, Held] = {}
        for node in reversed(self.nodes.values()):
            u, some, total = self.order[node.level], [], 0
            for start, child in (((u,), node.left), ((), node.middle), ((-u,), node.right)):
                if child == T:
                    continue
                below = Held([()], 1) if child < 0 else held.get(child)
                if below is None:
                    break
                some += [start + rest for rest in below.some]
                total += below.total
            else:
                held[node.number] = Held(some[:MOST_HELD], total)
        return held


class TreeReplay(Replay):
    landmark = "failure"

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.tree = SeenTree(())
        self.part = 0  # The step that gave this tree's order, or 0 while there is no tree.
        self.shown: dict[int, SeenTree] = {}  # By that step.
        self.walking = False  # Until then the tree is being built or minimised.
        self.level = 0
        self.path: dict[int, Literal] = {}  # The literal by which each level was last entered.
        self.sets: dict[int, Nodes] = {}  # The latest of each level.
        self.stored: Nodes = ()  # The set of the memo that this step records or recalls.
        # By level, since the call above it began: the literal of each call, and where it failed.
        self.failures: dict[int, list[tuple[Literal, int]]] = {}

    def follow(self, index: int) -> None:
        super().follow(index)
        event, self.stored = self.recording.steps[index].event, ()
        match event:
            case tts.Part():
                self.part = 0
            case tts.Order(variables):
                self.tree, self.part, self.walking = SeenTree(variables), index, False
                self.level, self.sets, self.failures = 0, {0: (ROOT,)}, {}
            case tts.Node(level, number) if 0 <= level < len(self.tree.order):
                self.tree.nodes[number] = event
                self.level, self.sets[level] = level, (number,)
            case tts.Share(number, first) if number in self.tree.nodes:
                self.tree.merged[number] = first
                self.level = self.tree.nodes[number].level
                self.sets[self.level] = first, number
            case tts.Enter(level, true, nodes):
                self.walking, self.sets[0], self.path[level] = True, (ROOT,), true
                self.level, self.sets[level], self.failures[level + 1] = level, nodes, []
            case tts.Recall(_, nodes):
                self.stored = nodes
            case tts.Record(level, nodes):
                self.level, self.stored = level, nodes
                self.tree.memo.setdefault(level, {}).setdefault(nodes, index)
        if isinstance(event, tts.Leaf | tts.Recall | tts.Record):
            self.failures.setdefault(event.level, []).append((self.path.get(event.level, 0), index))

    def step_data(self, index: int) -> dict[str, Any]:
        event = self.recording.steps[index].event
        fails = isinstance(event, tts.Empty | tts.Leaf | tts.Recall)
        shown: dict[str, Any] = {"kind": "conflict" if fails else "", "landmark": fails}
        if not self.part:
            return shown
        self.shown[self.part] = self.tree
        shown["tree"] = {
            "part": self.part,
            "walking": self.walking,
            "level": self.level,
            "nodes": self.sets.get(self.level, ()),
            "above": self.sets.get(self.level - 1, ()) if self.walking else (),
            "stored": self.stored,
        }
        if not self.recording.is_faulty(index):
            shown["because"] = self._because(event)
        return shown

    def data(self) -> dict[str, Any]:
        return {"trees": {part: _tree_data(tree) for part, tree in self.shown.items()}}

    def _because(self, event: Event | None) -> Because:
        match event:
            case tts.Node(level):
                u = literal(self.tree.order[level])
                return [
                    f"Its clauses with {u} go left, those with ¬{u} go right, and the rest go to"
                    " the middle. T has no clause, and F is a clause with no literal left."
                ]
            case tts.Share():
                return ["The two nodes hold the same clauses, so one can stand for both."]
            case tts.Enter(level, true):
                above = node_set(self.sets.get(level - 1, ()))
                side = "right" if true > 0 else "left"
                return [
                    f"{assigned(true)} satisfies the clauses with {literal(true)}, so the nodes"
                    f" of {above} give way to their {side} and middle children."
                ]
            case tts.Leaf(level):
                return self._emptied(level)
            case tts.Recall(level, nodes):
                return self._recalled(level, nodes)
            case tts.Record(level, nodes):
                return self._recorded(level, nodes)
        return []

    def _emptied(self, level: int) -> Because:
        true = self.path.get(level, 0)
        for number in self.sets.get(level - 1, ()):
            node = self.tree.nodes.get(number)
            if node and (node.right if true > 0 else node.left) < 0:
                return [
                    f"Node {number} held the clause {clause((-true,))}, and {assigned(true)} leaves"
                    " it with no literal. That is F, which nothing can satisfy."
                ]
        return []

    def _recalled(self, level: int, nodes: Nodes) -> Because:
        step, present = self.tree.memo.get(level, {}).get(nodes), self.sets.get(level, ())
        if step is None or not set(nodes) <= set(present):
            return [f"But {node_set(nodes)} is no recorded subset of {node_set(present)}."]
        u = literal(self.tree.order[level])
        return [
            f"The clauses of {node_set(nodes)} failed under both values of {u}, as ",
            step,
            f" recorded. The present set, {node_set(present)}, has all those clauses, so it fails"
            " with no search.",
        ]

    def _recorded(self, level: int, nodes: Nodes) -> Because:
        failures, present = self.failures.get(level + 1, []), self.sets.get(level, ())
        if len(failures) != 2:  # Only in a faulty trace.
            return []
        (first, first_step), (second, second_step) = failures
        because: Because = [f"{assigned(first)} failed at ", first_step]
        because += [f", and {assigned(second)} at ", second_step, "."]
        if nodes != present:
            because.append(
                f" Of {node_set(present)}, only the nodes that the two failures used are recorded."
            )
        return because


def _tree_data(tree: SeenTree) -> dict[str, Any]:
    return {
        "order": tree.order,
        "nodes": [(x.number, x.level, x.left, x.middle, x.right) for x in tree.nodes.values()],
        "merged": tree.merged,
        "held": {node: _in_words(held) for node, held in tree.held().items()},
        "memo": {level: [*sets.items()] for level, sets in tree.memo.items()},
    }


def _in_words(held: Held) -> list[str]:
    words = [*map(clause, held.some)]
    if held.total > len(words):
        words.append(f"and {held.total - len(words):,} more")
    return words

"""The events of tts and ttsp in words (Spence, §3 to §5).

Minimisation merges the F leaves of a level, so the leaf that the walk meets may bear the number of
a clause that is satisfied. A failure is therefore told by a clause that the values really falsify.
"""

from refsat.core import tree_events as tts
from refsat.core.definitions import Formula, Literal
from refsat.core.events import Event, Resolve
from refsat.explain.notation import assigned, listed, literal
from refsat.explain.occurrences import Occurrences
from refsat.explain.story import Story


def node_set(nodes: tuple[int, ...]) -> str:
    names = dict.fromkeys("F" if node < 0 else str(node) for node in nodes)
    return "{" + listed([*names], str) + "}"


class TreeStory(Story):
    def __init__(self, formula: Formula) -> None:
        super().__init__()
        self.occurrences = Occurrences(formula)
        self.order: tuple[int, ...] = ()
        self.level = 0  # Of the call that is running.
        self.units: set[Literal] = set()  # Those that the preliminary stages made true.
        self.path: list[Literal] = []

    def line(self, event: Event) -> tuple[int, str]:
        text = self._preparation(event) or self._walk(event)
        return self.level, text

    def _preparation(self, event: Event) -> str | None:
        match event:
            case tts.Tautology(number):
                return f"delete the tautology {self.name(number)}"
            case tts.Unit(true, number):
                self.units.add(true)
                return f"{assigned(true, 0)}, implied by {self.name(number)}"
            case tts.Empty(number):
                return f"conflict @0: {self.name(number)} is unsatisfied"
            case tts.Pure(true):
                return f"{assigned(true, 0)}, as {literal(true)} is pure"
            case tts.Part(numbers):
                self.level = 0
                return f"sub-problem: {listed(numbers, self.name)}"
            case tts.Order(variables):
                self.order = variables
                return f"order: {listed(variables, literal)}"
            case tts.Node(level, number, left, middle, right):
                sides = f"left {self._child(left)}, middle {self._child(middle)}"
                u = literal(self.order[level])
                return f"node {number} splits on {u}: {sides}, right {self._child(right)}"
            case tts.Share(number, first):
                return f"node {number} has the children of node {first}, and is merged into it"
        return None

    def _walk(self, event: Event) -> str:
        match event:
            case tts.Enter(level, true, nodes):
                self.level = level
                self.path[level - 1 :] = [true]
                return f"{assigned(true, level)} leads to {node_set(nodes)}"
            case tts.Satisfied():
                return "no clause is left: the sub-problem is satisfied"
            case tts.Leaf(_, node):
                return self._failure(node)
            case tts.Recall(_, nodes):
                return (
                    f"fail: the set contains {node_set(nodes)}, which is known to be unsatisfiable"
                )
            case tts.Record(level, nodes):
                self.level = level
                u = literal(self.order[level])
                return f"both values of {u} fail: record {node_set(nodes)} as unsatisfiable"
            case tts.Return(_, number, clause):
                return f"return {self.numbered(number, clause)}"
            case Resolve(number, clause, antecedents):
                sources = listed(antecedents, self.name, " + ")
                return f"resolve {sources}: {self.numbered(number, clause)}"
        raise TypeError(f"tts has no event {event}")

    def _child(self, node: int) -> str:
        """As the tree is built, when each F leaf still has its own clause."""
        if node < 0:
            return f"F({self.name(-node)})"
        return str(node) if node else "T"

    def _failure(self, leaf: int) -> str:
        true = self.units.union(self.path)
        false = self.occurrences.with_the_rest_false(-self.path[-1], true)
        if not false:
            return "fail: the set holds F"
        number = -leaf if -leaf in false else false[0]
        culprit = self.numbered(number, self.occurrences.clauses[number])
        return f"fail: the set holds F, as {culprit} is unsatisfied"

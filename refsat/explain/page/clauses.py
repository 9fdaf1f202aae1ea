"""The clauses that a page lists, and how each one looks at each step.

A clause has a few distinct *views*, and a history that says at which steps it changes from one to
another. So the page can show any step without going through those before it.
"""

from collections import defaultdict
from typing import Any

from refsat.core.definitions import Clause, Literal
from refsat.core.elimination_events import Keep, Simplify, Weaken
from refsat.core.events import Event, Forget, Learn, Resolve
from refsat.core.snapshots import Snapshot
from refsat.explain.clause_picture import cells
from refsat.explain.notation import assigned
from refsat.explain.page.recording import Method, Recording
from refsat.explain.page.references import References
from refsat.explain.trail import Trail

MOST_CLAUSES = 2000  # Those that a step names are listed even past this.
LONGEST = 200  # In literals.
ABSENT = -1  # In place of a view: not yet recorded, or deleted.

# The literals in their stored order, each one's reference, which are set aside, and a remark.
Look = tuple[Clause, tuple[str, ...], tuple[int, ...], str]


def choose_clauses(recording: Recording) -> tuple[dict[int, Clause], int]:
    """The clauses to list, and how many more are live at some step that is shown."""
    window, live = recording.window(), dict(enumerate(recording.formula, 1))
    for index, (event, *_) in enumerate(recording.steps[: window.stop]):
        if isinstance(event, Learn | Resolve):
            live.setdefault(event.number, event.clause)
        elif isinstance(event, Forget) and index < window.start:
            live.pop(event.number, None)
    short = [number for number, clause in live.items() if len(clause) <= LONGEST]
    named = {number for index in window for number in recording.steps[index].clauses}
    chosen = named.intersection(short).union(recording.culprits)
    chosen.update([n for n in short if n not in chosen][: max(0, MOST_CLAUSES - len(chosen))])
    return {number: live[number] for number in sorted(chosen)}, len(live) - len(chosen)


class Row:
    def __init__(self, clause: Clause, live: bool) -> None:
        self.clause, self.live = clause, live
        self.negations = frozenset(-literal for literal in clause)
        self.snapshot: Snapshot | None = None
        self.look: Look = (clause, (), (), "")
        self.role = ""  # Of an input clause. Or else: learnt, kept, derived or weakened.
        self.views: dict[tuple[Look, str, str], int] = {}  # By look, role and state.
        self.history: list[int] = []  # A step, the view from there on, a later step, and so on.

    def view(self, look: Look, state: str) -> int:
        """Its place among the views."""
        return self.views.setdefault((look, self.role, state), len(self.views))

    def state(self, true: dict[Literal, Any]) -> str:
        """Unit, unsatisfied or neither. The page sees a true literal for itself."""
        left = [x for x in self.negations if x not in true]
        if len(left) > 1 or (left and -left[0] in true):
            return ""
        return "unit" if left else "unsatisfied"


class ClauseList:
    def __init__(self, recording: Recording, clauses: dict[int, Clause], trail: Trail) -> None:
        formula, self.trail = recording.formula, trail
        self.rows = {n: Row(clause, n <= len(formula)) for n, clause in clauses.items()}
        self.by_variable: dict[int, list[int]] = defaultdict(list)
        for number, clause in clauses.items():
            for variable in set(map(abs, clause)):
                self.by_variable[variable].append(number)
        design = recording.structure
        self.references = References(formula, design, clauses) if design else None
        # `fast` depends on its resolvents, and ttsp only writes them to its proof.
        self.role_of_resolvents = "kept" if recording.method is Method.SEARCH else "derived"
        self.stale = set(self.rows)
        self.deleted = 0  # A clause stays in view for the one step that deletes it.

    def follow(self, event: Event | None) -> None:
        """The trail has just followed it."""
        if self.references:
            self.references.follow(event)
        if self.deleted:
            self.stale.add(self.deleted)
            self.deleted = 0
        match event:
            case Learn(number):
                self._change(number, "learnt", live=True)
            case Resolve(number):
                self._change(number, self.role_of_resolvents, live=True)
            case Keep(number):
                self._change(number, "kept", live=True)
            case Weaken(number, literals) if number in self.rows:
                self._change(number, "weakened", live=False)
                row = self.rows[number]
                row.look = row.clause, (), (), f"can be mended by {assigned(literals[0])}"
            case Forget(number) if number in self.rows:
                self._change(number, "", live=False)
                self.deleted = number
            case Simplify():  # Every reference goes back to where it started.
                self.stale = set(self.rows)
                for row in self.rows.values():
                    if row.role == "learnt" and len(row.clause) == 1:  # It may subsume an input.
                        row.role = "kept"
        if len(self.stale) < len(self.rows):
            for literal in self.trail.changed:
                self.stale.update(self.by_variable.get(abs(literal), ()))

    def _change(self, number: int, role: str, live: bool) -> None:
        if row := self.rows.get(number):
            row.role, row.live = role, live
            self.stale.add(number)

    def note(self, position: int) -> None:
        """Add to the history of each clause that looks different at this position on the page."""
        for number in self.stale:
            row, view = self.rows[number], ABSENT
            if row.live:
                self._look_again(number, row)
                view = row.view(row.look, row.state(self.trail.true))
            elif number == self.deleted:
                view = row.view((row.clause, (), (), ""), "deleted")
            elif row.role == "weakened":  # It stays in view, as the model will have to satisfy it.
                view = row.view(row.look, "")
            if not row.history or row.history[-1] != view:
                row.history += position, view
        self.stale = set()

    def _look_again(self, number: int, row: Row) -> None:
        if self.references and (snapshot := self.references.snapshot(number)) != row.snapshot:
            assert snapshot  # A live clause stays in its structure.
            found, hidden, counters = cells(
                snapshot, self.references.structures[number].name, number
            )
            literals, marks, aside = zip(*found, strict=True)
            places = tuple(place for place, is_aside in enumerate(aside) if is_aside)
            row.snapshot = snapshot
            row.look = literals, marks, places, "hidden" if hidden else counters

    def data(self) -> list[dict[str, Any]]:
        return [
            {
                "number": number,
                "views": [(*look, role, state) for look, role, state in row.views],
                "history": row.history,
            }
            for number, row in self.rows.items()
        ]

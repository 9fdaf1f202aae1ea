"""A run of one of refsat's own algorithms, recorded for the page."""

from refsat.api.algorithms import algorithm_named
from refsat.core.errors import InputError
from refsat.core.events import Conflict, Event
from refsat.explain.implication_graph import no_such_conflict
from refsat.explain.narration import ending, story_of
from refsat.explain.page.recording import Method, Recording, Step
from refsat.explain.watching import Enough, Scene


def recording_of_run(scene: Scene, name: str, conflict: int | None = None) -> Recording:
    """The point of interest is that conflict, or else the start."""
    algorithm = algorithm_named(scene.algorithm)
    story = story_of(algorithm, scene.formula)
    recording = Recording(scene.formula, name, algorithm.name, scene.steps)
    if algorithm.structure:
        recording.structure = str(scene.options.get("structure") or algorithm.structure)
        recording.subject += f" on {recording.structure}"
    elif conflict:
        raise InputError(f"--conflict is for DPLL and the CDCL presets, not for {algorithm.name}")
    else:
        recording.method = Method.TREE if algorithm.complete else Method.WALK
    steps, conflicts = recording.steps, 0

    def listen(event: Event) -> None:
        nonlocal conflicts
        if conflicts >= (conflict or 0) and len(steps) > recording.opening + scene.steps:
            raise Enough
        depth, text, clauses = story.tell(event)
        steps.append(Step(story.as_told(event), text, depth, clauses))
        if isinstance(event, Conflict) and (conflicts := conflicts + 1) == conflict:
            recording.opening = len(steps) - 1

    result = scene.watch(listen)
    recording.whole = result is not None
    if result is not None:
        if conflict and conflicts < conflict:
            raise no_such_conflict(conflict, conflicts, result)
        steps.append(Step(None, " ".join(ending(result, scene))))
    if not algorithm.complete and not (result is not None and result.satisfiable):
        recording.notes.append("A local search never shows that a formula is unsatisfiable.")
    return recording

"""A line for each event of any algorithm.

>>> print(*narrate(Scene(Formula([[1], [-1, -2]]), "dpll"))[4:7], sep="\\n")
x1 = 1 @0, implied by ω1 = (x1)
x2 = 0 @0, implied by ω2 = (¬x1 ∨ ¬x2)
<BLANKLINE>
"""

from refsat.api.algorithms import Algorithm, algorithm_named
from refsat.core.definitions import Formula
from refsat.core.events import Event
from refsat.core.results import Result
from refsat.explain.elimination_story import EliminationStory
from refsat.explain.notation import MOST_ITEMS, assigned, counted, listed, numbered, size
from refsat.explain.search_story import SearchStory
from refsat.explain.story import Story
from refsat.explain.tree_story import TreeStory
from refsat.explain.walk_story import WalkStory
from refsat.explain.watching import Enough, Scene

DEEPEST = 16  # Levels of indentation.


def story_of(algorithm: Algorithm, formula: Formula) -> Story:
    if algorithm.structure:
        return EliminationStory() if algorithm.name == "fast" else SearchStory()
    return TreeStory(formula) if algorithm.complete else WalkStory(formula)


def narrate(scene: Scene) -> list[str]:
    algorithm, formula = algorithm_named(scene.algorithm), scene.formula
    story = story_of(algorithm, formula)
    steps: list[str] = []

    def listen(event: Event) -> None:
        if len(steps) == scene.steps:
            raise Enough
        depth, text, _ = story.tell(event)
        steps.append("  " * min(depth, DEEPEST) + text)

    result = scene.watch(listen)
    lines = [f"{algorithm.name} on {size(formula)}:"]
    lines += [f"  {numbered(*each)}" for each in enumerate(formula.clauses[:MOST_ITEMS], 1)]
    if len(formula) > MOST_ITEMS:
        lines.append(f"  ... {len(formula) - MOST_ITEMS:,} more")
    lines += ["", *steps, ""] if steps else [""]
    lines += ending(result, scene)
    if not algorithm.complete and not (result is not None and result.satisfiable):
        lines.append("A local search never shows that a formula is unsatisfiable.")
    return lines


def ending(result: Result | None, scene: Scene) -> list[str]:
    if result is None:
        return [
            f"Unknown: stopped after {counted(scene.steps, 'step')}. Raise --steps to see more."
        ]
    counts = ", ".join(f"{name} {count:,}" for name, count in result.counts.items())
    if result.model is not None:
        verdict = f"Satisfiable: {listed(result.model, assigned) or 'there is no variable'}."
    elif result.satisfiable is False:
        verdict = "Unsatisfiable."
    else:
        why = "a limit ended the search" if all(scene.formula) else "a clause is empty"
        verdict = f"Unknown: {why}."
    return [verdict, f"Counts: {counts}."]

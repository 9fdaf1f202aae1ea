"""Every model once, with no clause to block those that were found. Beyond the papers.

The decisions that gave a model are a *path*. The last one that has not been reversed is reversed,
and the search goes on with the path as its assumptions (Gebser, Kaufmann and Schaub, "Solution
Enumeration for Projected Boolean Search Problems"). So a model costs no more for coming late.
Last decisions that no clause needs stay off the path, and get all their values without a search.

Invariant: when a search starts, every decision on the trail is on the path. The models given so far
are those that follow the path up to some reversed literal, and then have its negation.

Departure: no clause is ever added for a model, even for a while. After each one, the wanted values
are decided afresh, so that the path has no other variable.

>>> from refsat.cdcl.presets import modern_strategy
>>> from refsat.core.definitions import Formula
>>> from refsat.structures.watched import WatchedLiterals
>>> engine = Engine(Formula([[1, 2]]), WatchedLiterals)
>>> list(enumerate_models(engine, modern_strategy(engine), [1, 2], Deadline()))
[[1, 2], [1, -2], [-1, 2]]
"""

from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import product

from refsat.cdcl.assumptions import AssumptionsFirst
from refsat.cdcl.search import Strategy, backtrack, search
from refsat.core.definitions import Clause, Literal
from refsat.core.results import Deadline
from refsat.structures.bcp import Engine

_TOO_LATE = "the time limit passed before all models were found"


def enumerate_models(
    engine: Engine, strategy: Strategy, variables: Sequence[int], deadline: Deadline
) -> Iterator[list[Literal]]:
    """Each assignment to these variables that is part of a model. It may raise TimeoutError."""
    strategy.branching.admit(set(variables))
    wanted = {*variables, *(-variable for variable in variables)}
    path: dict[Literal, bool] = {}  # In order: each literal, and whether it is a reversed one.
    clauses_of: dict[int, list[Clause]] = {variable: [] for variable in variables}
    for clause in engine.clauses.values():
        for literal in wanted.intersection(clause):
            clauses_of[abs(literal)].append(clause)
    under_path = replace(strategy)
    while True:
        under_path.branching = assuming = AssumptionsFirst(list(path), engine, strategy.branching)
        result = search(engine, under_path, deadline)
        if result.satisfiable is None:
            raise TimeoutError(_TOO_LATE)
        if result.model is None:
            return
        if assuming.failed is None:
            found = [result.model[variable - 1] for variable in variables]
            _decide_only(engine, strategy, wanted, found)
            free = _undo_free(engine, strategy, path, clauses_of, result.model)
            for literal in _decisions(engine):
                path.setdefault(literal, False)
            choices = [(x, -x) if abs(x) in free else (x,) for x in found]
            for values in product(*choices):
                yield list(values)
                if free and deadline.passed():
                    raise TimeoutError(_TOO_LATE)
        if not _reverse_last(path):
            return
        _keep_decisions(engine, strategy, path)


def _decide_only(
    engine: Engine, strategy: Strategy, wanted: set[Literal], found: list[Literal]
) -> None:
    """Reach the same values again with no decision on another variable. No conflict can come."""
    _keep_decisions(engine, strategy, wanted)
    values = engine.assignment.values
    for literal in found:
        if values[literal] is None:
            engine.decide(literal)
            engine.propagate()


def _undo_free(
    engine: Engine,
    strategy: Strategy,
    path: Container[Literal],
    clauses_of: dict[int, list[Clause]],
    model: list[Literal],
) -> set[int]:
    """Undo the last decisions while no clause needs them. Their variables may have any values."""
    assignment, free = engine.assignment, set()
    while assignment.level and assignment.level_starts[-1] == len(assignment.trail) - 1:
        decision = assignment.trail[-1]
        if decision in path:
            break
        free.add(abs(decision))
        for clause in clauses_of[abs(decision)]:
            if not any(model[abs(x) - 1] == x and abs(x) not in free for x in clause):
                return free - {abs(decision)}
        backtrack(engine, strategy, assignment.level - 1)
    return free


def _reverse_last(path: dict[Literal, bool]) -> bool:
    """False if every literal has been tried both ways."""
    while path:
        literal, is_reversed = path.popitem()
        if not is_reversed:
            path[-literal] = True
            return True
    return False


def _decisions(engine: Engine) -> list[Literal]:
    trail = engine.assignment.trail
    return [trail[start] for start in engine.assignment.level_starts]


def _keep_decisions(engine: Engine, strategy: Strategy, kept: Container[Literal]) -> None:
    """Go back to just before the first decision that is not one of these."""
    for level, literal in enumerate(_decisions(engine)):
        if literal not in kept:
            backtrack(engine, strategy, level)
            return

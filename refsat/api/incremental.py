"""`Solver` and `models`: the reference as a library that is asked many times."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from refsat.api.algorithms import DEFAULT, algorithm_named
from refsat.api.loading import OutOfTime, load
from refsat.api.solving import checked_options, deadline_after
from refsat.cdcl.enumeration import enumerate_models
from refsat.cdcl.growing import GrowingEngine
from refsat.cdcl.incremental import IncrementalSearch
from refsat.cdcl.presets import STRATEGIES, modern_strategy
from refsat.core.definitions import MAX_VARIABLES, Clause, Formula, Literal, as_formula
from refsat.core.errors import InputError
from refsat.core.events import Listener
from refsat.core.results import Deadline, Result
from refsat.core.values import as_literals
from refsat.structures.bcp import Engine
from refsat.structures.linked import Linked

_ASSUMPTIONS = "the list of assumptions"


class Solver:
    """A formula that can grow, and a search that keeps what it has learnt between calls.

    The algorithm is `jquest`, `cquest` or `modern`, with the options that `solve` takes for it.

    >>> solver = Solver([[1, 2]])
    >>> solver.add_clause([-1, 3])
    >>> solver.solve(assumptions=[1, -3]).core, solver.solve([1]).model
    ([1, -3], [1, 2, 3])
    """

    def __init__(
        self, formula: Iterable[Iterable[Literal]] = (), algorithm: str = DEFAULT, **options: Any
    ) -> None:
        chosen = algorithm_named(algorithm)
        if chosen.name not in STRATEGIES:
            raise InputError(
                f"{chosen.name} cannot solve incrementally or under assumptions;"
                f" choose from {', '.join(STRATEGIES)}"
            )
        self._strategy = STRATEGIES[chosen.name]
        self._options = checked_options(chosen, options)
        self._structure = self._options.pop("structure")
        self._conflict_limit = self._options.pop("conflict_limit", None)
        formula = as_formula(formula)
        self._clauses, self._variables = list(formula), formula.variables
        self._search: IncrementalSearch | None = None
        self._loaded = 0  # How many of the clauses the search has.
        self._listener: Listener | None = None
        self._stop: Callable[[], object] | None = None

    def add_clause(self, clause: Iterable[Literal]) -> None:
        """Add a clause for good. Its variables may be new."""
        self._clauses.append(_literals(clause, "the clause"))

    def solve(
        self, assumptions: Iterable[Literal] = (), *, time_limit: float | None = None
    ) -> Result:
        """Decide the clauses so far, with the assumptions true for this call alone."""
        return self._solve(_literals(assumptions, _ASSUMPTIONS), deadline_after(time_limit))

    def _solve(self, assumed: Clause, deadline: Deadline) -> Result:
        if self._stop:
            deadline = _Stoppable(deadline, self._stop)
        # An exception can leave a search in any state. So it is put back only once it has
        # answered, and otherwise the next call starts afresh from the clauses.
        search, self._search = self._search, None
        if search is None:
            search = self._new_search()
        new_clauses = self._clauses[self._loaded :]
        self._loaded += len(new_clauses)
        search.engine.listener = self._listener
        result = search.solve(new_clauses, assumed, deadline, self._conflict_limit)
        self._variables, self._search = search.engine.variables, search
        return result

    def _new_search(self) -> IncrementalSearch:
        engine = GrowingEngine(Formula(self._clauses, self._variables), self._structure)
        self._loaded = len(self._clauses)
        return IncrementalSearch(engine, self._strategy(engine, **self._options))


def solve_under(
    assumptions: Clause, formula: Formula, algorithm: str, deadline: Deadline, /, **options: Any
) -> Result:
    """Not public. It is how `solve` takes assumptions."""
    solver = Solver(formula, algorithm, **options)
    return solver._solve(_literals(assumptions, _ASSUMPTIONS), deadline)


def models(
    formula: Iterable[Iterable[Literal]],
    over: Iterable[int] | None = None,
    *,
    time_limit: float | None = None,
) -> Iterator[list[Literal]]:
    """Each model once, found only when it is asked for.

    With `over`, each assignment to those variables, in their order, that is part of some model.
    Once `time_limit` seconds have passed since this call, asking for more raises TimeoutError.

    >>> sorted(models([[1, 2]])), sorted(models([[1, 2]], over=[2]))
    ([[-1, 2], [1, -2], [1, 2]], [[-2], [2]])
    """
    deadline, formula = deadline_after(time_limit), as_formula(formula)
    if over is None:
        return _models(formula, range(1, formula.variables + 1), deadline)
    variables = list(dict.fromkeys(_literals(over, "over")))
    if min(variables, default=1) < 0:
        raise InputError(f"over holds {min(variables)}, but it takes variables, which are positive")
    return _models(Formula(formula.clauses, max(variables, default=0)), variables, deadline)


def _models(
    formula: Formula, variables: Sequence[int], deadline: Deadline
) -> Iterator[list[Literal]]:
    try:
        engine = Engine(load(formula, deadline), Linked)
    except OutOfTime:
        raise TimeoutError("the time limit passed while the formula was loaded") from None
    yield from enumerate_models(engine, modern_strategy(engine), variables, deadline)


def _literals(given: Iterable[Literal], place: str) -> Clause:
    literals = as_literals(given, place)
    if max(map(abs, literals), default=0) > MAX_VARIABLES:
        raise InputError(f"{place} holds a variable past the limit of {MAX_VARIABLES:,}")
    return literals


def attach(
    solver: Solver, listener: Listener | None = None, stop: Callable[[], object] | None = None
) -> None:
    """Not public. Later calls pass their events to `listener`, and end once `stop()` is true."""
    solver._listener, solver._stop = listener, stop


class _Stoppable(Deadline):
    def __init__(self, deadline: Deadline, stop: Callable[[], object]) -> None:
        super().__init__()
        self._deadline, self._stop = deadline, stop

    def passed(self) -> bool:
        return bool(self._stop()) or self._deadline.passed()

"""`solve`: checks the options, attaches the listeners and runs an algorithm."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from functools import partial
from typing import Any, get_args

from refsat.api.algorithms import DEFAULT, Algorithm, algorithm_named
from refsat.api.loading import OutOfTime, load
from refsat.core import progress
from refsat.core.definitions import Formula, Literal, as_formula
from refsat.core.errors import InputError
from refsat.core.events import Event, Listener
from refsat.core.results import Deadline, Result
from refsat.core.values import as_literals, integer, is_truth_value
from refsat.formats.files import Source, writing
from refsat.structures import structure_named
from refsat.structures.interface import StructureFactory


def solve(
    formula: Iterable[Iterable[Literal]],
    algorithm: str = DEFAULT,
    *,
    assumptions: Iterable[Literal] | None = None,
    time_limit: float | None = None,
    proof: Source | None = None,
    proof_format: str = "drat",
    trace: Source | None = None,
    **options: Any,
) -> Result:
    """Decide a formula. docs/manual/api.md lists the algorithms and their options.

    `proof` and `trace` are paths or binary streams to write to. `assumptions` are literals that
    must be true, and if they cannot be, the result's `core` has those that are to blame.

    >>> solve([[1, 2], [-1], [-2]]).satisfiable
    False
    """
    chosen, deadline = algorithm_named(algorithm), deadline_after(time_limit)
    assumed = () if assumptions is None else as_literals(assumptions, "the list of assumptions")
    if assumed:
        from refsat.api.incremental import solve_under

        if proof is not None or trace is not None:
            raise InputError("a run with assumptions writes no proof and no trace")
        try:
            return solve_under(assumed, load(formula, deadline), algorithm, deadline, **options)
        except OutOfTime:
            return unanswered(algorithm)
    if proof is not None and proof_format not in chosen.proof_formats:
        able = ", ".join(chosen.proof_formats) or "no proofs"
        raise InputError(f"{chosen.name} cannot write a {proof_format} proof; it writes {able}")
    options = checked_options(chosen, options)
    listeners: list[Listener] = []
    with ExitStack() as files:
        proof_stream = None if proof is None else files.enter_context(writing(proof))
        if trace is not None:
            from refsat.formats.trace import trace_writer

            writer = trace_writer(files.enter_context(writing(trace)), chosen.trace_version)
            listeners.append(chosen.traced(writer))
        try:
            formula = load(formula, deadline)
            if proof_stream is not None:
                from refsat.formats.proofs import proof_writer

                listeners.append(proof_writer(proof_format, formula, proof_stream))
            return _run(chosen, formula, deadline, listeners, options)
        except OutOfTime:
            return unanswered(algorithm)


def observe(
    formula: Iterable[Iterable[Literal]],
    algorithm: str,
    /,
    *listeners: Listener,
    time_limit: float | None = None,
    **options: Any,
) -> Result:
    """Run an algorithm, and pass each of its events to every listener."""
    chosen, deadline = algorithm_named(algorithm), deadline_after(time_limit)
    options = checked_options(chosen, options)
    return _run(chosen, as_formula(formula), deadline, listeners, options)


def _run(
    algorithm: Algorithm,
    formula: Formula,
    deadline: Deadline,
    listeners: Sequence[Listener],
    options: dict[str, Any],
) -> Result:
    def tell_all(event: Event) -> None:
        for listener in listeners:
            listener(event)

    listener = tell_all if len(listeners) > 1 else next(iter(listeners), None)
    with progress.task(partial(search_status, deadline)):
        return algorithm.function(formula, deadline, listener, **options)


def search_status(deadline: Deadline, seconds: float) -> str:
    """For the progress line: the count that best measures this kind of search."""
    counts = deadline.counts()
    for name in ("conflicts", "flips", "calls"):
        if name in counts:
            return f"solving: {progress.amount(counts[name], name, seconds)}"
    return "solving"


def unanswered(algorithm: str) -> Result:
    """The result of a run that never reached its search. It has the usual counts, all 0."""
    return Result(None, None, dict.fromkeys(observe([], algorithm).counts, 0))


def deadline_after(time_limit: Any) -> Deadline:
    if time_limit is None:
        return Deadline()
    is_number = hasattr(time_limit, "as_integer_ratio") or integer(time_limit) is not None
    if not (is_number and float(time_limit) >= 0):
        raise InputError(f"the time limit must be a number of seconds, not {time_limit!r}")
    return Deadline(float(time_limit))


def checked_options(algorithm: Algorithm, given: dict[str, Any]) -> dict[str, Any]:
    """The options as the algorithm's function takes them, with its structure looked up."""
    options = dict(given)
    if algorithm.structure:
        structure = options.pop("structure", None) or algorithm.structure
        checking = options.pop("check_invariants", False)
        if not is_truth_value(checking):
            raise InputError(f"check_invariants must be true or false, not {checking!r}")
        options["structure"] = _structure(algorithm, structure, checking)
    return {name: _checked_option(algorithm, name, value) for name, value in options.items()}


def _structure(algorithm: Algorithm, given: Any, checking: bool) -> StructureFactory:
    factory: StructureFactory
    if callable(given):
        factory = given
    elif str(given).lower() == "linked":  # Beyond the papers, so not in their table.
        from refsat.structures.linked import Linked

        factory = Linked
    elif algorithm.name == "dpll":
        from refsat.dpll.variants import variant_named

        factory = variant_named(str(given))
    else:
        factory = structure_named(str(given))
    if checking:
        from refsat.api.inspection import checked

        return checked(factory)
    return factory


def options_of(algorithm: Algorithm) -> dict[str, Any]:
    """Each option's name and default."""
    structure = {"structure": algorithm.structure, "check_invariants": False}
    return (structure if algorithm.structure else {}) | (algorithm.function.__kwdefaults__ or {})


def _checked_option(algorithm: Algorithm, name: str, value: Any) -> Any:
    """Hold a whole number or a switch to its annotation. Algorithms check anything else."""
    if name not in options_of(algorithm):
        known = ", ".join(options_of(algorithm))
        why = " has no randomness, so it" if name == "seed" else ""
        raise InputError(
            f"{algorithm.name}{why} does not take the option {name!r}; it takes {known or 'none'}"
        )
    annotation = algorithm.function.__annotations__[name]
    allowed = get_args(annotation) or (annotation,)
    if allowed[0] not in (bool, int) or (value is None and type(None) in allowed):
        return value
    if allowed[0] is bool:
        if not is_truth_value(value):
            raise InputError(f"{name} must be true or false, not {value!r}")
        return bool(value)
    number = integer(value)
    if number is None or number < 0:
        raise InputError(f"{name} must be a whole number, 0 or more, not {value!r}")
    return number

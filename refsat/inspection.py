"""The public measurements of a structure, ours or the user's (Lynce, Tables 1 and 3).

>>> from refsat.families.pigeonhole import pigeonhole
>>> claims = measure_accuracy(pigeonhole(4), ["ALcb", "WL"])
>>> claims["ALcb"][Claim.BINARY] > 0, claims["WL"][Claim.BINARY]
(True, 0)
"""

import os
import shutil
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from typing import Any

from refsat.api.algorithms import algorithm_named
from refsat.api.inspection import checked, count_claims, measure_costs
from refsat.api.port_structure import PortStructure
from refsat.api.solving import checked_options
from refsat.cdcl.presets import STRATEGIES, jquest
from refsat.core.definitions import Literal, as_formula
from refsat.core.errors import InputError
from refsat.core.results import Result
from refsat.core.snapshots import Claim
from refsat.core.system import require_posix
from refsat.core.values import brief
from refsat.structures import structure_named
from refsat.structures.interface import Structure, StructureFactory

__all__ = ["measure_accuracy", "measure_costs"]

REPLY_SECONDS = 60.0

# A structure's name in the paper, a port as `--structure-port` takes it, or a Python class.
Given = str | os.PathLike[str] | StructureFactory


def measure_accuracy(
    formula: Iterable[Iterable[Literal]],
    names: Given | Iterable[Given],
    algorithm: str | Callable[..., Result] = jquest,
    **options: Any,
) -> dict[str, Counter[Claim]]:
    """Each structure's claims about the recorded clauses, summed over the decisions (§5.3).

    Any adjacency list gives the exact sums, by which Table 3 divides the others. A port or class
    is judged as it is measured, and a false report or claim raises a `Violation`.
    """
    formula, search = as_formula(formula), _search(algorithm, options)
    is_one = isinstance(names, str) or not isinstance(names, Iterable)
    sums = {}
    for given in [names] if is_one else names:  # type: ignore[union-attr]
        with opened(given) as factory:
            name = getattr(given, "__name__", None) or str(given)
            sums[name] = count_claims(formula, factory, search)
    return sums


def _search(algorithm: Any, options: dict[str, Any]) -> Callable[..., Result]:
    if callable(algorithm) and algorithm is not jquest:
        return partial(algorithm, **options)
    chosen = algorithm_named("jquest" if algorithm is jquest else algorithm)
    if chosen.name not in STRATEGIES:
        raise InputError(f"accuracy is measured under {', '.join(STRATEGIES)}, not {chosen.name}")
    if "structure" in options:
        raise InputError("the structures are the second argument, and no option")
    checked_ones = checked_options(chosen, options)
    del checked_ones["structure"]
    return partial(chosen.function, **checked_ones)


@contextmanager
def opened(given: Any) -> Iterator[StructureFactory]:
    """Not public. The structure that the user means, with any process that it needs."""
    if callable(given):
        if isinstance(given, type) and getattr(given, "claim", Structure.claim) is Structure.claim:
            raise InputError(f"{given.__name__} has no method `claim`, so it tells nothing")
        yield checked(given)
    elif not isinstance(given, str | os.PathLike):
        raise InputError(f"{brief(given)} is no structure's name, no port and no class")
    elif factory := _ours(os.fspath(given)):
        yield factory
    else:
        port = _started(os.fspath(given))
        try:
            if "accuracy" not in port.greeting.features:
                raise InputError(f"{given} does not list `accuracy` in its handshake")
            yield checked(partial(PortStructure, port.ask, port.greeting.features))
        finally:
            port.stop()


def _ours(name: str) -> StructureFactory | None:
    """None if it looks like a port. A mere word that is no program is a mistyped name."""
    try:
        return structure_named(name)
    except InputError:
        if set(name.strip()).isdisjoint(" /\\:") and not shutil.which(name):
            raise
    return None


def _started(command: str) -> Any:
    """The suite knows how to run a port safely. It is loaded only now, as it needs POSIX."""
    require_posix("running a structure port")
    unusable = import_module("refsat.harness.errors").Unusable
    ports = import_module("refsat.harness.subjects.command_port")
    try:
        return ports.CommandPort(command, REPLY_SECONDS)
    except unusable as error:
        raise InputError(str(error)) from None

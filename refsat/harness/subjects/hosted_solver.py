"""A Python solver in the `python_host`.

It reads one JSON request a line, and writes one JSON reply a line: the output and the exit status
that a command would have given.
"""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TextIO

from refsat.api.solving import solve
from refsat.core.errors import InputError, Violation
from refsat.core.results import Result
from refsat.core.values import as_model
from refsat.formats.dimacs import read_dimacs
from refsat.formats.output import EXIT_STATUSES, VERDICTS, output_lines
from refsat.harness.subjects.python_host import Serve, imported, pysat_class, reference_options

Request = dict[str, Any]
Reply = tuple[str, int]
Answer = Callable[[Request], Reply]

_UNSAT = ("UNSAT", "UNSATISFIABLE")


def load(specification: str, *arguments: str) -> Serve:
    kind, _, name = specification.partition(":")
    loaders: dict[str, Callable[..., Answer]] = {
        "refsat": _reference,
        "py": _function,
        "pysat": _pysat,
    }
    answer = loaders[kind](name, *arguments)

    def serve(requests: TextIO, replies: TextIO) -> None:
        for line in requests:
            print(json.dumps(answer(json.loads(line))), file=replies, flush=True)

    return serve


def _function(name: str) -> Answer:
    function = imported(name)
    return lambda request: _reply(function(request["clauses"]), request["highest"])


def _pysat(name: str, *proof: str) -> Answer:
    make = pysat_class(name)
    if proof:
        sys.unraisablehook = lambda error: None  # A solver that was half made fails to delete.
        try:
            with make(name, with_proof=True) as solver:
                solver.get_proof()
        except (NotImplementedError, AttributeError, TypeError, AssertionError):
            raise InputError(f"PySAT's {name} writes no proofs; leave out {{proof}}") from None

    def answer(request: Request) -> Reply:
        proof = request["flags"].get("proof")
        with make(name, **({"with_proof": True} if proof else {})) as solver:
            for clause in request["clauses"]:
                solver.add_clause(clause)
            if solver.solve():
                return _reply(Result(True, solver.get_model() or [], {}))
            if proof:
                Path(proof).write_text("".join(f"{line}\n" for line in solver.get_proof() or []))
            return _reply("UNSAT")

    return answer


def _reference(algorithm: str, *arguments: str) -> Answer:
    options = reference_options(arguments)
    relaxed = options.pop("relaxed", False)

    def answer(request: Request) -> Reply:
        try:
            formula = read_dimacs(request["cnf"], relaxed=relaxed)
            return _reply(solve(formula, **{"algorithm": algorithm} | request["flags"] | options))
        except (InputError, Violation) as error:
            print(f"refsat: {error}", file=sys.stderr)
            return "", 2

    return answer


def _reply(value: Any, variables: int = 0) -> Reply:
    """Understand pycosat's way of answering, and its near relatives."""
    if isinstance(value, Result):
        result = value
    elif value is None or value is False or (isinstance(value, str) and value in _UNSAT):
        result = Result(False, None, {})
    elif isinstance(value, str) and value == "UNKNOWN":
        result = Result(None, None, {})
    elif value is True or (isinstance(value, str) and value in ("SAT", "SATISFIABLE")):
        result = Result(True, None, {})
    else:
        try:
            result = Result(True, as_model(value, variables), {})
        except InputError as error:
            sys.exit(f"the function returned neither 'UNSAT' nor a model: {error}")
    return "\n".join(output_lines(result)) + "\n", EXIT_STATUSES[VERDICTS[result.satisfiable]]

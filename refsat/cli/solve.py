"""Decide a formula and print SAT-competition output.

Exits with 10 for satisfiable, 20 for unsatisfiable and 0 for unknown. A `p inccnf`
file gets one answer for each query, and exits as the last does.
"""

import argparse
import atexit
import gc
import re
from contextlib import nullcontext
from itertools import islice
from typing import Any

from refsat.api.algorithms import DEFAULT
from refsat.api.loading import OutOfTime
from refsat.api.solving import solve, unanswered
from refsat.cli import arguments
from refsat.cli.clock import TimeLimit
from refsat.core import progress
from refsat.core.definitions import Formula, Literal
from refsat.core.errors import InputError, quoted
from refsat.core.results import Result
from refsat.formats.files import writing
from refsat.formats.inccnf import Query, read_problem
from refsat.formats.output import EXIT_STATUSES, VERDICTS, output_lines

JSON_VERSION = 1
LINES_AT_ONCE = 1000
PROOF_FORMATS = ("drat", "binary-drat", "lrat", "tracecheck")

# As it exits, Python searches every object for garbage. That is a tenth of a short run.
atexit.register(gc.freeze)


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_formula(parser)
    arguments.add_algorithm(parser, DEFAULT)
    parser.add_argument("--structure", help="a data structure, such as WL or htLS23")
    parser.add_argument(
        "--assume", action="append", metavar="LITERALS", help="such as '1 -3'; prints a core"
    )
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help="then answer unknown")
    parser.add_argument("--proof", metavar="FILE", help="write a proof of unsatisfiability")
    parser.add_argument("--proof-format", type=str.lower, choices=PROOF_FORMATS)
    parser.add_argument("--trace", metavar="FILE", help="write every step")
    parser.add_argument(
        "--check-invariants", action="store_true", help="check the structure as the search goes"
    )
    parser.add_argument("--json", action="store_true", help="print each result as a JSON object")


def run(args: argparse.Namespace) -> int:
    arguments.refuse_overwriting(args, "proof", "trace")
    options = _options(args)
    limit = TimeLimit(options.pop("time_limit", None))
    assumptions = None if args.assume is None else _assumptions(args.assume)
    try:
        with limit.enforced():
            problem = read_problem(arguments.source(args.file), relaxed=args.relaxed)
    except OutOfTime:
        for path in filter(None, (args.proof, args.trace)):
            with writing(path):  # An earlier run's file must not pass for this one's.
                pass
        return _show(unanswered(args.algorithm), args.json)
    if not isinstance(problem, Formula):
        if assumptions is not None:
            raise InputError("--assume is for a plain formula, and this file has its own queries")
        return _answer_each(problem, 0, args, options, limit)
    if assumptions is not None:
        query = Query(problem.clauses, assumptions)
        return _answer_each([query], problem.variables, args, options, limit)
    return _show(solve(problem, args.algorithm, time_limit=limit.left(), **options), args.json)


def _options(args: argparse.Namespace) -> dict[str, Any]:
    if args.proof_format and not args.proof:
        raise InputError("--proof-format needs --proof FILE")
    options = arguments.options_of(args)
    for name in ("algorithm", "assumptions", "formula", "proof", "proof_format", "trace"):
        if name in options:
            raise InputError(f"{name!r} is not an option of an algorithm")
    for flag in ("structure", "check_invariants", "time_limit", "proof", "proof_format", "trace"):
        if getattr(args, flag) is not None and getattr(args, flag) is not False:
            options[flag] = getattr(args, flag)
    return options


def _assumptions(texts: list[str]) -> tuple[Literal, ...]:
    literals: list[Literal] = []
    for text in texts:
        words = text.replace(",", " ").split()
        for word in words[:-1] if words[-1:] == ["0"] else words:
            if not re.fullmatch("[-+]?[1-9][0-9]{0,17}", word):
                raise InputError(f"--assume takes literals such as '1 -3', not {quoted(word)}")
            literals.append(int(word))
    return tuple(literals)


def _answer_each(
    queries: list[Query],
    variables: int,
    args: argparse.Namespace,
    options: dict[str, Any],
    limit: TimeLimit,
) -> int:
    from refsat.api.incremental import Solver

    if args.proof or args.trace:
        raise InputError("a run with assumptions or queries writes no proof and no trace")
    solver = Solver(Formula(queries[0].added, variables), args.algorithm, **options)
    unknown = unanswered(args.algorithm)
    done = status = 0

    def how_far(seconds: float) -> str:
        return f"solving: {progress.amount(done, 'queries', seconds, len(queries))}"

    with progress.task(how_far) if len(queries) > 1 else nullcontext():
        for done, (added, assumptions) in enumerate(queries):
            try:
                with limit.enforced():
                    if done:  # The solver was made with the clauses of the first query.
                        for clause in added:
                            solver.add_clause(clause)
                    result = solver.solve(assumptions, time_limit=limit.left())
            except OutOfTime:
                result = unknown
            with progress.hidden():
                status = _show(result, args.json, with_core=True)
    return status


def _show(result: Result, as_json: bool, with_core: bool = False) -> int:
    if as_json:
        import json

        fields = {"version": JSON_VERSION, **vars(result)}
        if not with_core:
            del fields["core"]
        print(json.dumps(fields), flush=True)
    else:
        lines = output_lines(result, with_core)
        while chunk := "\n".join(islice(lines, LINES_AT_ONCE)):
            print(chunk, flush=True)
    return EXIT_STATUSES[VERDICTS[result.satisfiable]]

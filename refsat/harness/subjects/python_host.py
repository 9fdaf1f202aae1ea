"""The process in which foreign Python runs, so that its crash or its hang cannot end the suite.

    python -m refsat.harness.subjects.python_host ROLE ARGUMENTS

ROLE is a module whose function `load` takes the arguments, loads the subject, and returns a
function that answers requests. This module says `done` between the two.
"""

import argparse
import operator
import os
import sys
import traceback
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, NoReturn, TextIO

from refsat.core.errors import InputError
from refsat.formats.options import read_option

Serve = Callable[[TextIO, TextIO], None]  # It is given the requests and the replies.

PREFIXES = ("refsat:", "py:", "pysat:")


def place_of(name: str) -> tuple[str, str, str]:
    """The folder, the module and the attribute of MODULE:ATTRIBUTE. The module may be a path."""
    module, _, attribute = name.rpartition(":")
    folder, module = os.path.split(module.removesuffix(".py"))
    return os.path.abspath(folder), module, attribute


def imported(name: str) -> Any:
    folder, module, attribute = place_of(name)
    sys.path.insert(0, folder)
    return operator.attrgetter(attribute)(import_module(module))


def pysat_class(name: str) -> Any:
    """PySAT's `Solver`, once it is known to have one of this name."""
    from pysat.solvers import NoSuchSolverError, Solver

    try:
        Solver(name).delete()
    except NoSuchSolverError:
        raise InputError("PySAT has no solver of that name") from None
    return Solver


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(message)


def reference_options(words: Sequence[str]) -> dict[str, Any]:
    """What follows `refsat:ALGORITHM`: those flags of `refsat solve` that choose how to solve."""
    parser = _Parser(argument_default=argparse.SUPPRESS, add_help=False)
    parser.add_argument("--algorithm")
    parser.add_argument("--structure")
    parser.add_argument("--seed", type=int)
    parser.add_argument("--time-limit", type=float)
    parser.add_argument("--proof-format", type=str.lower)
    parser.add_argument("--option", action="append", type=read_option, default=[])
    parser.add_argument("--check-invariants", action="store_true")
    parser.add_argument("--relaxed", action="store_true")
    given = vars(parser.parse_args(words))
    return dict(given.pop("option")) | given


def main(role: str, *arguments: str) -> None:
    # Whatever the subject reads or prints stays away from our conversation.
    requests, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    try:
        serve: Serve = import_module(role).load(*arguments)
    except Exception as error:
        is_plain = type(error) in (InputError, OSError)
        print(*[error] if is_plain else traceback.format_exception_only(error), file=sys.stderr)
        os._exit(1)  # Or the destructor of a half-made solver might bury the message.
    print("done", file=replies, flush=True)
    serve(requests, replies)


if __name__ == "__main__":
    main(*sys.argv[1:])

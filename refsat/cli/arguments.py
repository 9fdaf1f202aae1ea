"""Arguments that several commands take."""

import argparse
import os
import sys
from typing import Any

from refsat.api.algorithms import ALGORITHMS
from refsat.core.definitions import Formula
from refsat.core.errors import InputError
from refsat.formats.dimacs import read_dimacs
from refsat.formats.files import Source
from refsat.formats.options import read_option


class Last(argparse.Action):
    """For a flag that names something to judge. The last counts, and the run ends by saying so."""

    def __call__(self, parser: Any, args: Any, value: Any, flag: str | None = None) -> None:
        if (earlier := getattr(args, self.dest)) not in (None, value):
            note = f"{flag} {earlier} was left out, since a later {flag} replaces it"
            vars(args).setdefault("left_out", []).append(note)
        setattr(args, self.dest, value)


def add_formula(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a DIMACS formula; - is standard input")
    parser.add_argument("--relaxed", action="store_true", help="read a file that seems cut off")


def source(path: str) -> Source:
    return sys.stdin.buffer if path == "-" else path


def formula_of(args: argparse.Namespace) -> Formula:
    return read_dimacs(source(args.file), relaxed=args.relaxed)


def add_algorithm(parser: argparse.ArgumentParser, default: str) -> None:
    names = ", ".join(ALGORITHMS)
    parser.add_argument("--algorithm", default=default, help=f"{names} (default {default})")
    parser.add_argument("--seed", type=int, metavar="N", help="for an algorithm with randomness")
    add_options(parser, "algorithm")


def add_options(parser: argparse.ArgumentParser, owner: str) -> None:
    parser.add_argument(
        "--option",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help=f"another option of the {owner}; may be repeated",
    )


def options_of(args: argparse.Namespace) -> dict[str, Any]:
    """Those of `--option`, and `--seed` if it is given."""
    options = dict(map(read_option, args.option))
    return options if args.seed is None else options | {"seed": args.seed}


def refuse_overwriting(args: argparse.Namespace, *flags: str) -> None:
    """No file named by one of `flags` may be the input, or be named by two of them."""
    taken = {"the input": "/dev/stdin" if args.file == "-" else args.file}
    for flag in flags:
        if path := getattr(args, flag):
            for owner, other in taken.items():
                if _same_file(path, other):
                    raise InputError(f"{path}: --{flag} would overwrite {owner}")
            taken[f"the file of --{flag}"] = path


def _same_file(one: str, other: str) -> bool:
    if os.path.exists(one) and os.path.exists(other):
        return os.path.isfile(one) and os.path.samefile(one, other)
    return os.path.realpath(one) == os.path.realpath(other)

"""Write a formula of a known family as DIMACS, with its verdict in a comment.

With i-class or pc-class in place of a family, write a shuffled copy of a file.
"""

import argparse
import sys
from collections.abc import Callable
from typing import Any, get_args

from refsat.cli import arguments
from refsat.core.errors import InputError, quoted
from refsat.families import FAMILIES
from refsat.families.classes import i_class, pc_class
from refsat.families.instance import Instance
from refsat.formats.dimacs import dimacs_text
from refsat.formats.files import writing

CLASSES = {"i-class": i_class, "pc-class": pc_class}
VERDICTS = {True: "satisfiable", False: "unsatisfiable", None: "unknown"}


def configure(parser: argparse.ArgumentParser) -> None:
    named: dict[str, Callable[..., Instance]] = {**FAMILIES, **CLASSES}
    parser.add_argument("family", metavar="FAMILY", type=str.lower, choices=named, help="see below")
    parser.add_argument(
        "file", metavar="SIZE|FILE", help="a family's size, or the formula that a class copies"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default 0")
    arguments.add_options(parser, "family")
    parser.add_argument("--output", metavar="FILE", help="default standard output")
    parser.add_argument("--relaxed", action="store_true", help="copy a file that seems cut off")
    parser.epilog = "families:\n" + "\n".join(map(_help, named, named.values()))


def _help(name: str, family: Callable[..., Instance]) -> str:
    summary = (family.__doc__ or "").partition("\n")[0]
    options = ", ".join(family.__kwdefaults__ or {})
    return f"  {name:12} {summary}" + (f"\n{'':15}Options: {options}." if options else "")


def run(args: argparse.Namespace) -> int:
    options = arguments.options_of(args)
    seed = options.pop("seed")
    if seed < 0 or any(text.startswith("seed=") for text in args.option):
        raise InputError("the seed is given as --seed N, with a whole number, 0 or more")
    if args.family in CLASSES:
        _check_options(args.family, CLASSES[args.family], options)
        if args.output != "-":
            arguments.refuse_overwriting(args, "output")
        instance = CLASSES[args.family](arguments.formula_of(args), seed)
        words, verdict = [args.family, "FILE"], "that of FILE"
    else:
        _check_options(args.family, FAMILIES[args.family], options)
        instance = FAMILIES[args.family](_size(args.file), seed, **options)
        words, verdict = [args.family, args.file], VERDICTS[instance.satisfiable]
    words += [f"--seed {seed}", *(f"--option {option}" for option in args.option)]
    text = f"c refsat generate {' '.join(words)}\nc verdict: {verdict}\n{dimacs_text(instance)}"
    with writing(sys.stdout.buffer if args.output in (None, "-") else args.output) as stream:
        stream.write(text.encode())
    return 0


def _size(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= 20):
        raise InputError(f"the size must be a whole number, 0 or more, not {quoted(text)}")
    return int(text)


def _check_options(name: str, family: Callable[..., Instance], options: dict[str, Any]) -> None:
    known = family.__kwdefaults__ or {}
    for option, value in options.items():
        if option not in known:
            takes = ", ".join(known) or "none"
            raise InputError(f"{name} does not take the option {option!r}; it takes {takes}")
        annotation = family.__annotations__[option]
        if type(value) not in (get_args(annotation) or (annotation,)) or (value or 0) < 0:
            wanted = "true or false" if annotation is bool else "a whole number, 0 or more"
            raise InputError(f"{option} must be {wanted}, not {value!r}")

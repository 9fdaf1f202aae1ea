"""Watch an algorithm run on a small formula.

It is narrated step by step, unless --clause follows one clause through the data structures, or
--graph draws a conflict's implication graph or the ternary tree of tts.
"""

import argparse
import sys

from refsat.cli import arguments
from refsat.core.errors import InputError
from refsat.explain.clause_history import FIGURE_2, during_search, under_moves
from refsat.explain.graphs import FORMATS
from refsat.explain.implication_graph import implication_graph
from refsat.explain.narration import narrate
from refsat.explain.notation import in_ascii
from refsat.explain.ternary_tree import ternary_tree
from refsat.explain.watching import Scene

DEFAULT = "jquest"


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_formula(parser)
    arguments.add_algorithm(parser, f"{DEFAULT}, or tts for --graph tree")
    parser.set_defaults(algorithm=None)
    add = parser.add_argument
    add("--steps", type=int, default=Scene.steps, metavar="N", help="the most shown (default 200)")
    add("--time-limit", type=float, default=Scene.time_limit, metavar="SECONDS", help="default 10")
    add("--clause", type=int, metavar="N", help="follow this clause, of the input or recorded")
    add("--structure", action="append", metavar="S", help="with --clause, may be repeated")
    add("--moves", help="with --clause, in place of a search: literals and @LEVEL, as '-2 1 @0'")
    add("--graph", type=str.lower, choices=("implication", "tree"), help="print this graph")
    add("--format", type=str.lower, choices=FORMATS, help="of the graph (default dot)")
    add("--conflict", type=int, metavar="N", help="whose implication graph it is (default 1)")
    add("--part", type=int, metavar="N", help="the sub-problem whose tree it is (default 1)")


def run(args: argparse.Namespace) -> int:
    options = arguments.options_of(args)
    structures = [name.strip() for given in args.structure or () for name in given.split(",")]
    structures += [str(options.pop("structure"))] if "structure" in options else []
    _check(args, structures)
    if structures and not args.clause:
        options["structure"] = structures[0]
    algorithm = args.algorithm or ("tts" if args.graph == "tree" else DEFAULT)
    scene = Scene(arguments.formula_of(args), algorithm, options, args.steps, args.time_limit)
    if args.moves is not None:
        lines = under_moves(scene, args.clause, structures or FIGURE_2, args.moves)
    elif args.clause:
        lines = during_search(scene, args.clause, structures or FIGURE_2)
    elif args.graph == "tree":
        lines = FORMATS[args.format or "dot"](ternary_tree(scene, args.part or 1))
    elif args.graph:
        lines = FORMATS[args.format or "dot"](implication_graph(scene, args.conflict or 1))
    else:
        lines = narrate(scene)
    text = "\n".join(lines)
    print(text if (sys.stdout.encoding or "utf").lower().startswith("utf") else in_ascii(text))
    return 0


def _check(args: argparse.Namespace, structures: list[str]) -> None:
    for flag in ("steps", "clause", "conflict", "part"):
        if (value := getattr(args, flag)) is not None and value < 1:
            raise InputError(f"--{flag} must be 1 or more, not {value}")
    searching = args.algorithm or args.option or args.seed is not None
    for wrong, message in (
        (args.clause and args.graph, "--clause and --graph do not go together"),
        (len(structures) > 1 and not args.clause, "several structures need --clause N"),
        (args.moves is not None and not args.clause, "--moves needs --clause N"),
        (args.moves is not None and searching, "--moves takes the place of an algorithm"),
        (args.format and not args.graph, "--format needs --graph"),
        (args.conflict and args.graph != "implication", "--conflict needs --graph implication"),
        (args.part and args.graph != "tree", "--part needs --graph tree"),
    ):
        if wrong:
            raise InputError(message)

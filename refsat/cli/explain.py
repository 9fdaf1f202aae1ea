"""Watch an algorithm run on a small formula.

It is narrated step by step, unless --html writes a page to step through, --clause follows one
clause through the data structures, or --graph draws a conflict's implication graph or the ternary
tree of tts.
"""

import argparse
import os
import sys

from refsat.cli import arguments
from refsat.core.errors import InputError
from refsat.explain.clause_history import FIGURE_2, during_search, under_moves
from refsat.explain.graphs import FORMATS
from refsat.explain.implication_graph import implication_graph
from refsat.explain.narration import narrate
from refsat.explain.notation import in_ascii
from refsat.explain.page.document import document
from refsat.explain.page.from_run import recording_of_run
from refsat.explain.page.from_trace import recording_of_trace
from refsat.explain.page.recording import MOST_STEPS, Recording
from refsat.explain.ternary_tree import ternary_tree
from refsat.explain.watching import Scene
from refsat.formats.files import name_of, reading, writing

DEFAULT = "jquest"


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_formula(parser)
    arguments.add_algorithm(parser, f"{DEFAULT}, or tts for --graph tree")
    parser.set_defaults(algorithm=None)
    add = parser.add_argument
    add("--html", metavar="OUT", help="write a page to step through; - is standard output")
    add("--trace", metavar="FILE", help="with --html, show this trace in place of a search")
    add("--steps", type=int, metavar="N", help="the most shown (default 200, or 5000 on a page)")
    add("--time-limit", type=float, default=Scene.time_limit, metavar="SECONDS", help="default 10")
    add("--clause", type=int, metavar="N", help="follow this clause, of the input or recorded")
    add("--structure", action="append", metavar="S", help="with --clause, may be repeated")
    add("--moves", help="with --clause, in place of a search: literals and @LEVEL, as '-2 1 @0'")
    add("--graph", type=str.lower, choices=("implication", "tree"), help="print this graph")
    add("--format", type=str.lower, choices=FORMATS, help="of the graph (default dot)")
    add(
        "--conflict",
        type=int,
        metavar="N",
        help="whose graph it is (default 1), or where a page opens",
    )
    add("--part", type=int, metavar="N", help="the sub-problem whose tree it is (default 1)")


def run(args: argparse.Namespace) -> int:
    options = arguments.options_of(args)
    structures = [name.strip() for given in args.structure or () for name in given.split(",")]
    structures += [str(options.pop("structure"))] if "structure" in options else []
    _check(args, structures)
    if structures and not args.clause:
        options["structure"] = structures[0]
    algorithm = args.algorithm or ("tts" if args.graph == "tree" else DEFAULT)
    if algorithm.lower() == "fast":  # Or it would search for far longer than anyone reads.
        options.setdefault("patience", 0)
    steps = args.steps or (Scene.steps if args.html is None else MOST_STEPS)
    scene = Scene(arguments.formula_of(args), algorithm, options, steps, args.time_limit)
    if args.html is not None:
        _write_page(args, scene)
        return 0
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


def _write_page(args: argparse.Namespace, scene: Scene) -> None:
    name = "standard input" if args.file == "-" else os.path.basename(args.file)
    if args.trace is None:
        recording = recording_of_run(scene, name, args.conflict)
    else:
        source = arguments.source(args.trace)
        with reading(source) as stream:
            trace = stream.read()
        told = os.path.basename(name_of(source))
        recording = recording_of_trace(scene.formula, trace, told, scene.steps, scene.time_limit)
        recording.subject = f"a trace on {name}"
    page = document(recording)
    with writing(sys.stdout.buffer if args.html == "-" else args.html) as out:
        out.write(page)
    if args.html != "-":
        print(f"Wrote {args.html}.{_where_it_opens(recording)}")


def _where_it_opens(recording: Recording) -> str:
    if not recording.fault:
        return ""
    if recording.opening > recording.count():
        return " It opens at the end of the trace, which is illegal."
    return f" It opens at step {recording.opening:,}, which is illegal."


def _check(args: argparse.Namespace, structures: list[str]) -> None:
    for flag in ("steps", "clause", "conflict", "part"):
        if (value := getattr(args, flag)) is not None and value < 1:
            raise InputError(f"--{flag} must be 1 or more, not {value}")
    searching = args.algorithm or args.option or args.seed is not None
    page, trace = args.html is not None, args.trace is not None
    has_conflicts = page or args.graph == "implication"
    for wrong, message in (
        (
            not args.time_limit >= 0,
            f"the time limit must be a number of seconds, not {args.time_limit}",
        ),
        (args.html == "", "--html needs the name of a file"),
        (page and (args.clause or args.graph), "--html does not go with --clause or --graph"),
        (trace and not page, "--trace needs --html OUT"),
        (trace and (searching or structures), "--trace takes the place of an algorithm"),
        (trace and args.conflict, "--trace opens at the first illegal step, not at --conflict"),
        (args.trace == args.file == "-", "only one file can be standard input"),
        (args.clause and args.graph, "--clause and --graph do not go together"),
        (len(structures) > 1 and not args.clause, "several structures need --clause N"),
        (args.moves is not None and not args.clause, "--moves needs --clause N"),
        (args.moves is not None and searching, "--moves takes the place of an algorithm"),
        (args.format and not args.graph, "--format needs --graph"),
        (args.conflict and not has_conflicts, "--conflict needs --graph implication, or --html"),
        (args.part and args.graph != "tree", "--part needs --graph tree"),
    ):
        if wrong:
            raise InputError(message)
    if page and args.html != "-":
        arguments.refuse_overwriting(args, "trace", "html")

"""The `refsat` command. Each subcommand is a module with `configure(parser)` and `run(args)`."""

import argparse
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from importlib import import_module
from typing import Any

from refsat import __version__
from refsat.core import progress
from refsat.core.errors import InputError, InputWarning, Violation, printable
from refsat.core.system import stop_signals

COMMANDS = {
    "solve": "decide a DIMACS formula",
    "check": "judge a model, a proof or a trace",
    "conform": "run the conformance suite against a solver",
    "report": "show the suite's reports as Markdown or as a page",
    "shrink": "shrink a formula that a solver gets wrong",
    "generate": "write a formula of a known family",
    "explain": "narrate an algorithm on a small formula",
    "experiment": "rerun a table or figure of the papers",
    "serve": "speak the structure protocol for one of the reference's structures",
    "vectors": "export the golden vectors",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. No expected failure shows a traceback."""
    with suppress(ValueError):  # Only the main thread may. It lets a command clean up.
        for stop in stop_signals():
            # Under nohup, SIGHUP is ignored.
            if stop == signal.SIGTERM or signal.getsignal(stop) != signal.SIG_IGN:
                signal.signal(stop, signal.default_int_handler)
    try:
        with warnings.catch_warnings(), progress.showing():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = _show_warning
            status = _dispatch(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
        return status
    except InputError as error:
        return _complain(str(error), 2)
    except Violation as violation:
        return _complain(f"{violation.rule} is broken: {violation}", 1)
    except KeyboardInterrupt:
        return _complain("interrupted", 128 + signal.SIGINT)
    except MemoryError:
        return _complain("out of memory", 2)
    except OSError as error:
        if error.filename:
            return _complain(f"{error.filename}: {error.strerror}", 2)
        # Python flushes standard output once more as it exits, which would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if isinstance(error, BrokenPipeError):
            return 128 + getattr(signal, "SIGPIPE", 13)
        return _complain(f"cannot write the output: {error.strerror or error}", 2)


def _dispatch(argv: list[str]) -> int:
    if not argv or argv[0] not in COMMANDS:
        parser = argparse.ArgumentParser("refsat", description="Reference SAT solvers and judges.")
        parser.add_argument("--version", action="version", version=f"refsat {__version__}")
        commands = parser.add_subparsers(metavar="COMMAND", required=True)
        for name, summary in COMMANDS.items():
            commands.add_parser(name, help=summary)
        parser.parse_args(argv[:1])
    name, *rest = argv
    module = import_module(f"refsat.cli.{name}")  # Only this one, to start quickly.
    if name == "conform":  # pytest reads these options itself.
        return int(module.run(rest))
    parser = argparse.ArgumentParser(
        f"refsat {name}",
        description=module.__doc__,
        # With a width, argparse does not import shutil to ask the terminal for one.
        formatter_class=partial(argparse.RawDescriptionHelpFormatter, width=80),
        allow_abbrev=False,
    )
    module.configure(parser)
    args = parser.parse_args(rest)
    status = int(module.run(args))
    for note in vars(args).get("left_out", ()):
        _show_warning(note)
    return status


def _show_warning(message: Warning | str, *details: Any, **more: Any) -> None:
    _complain(f"warning: {message}", 0)


def _complain(message: str, status: int) -> int:
    with progress.hidden():
        print(f"refsat: {printable(message)}", file=sys.stderr)
    return status

"""Speak the structure protocol on standard input and output.

STRUCTURE is one of the reference's, such as WL or htLS23, or py:MODULE:CLASS for a Python class.
Exits with 0 at the end of the input, and with 2 at a request that is not legal.
"""

import argparse
import sys
from contextlib import redirect_stdout

from refsat.core.errors import InputError
from refsat.harness.subjects.hosted_structure import load


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("structure", metavar="STRUCTURE")


def run(args: argparse.Namespace) -> int:
    replies = sys.stdout
    with redirect_stdout(sys.stderr):  # Whatever a class prints stays out of the conversation.
        try:
            serve = load(args.structure)
        except InputError:
            raise
        except Exception as error:
            cause = f"{type(error).__name__}: {error}"
            raise InputError(f"cannot load {args.structure}: {cause}") from None
        serve(sys.stdin, replies)
    return 0

"""Show the JSON reports of `refsat conform --report` as Markdown, or as one page.

Several reports start with a table of solvers against kinds of fault. The exit
status is 0 whether or not the solvers conform.
"""

import argparse
import os
import sys

from refsat.cli import arguments
from refsat.core.errors import InputError, printable
from refsat.formats.files import writing
from refsat.reports.markdown import markdown
from refsat.reports.outline import outline, title_of
from refsat.reports.page import page
from refsat.reports.reading import is_report, read_report


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("reports", metavar="REPORT", nargs="+", help="a JSON report; - is standard input")
    add("--html", metavar="OUT", help="write a self-contained page; - is standard output")


def run(args: argparse.Namespace) -> int:
    if args.html == "":
        raise InputError("--html needs the name of a file")
    to_file = args.html not in (None, "-")
    # `--html *.json` would take the first report for the page.
    if to_file and os.path.isfile(args.html) and is_report(args.html):
        raise InputError(f"{args.html}: --html would overwrite a report; name another file")
    reports = [read_report(arguments.source(path)) for path in args.reports]
    blocks = outline(reports)
    text = markdown(blocks) if args.html is None else page(title_of(reports), blocks)
    with writing(args.html if to_file else sys.stdout.buffer) as stream:
        stream.write(text.encode())
    if to_file and os.path.isfile(args.html):
        print(printable(f"Wrote {args.html}."))
    return 0

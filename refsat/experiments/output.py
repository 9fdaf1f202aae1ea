"""Tables for the terminal, CSV and plots. A file's or a solver's name is only ever text.

>>> [csv_cell(value) for value in ("=1+1", "a\\tb", -3, 0.12345678, None)]
["'=1+1", 'a\\\\tb', '-3', '0.123457', '']
"""

import csv
import io
import sys
import warnings
from pathlib import Path
from typing import Any

import rich.box
import rich.console
import rich.table
from rich.text import Text

from refsat.experiments.design import Experiment, Plan, Run, Status, Table
from refsat.formats.files import writing

CSV_VERSION = 1
COLUMNS = (
    *("version", "formula", "variables", "clauses", "literals", "solver", "class", "seed"),
    *("time_limit", "conflict_limit", "status", "note", "verdict", "seconds"),
)
WIDTH = 10_000  # So that no figure is ever truncated to fit a terminal.


def plain(text: str) -> str:
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def print_table(table: Table) -> None:
    """It is also a Markdown table."""
    grid = rich.table.Table(box=rich.box.MARKDOWN)
    for index, title in enumerate(table.header):
        grid.add_column(Text(plain(title)), justify="right" if index else "left")
    for row in table.rows:
        grid.add_row(*(Text(plain(cell)) for cell in row))
    console = rich.console.Console(file=io.StringIO(), width=WIDTH, color_system=None)
    with console.capture() as captured:
        console.print(grid)
    text, encoding = f"{table.title}\n\n{captured.get().strip()}\n", sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding))


def csv_cell(value: object) -> str:
    if isinstance(value, str):
        is_formula = value.lstrip().startswith(("=", "+", "-", "@"))  # To a spreadsheet.
        return f"'{plain(value)}" if is_formula else plain(value)
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)


def write_csv(path: Path, experiment: Experiment, plan: Plan, runs: list[Run]) -> None:
    text, columns = io.StringIO(), COLUMNS + experiment.columns
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    for run in runs:
        if run.status is not Status.WAITING:
            subject, formula = run.subject, run.subject.formula
            known = (
                *(CSV_VERSION, subject.name, formula.variables, len(formula), subject.literals),
                *(run.solver, run.kind, run.seed, plan.time_limit, plan.conflict_limit),
                *(run.status, run.note),
            )
            measured = map(run.values.get, columns[len(known) :])
            writer.writerow(map(csv_cell, (*known, *measured)))
    with writing(path) as stream:
        stream.write(text.getvalue().encode())


def write_plot(path: Path, experiment: Experiment, plan: Plan, runs: list[Run]) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    assert experiment.plot
    quiet = warnings.catch_warnings(action="ignore")  # Of a name that the font cannot spell.
    with matplotlib.rc_context({"text.parse_math": False, "text.usetex": False}), quiet:
        figure = Figure(figsize=(8, 5), layout="constrained")
        experiment.plot(figure, runs, plan)
        with writing(path) as stream:
            figure.savefig(stream, format="png", dpi=110)


def logarithmic(axes: Any) -> None:
    """The x-axis, with plain numbers, and enough of them however short it is."""
    axes.set_xscale("log")
    low, high = axes.get_xlim()
    axes.xaxis.get_major_locator().set_params(subs=(1, 2, 5) if high < 150 * low else (1,))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter("")


def label(name: str, width: int = 40) -> str:
    """matplotlib hides a label that starts with an underscore, so each starts with a space."""
    shown = plain(name)
    return " " + (shown if len(shown) <= width else "..." + shown[3 - width :])

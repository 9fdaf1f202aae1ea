"""A Python program that shows a class's fault without refsat.

It makes the same calls, and then asserts the breach's claim, which any sound solver meets.
"""

import textwrap
from collections.abc import Iterator, Sequence
from math import ceil
from pathlib import Path

from refsat.checks.incremental.breach import Breach, Claim
from refsat.checks.incremental.calls import SAT, UNSAT
from refsat.harness.cases.calls.call_file import Calls
from refsat.harness.cases.calls.record import Record
from refsat.harness.failure import LIMITS_EXCEEDED, Symptom
from refsat.harness.places import seen_from
from refsat.harness.subjects.incremental.reference import Reference
from refsat.harness.subjects.python_host import place_of, reference_options

PROGRAM = "program.py"
_IN_A_CHILD = """\
# The solver may end the process with status 0, so the calls are made in a child.
if child := os.fork():
    every_call_returns = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 42
    sys.exit(0 if every_call_returns else "wrong: a call did not return")
"""


def python_program(record: Record, specification: Sequence[str], folder: Path) -> str:
    """`specification` is what `--incremental` said, and `folder` is where the program will lie."""
    assert record.breach
    lines = [f"# {line}" for line in textwrap.wrap(record.breach.message, 98)]
    lines += ["# It exits with 0 once the fault is mended.", "import os, signal, sys", ""]
    for name, _, value in (one.partition("=") for one in record.case.environment):
        lines.append(f"os.environ[{name!r}] = {value!r}")
    if record.termination in LIMITS_EXCEEDED:
        lines.append(f"signal.alarm({ceil(record.limit)})")
    has_ended = record.termination is Symptom.NO_ANSWER
    if has_ended:
        lines.append(_IN_A_CHILD)
    imports, make = _maker(specification, folder)
    lines += [*imports, "", *_body(record.case.content, make)]
    word = record.case.content[-1].word
    if claim := _well_typed(word) if has_ended else _claim(record.breach):
        lines.append(f"assert {claim}")
    if has_ended:
        lines.append("os._exit(42)")
    return "\n".join(lines) + "\n"


def _maker(specification: Sequence[str], folder: Path) -> tuple[list[str], str]:
    kind, _, target = specification[0].partition(":")
    if kind == "pysat":
        return ["from pysat.solvers import Solver"], f"Solver({target!r})"
    if kind == "refsat":
        options = reference_options(specification[1:]).items()
        arguments = ", ".join([repr(target), *(f"{name}={value!r}" for name, value in options)])
        return [f"from {Reference.__module__} import Reference"], f"Reference({arguments})"
    home, module, name = place_of(target)
    here = "os.path.dirname(os.path.abspath(__file__))"
    path = f"sys.path.insert(0, os.path.join({here}, {seen_from(folder, home)!r}))"
    return [path, f"from {module} import {name.partition('.')[0]}"], f"{name}()"


def _body(script: Calls, make: str) -> Iterator[str]:
    several = len({call.solver for call in script}) > 1
    pending: dict[str, list[int]] = {}
    for call in script:
        solver = f"s{call.solver}" if several else "s"
        match call.word:
            case "init":
                yield f"{solver} = {make}"
            case "release":
                yield f'getattr({solver}, "delete", lambda: None)()'
                yield f"del {solver}"
            case "add":
                yield f"{solver}.add_clause({list(call.numbers)})"
            case "assume":
                pending.setdefault(solver, []).extend(call.numbers)
            case "solve":
                yield f"answer = {solver}.solve({pending.pop(solver, [])})"
            case "model" | "core":
                yield f"{call.word} = {solver}.get_{call.word}()"


def _claim(breach: Breach) -> str:
    about = list(dict.fromkeys(breach.numbers))
    verdicts = [{SAT: True, UNSAT: False}.get(verdict) for verdict in about]
    claims = {
        Claim.VERDICT: f"answer in {verdicts}, answer",
        Claim.SOME_TRUE: f"model is not None and any(x in model for x in {about}), model",
        Claim.ONE_VALUE: "not any(-x in model for x in model), model",
        Claim.SOME_FAILED: f"core is not None and any(x in core for x in {about}), core",
        Claim.ONLY: f"all(x in {about} for x in core), core",
    }
    return claims.get(breach.claim, "")


def _well_typed(word: str) -> str:
    """The host raises an exception, too, if a call returns something of the wrong type."""
    if word in ("model", "core"):
        return f'all(hasattr(x, "__index__") for x in {word} or []), {word}'
    return "answer in [True, False], answer" if word == "solve" else ""

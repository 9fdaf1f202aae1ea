"""What the controller does before the first rule: it probes the solver and learns its options."""

from collections.abc import Iterator
from contextlib import suppress

from refsat.core.progress import clock
from refsat.harness.errors import NotRun
from refsat.harness.options import Learnt
from refsat.harness.plugin.orders import owners
from refsat.harness.subjects.naming import open_solver
from refsat.harness.subjects.solver import Solver
from refsat.harness.suite.session import Session
from refsat.harness.wording import counted

LONG = 90  # Seconds. A run that will take longer says so at its start.


def solver_of(session: Session) -> Solver:
    solver = session.patience_for(open_solver).subject
    assert isinstance(solver, Solver)
    return solver


def learnt_lines(learnt: Learnt, is_verbose: bool) -> Iterator[str]:
    varies = f"The suite varies {counted(len(learnt.options), 'option')}"
    if not learnt.options:
        yield (
            "--vary-auto learnt no option that it can vary from the solver's help. Name them"
            " yourself: put {options} in the command, and pass --vary='--elim=0|--elim=1|'."
        )
    elif learnt.left_out and not is_verbose:
        yield f"{varies}, and leaves out {len(learnt.left_out)} (-v lists them)."
    else:
        yield f"{varies}."
    if is_verbose:
        yield from (f"    {name} is left out: it {why}." for name, why in learnt.left_out.items())


def warning_of_length(session: Session, chosen: list[str], workers: int) -> Iterator[str]:
    settings, start_seconds = session.settings, solver_of(session).start_seconds
    if settings.budget or settings.fuzz or settings.replay or start_seconds < 0.015:
        return
    runs = 0
    for campaign in owners([session.rules[name] for name in chosen if name in session.rules]):
        if campaign.subject is open_solver:
            with suppress(NotRun):
                runs += campaign.source(settings, campaign.name).planned
    if (seconds := runs * start_seconds / workers) > LONG:
        yield (
            f"The solver takes {start_seconds:.2g} s to start, so its {runs:,} runs will take at"
            f" least {clock(seconds)}. With --budget SECONDS, the run ends in about that time."
        )

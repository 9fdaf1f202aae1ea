"""`--vary-auto`: running the solver so that `refsat.harness.options` can learn its options."""

import io
import os
import shlex
from dataclasses import replace
from functools import partial

from refsat.api.proofs import examine_proof
from refsat.checks.proofs.outcomes import WELL_FORMED
from refsat.core.definitions import Formula
from refsat.core.errors import InputError
from refsat.harness.engine.case import Limits
from refsat.harness.engine.variation import alternatives, plainest
from refsat.harness.failure import Symptom
from refsat.harness.options import Learnt, Trial, learn, listed_options, options_in
from refsat.harness.settings import Settings
from refsat.harness.subjects.command import Command
from refsat.harness.subjects.naming import launcher_of
from refsat.harness.subjects.probe import TRIVIAL, in_scratch_folder
from refsat.harness.subjects.solver import PLACEHOLDER, Solver
from refsat.harness.subjects.solver_run import SolverRun

PLACES = 2  # That are tried for the options. Further forward, they would be an interpreter's.


def learn_options(solver: Solver) -> tuple[Settings, Learnt]:
    """The settings with which to run the suite, and what was learnt. `solver` is in scratch."""
    settings, command = solver.settings, solver.launcher
    if not isinstance(command, Command):
        raise InputError("--vary-auto needs a solver that is a command. A library takes --vary-env")
    learnt = Learnt((), {})
    for place, placed in enumerate([*command.places_for_options()][:PLACES]):
        trying = replace(solver, launcher=placed)
        here = learn(partial(_help, trying), partial(_trial, trying))
        learnt = here if here.options or not learnt.left_out else learnt
        if here.options:
            if place:  # Anywhere but in the first place, the command must say where they stand.
                given = launcher_of(settings)
                assert isinstance(given, Command)
                way = next(one for one in given.ways() if len(one.words) == len(command.words))
                settings = replace(settings, solver=[*way.places_for_options()][place].line)
            break
    # What the user has set stays as it is.
    words = [
        *command.words,
        *(w for vary in settings.vary for one in alternatives(vary) for w in shlex.split(one)),
    ]
    named = {_bare(word) for word in words if word.startswith("-")}
    fixed = {one.name: "is set by you" for one in learnt.options if _bare(one.name) in named}
    options = tuple(one for one in learnt.options if one.name not in fixed)
    return replace(settings, learnt_options=options), Learnt(options, learnt.left_out | fixed)


def _bare(word: str) -> str:
    return word.lstrip("-").removeprefix("no-").partition("=")[0]


def count_listed_options(solver: Solver) -> int:
    if not isinstance(solver.launcher, Command):
        return 0
    return len(listed_options(partial(_help, in_scratch_folder(solver))))


def _run(solver: Solver, formula: Formula, options: tuple[str, ...]) -> SolverRun:
    limits = Limits(min(1 + 10 * solver.start_seconds, solver.settings.time_limit))
    return solver.run(
        replace(plainest(formula, solver.settings), options=options), limits, with_logs=True
    )


def _help(solver: Solver, flag: str) -> str:
    """Some solvers give their help only if it is all that is asked for."""
    assert isinstance(solver.launcher, Command)
    command = next(solver.launcher.places_for_options())
    place = next(n for n, word in enumerate(command.words) if "{options}" in word)
    *start, slot = command.words[: place + 1]
    bare = [*start, PLACEHOLDER.sub(lambda found: found[0] if found[1] == "options" else "", slot)]
    while len(bare) > 2 and bare[-2].startswith("-") and slot == "{options}":
        del bare[-2]
    texts = []
    for words in dict.fromkeys([tuple(bare), command.words]):
        asked = replace(solver, launcher=replace(command, words=words))
        ending = _run(asked, TRIVIAL, (flag,)).ending
        texts.append(b"\n".join([ending.stdout, ending.stderr]).decode(errors="replace"))
    return max(texts, key=lambda text: len(options_in(text)))


def _trial(solver: Solver, formula: Formula, options: tuple[str, ...]) -> Trial:
    assert isinstance(solver.launcher, Command) and solver.launcher.folder
    folder = solver.launcher.folder
    before = set(os.listdir(folder))
    run = _run(solver, formula, plainest(formula, solver.settings).options + options)
    new_files = set(os.listdir(folder)) - before
    for name in new_files:
        solver.scratch.clear(os.path.join(folder, name))
    remarks = {*run.answer.flaws, f"exit status {run.ending.status}"}
    remarks.update(f"no {kind}" for kind in ("proof", "trace") if not run.written.get(kind))
    if run.is_binary:
        remarks.add("binary data")
    return Trial(
        run.satisfiable,
        whole_model=len(set(map(abs, run.answer.model or ()))) >= formula.variables,
        proof=_proof_format(run),
        crashed=bool(run.crash) or run.termination is Symptom.CRASH,
        timed_out=run.termination not in (None, Symptom.CRASH),
        left_files=bool(new_files),
        remarks=frozenset(remarks - {"no proof"} if run.satisfiable else remarks),
    )


def _proof_format(run: SolverRun) -> str | None:
    """Of a format that refsat does not check, the first word stands for it."""
    if run.satisfiable is not False or not (proof := run.written.get("proof")):
        return None
    try:
        report = examine_proof(run.formula, io.BytesIO(proof))
    except InputError:
        return repr(proof.split()[:1])
    return None if report.flaw and report.flaw.rule == WELL_FORMED else report.format

"""The level `proofs`: how a run's proof is judged, by our checkers or by the user's."""

import io
import math
import os
from contextlib import closing
from dataclasses import replace
from functools import cache

from refsat.api.proofs import PROOF_FORMATS, ProofReport, examine_proof
from refsat.checks.proofs import outcomes
from refsat.core.definitions import Formula
from refsat.core.errors import InputError, UncheckedProof, Violation
from refsat.families.pigeonhole import pigeonhole
from refsat.formats.dimacs import dimacs_text
from refsat.harness.engine.case import Limits
from refsat.harness.errors import BrokenFirst, NotRun, Unchecked, Unusable
from refsat.harness.failure import Part, RuleBroken, Symptom
from refsat.harness.levels.answers import assert_right_answer
from refsat.harness.levels.level import Level
from refsat.harness.settings import Settings
from refsat.harness.subjects.command import run_command, split_command
from refsat.harness.subjects.crashes import last_words
from refsat.harness.subjects.leash import Ending
from refsat.harness.subjects.naming import launcher_of
from refsat.harness.subjects.scratch import Scratch
from refsat.harness.subjects.solver_run import SolverRun

WRITTEN, ACCEPTED, STRICT = "proofs.written", "proofs.checker-accepts", "proofs.strict-lrat"
CHECKER_LIMITS = 6  # The user's checker gets this many times the time limit.
_HEADLINES = {
    outcomes.WELL_FORMED: "the proof is badly written",
    outcomes.REFUTES: "the proof is unfinished",
    outcomes.LEMMA_FOLLOWS: "a lemma does not follow",
    outcomes.NEEDED_KEPT: "the proof deletes a clause that it still needs",
}


def _is_on(settings: Settings) -> bool:
    is_on = settings.has_solver and "proof" in launcher_of(settings).offers
    if settings.proof_checker is not None:
        if not is_on:
            raise InputError("--proof-checker needs {proof} in the solver's command")
        _assert_can_reject(settings.proof_checker, settings.time_limit)
    return is_on


_HOW = "put {proof} in the command, where the solver takes the name of its proof file"
LEVEL = Level("proofs", _HOW, _is_on)


def assert_written(run: SolverRun) -> None:
    """A wrong model is left to the level `answers`, but no proof goes with a wrong verdict."""
    try:
        assert_right_answer(run)
    except RuleBroken as broken:
        if broken.kind not in (Symptom.WRONG_MODEL, Symptom.NO_MODEL):
            raise
    if run.satisfiable is False and "proof" not in run.written and not _needs_no_lemma(run):
        message = f"The solver said UNSATISFIABLE, but made no proof file.{run.last_words()}"
        raise run.broken(message, part=Part.PROOF, headline="no proof is written")


def _needs_no_lemma(run: SolverRun) -> bool:
    return examine_proof(run.formula, io.BytesIO()).flaw is None


def assert_keeps(rule: str, run: SolverRun) -> None:
    """The checker stops at the first flaw, so that one fault breaks one rule."""
    if run.settings.proof_checker:
        raise NotRun("--proof-checker judges the proofs in place of these rules")
    report = run.once(report_on)
    if report.flaw and report.flaw.rule == rule:
        message = "\n".join([report.message, *report.remarks])
        part = Part.PROOF if rule == outcomes.WELL_FORMED else Part.SEARCH
        raise run.broken(
            message,
            cause=report.flaw.cause,
            part=part,
            headline=_HEADLINES[rule],
            facts=report.flaw,
        )
    if report.flaw:
        raise BrokenFirst(report.flaw.rule)
    if rule == STRICT and report.not_strict:
        raise run.broken(report.not_strict, part=Part.PROOF)
    if rule in report.advice:
        raise run.broken(report.advice[rule], part=Part.PROOF)


def report_on(run: SolverRun) -> ProofReport:
    """A solver that finds a model need not finish its proof, so then only the lemmas are judged."""
    proof = _proof_to_judge(run)
    stream = io.BytesIO(proof)
    stream.name = "the proof"
    try:
        report = examine_proof(
            run.formula, stream, run.settings.proof_format, bool(run.satisfiable)
        )
    except UncheckedProof as error:
        raise Unchecked("" if run.satisfiable else f"{error}; see --proof-checker") from None
    except InputError as error:
        flaw = Violation(outcomes.WELL_FORMED, f"Cannot read {error}.", "another format or file")
        report = ProofReport(flaw, flaw.message, "", 0, {}, [], "")
    if not run.satisfiable:
        if not report.flaw and report.lemmas:
            run.remarks.add(f"The proofs held as {PROOF_FORMATS[report.format]}.")
        return report
    # A lemma that is RAT may cut off models, but it is as sound here as in a refutation.
    is_unsound = type(report.flaw) is outcomes.BadLemma and report.flaw.rule != outcomes.REFUTES
    if report.flaw and not is_unsound:
        raise Unchecked("")
    return replace(report, advice={}, not_strict="")


def _proof_to_judge(run: SolverRun) -> bytes:
    proof = run.written.get("proof")
    if run.satisfiable is None or (proof is None and not (run.satisfiable or _needs_no_lemma(run))):
        raise BrokenFirst(WRITTEN)
    if run.satisfiable and not proof:
        raise Unchecked("")
    if len(proof or b"") > run.judged_bytes:
        raise Unchecked("the proof of a long search would take too long to judge")
    return proof or b""


def assert_accepted(run: SolverRun) -> None:
    if not (checker := run.settings.proof_checker):
        raise NotRun("pass --proof-checker CMD to add a checker of your own")
    if run.satisfiable:
        raise Unchecked("")
    proof = _proof_to_judge(replace(run, judged_bytes=math.inf))
    ending = _check(checker, run.formula, proof, run.settings.time_limit)
    if ending.termination and ending.termination is not Symptom.CRASH:
        raise Unchecked(f"the proof checker {ending.account}")
    if ending.status != 0:
        said = last_words(ending.stdout, ending.stderr)
        ended = ending.account or f"exited with status {ending.status}"
        files = {"checker.txt": (ending.stdout + ending.stderr)[-(2**20) :]}
        raise run.broken(
            f"The proof checker {ended}.{said}", headline="the proof is rejected", files=files
        )


def _check(checker: str, formula: Formula, proof: bytes, time_limit: float) -> Ending:
    with closing(Scratch()) as scratch:
        paths = {"cnf": "formula.cnf", "proof": "proof"}
        paths = {kind: os.path.join(scratch.path, name) for kind, name in paths.items()}
        scratch.write(paths["cnf"], dimacs_text(formula).encode())
        scratch.write(paths["proof"], proof)
        ending = run_command(split_command(checker), paths, (), Limits(CHECKER_LIMITS * time_limit))
    folder = os.fsencode(scratch.path + os.sep)
    stdout, stderr = (output.replace(folder, b"") for output in (ending.stdout, ending.stderr))
    return replace(ending, stdout=stdout, stderr=stderr)


@cache
def _assert_can_reject(checker: str, time_limit: float) -> None:
    if "{proof}" not in checker:
        raise InputError("--proof-checker needs {cnf} and {proof} in its command")
    try:
        ending = _check(checker, pigeonhole(3), b"", time_limit)
    except Unusable as error:
        raise InputError(f"--proof-checker: {error}") from None
    if ending.status == 0:
        raise InputError(
            "--proof-checker: the command exits with 0 on an empty proof, so it would accept any."
            " It must exit with another status when it rejects one"
        )
    if ending.status in (None, 126, 127):
        raise InputError(
            f"--proof-checker: the command does not work.{last_words(ending.stdout, ending.stderr)}"
        )

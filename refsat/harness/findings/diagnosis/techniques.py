"""Which of the solver's techniques does the failure need? Its options and its proof can tell."""

import re
from dataclasses import replace
from itertools import chain, zip_longest
from typing import Any, NamedTuple

from refsat.api.deletions import deletes_clause
from refsat.checks.model import BadModel
from refsat.harness.engine.case import Factor, Failure
from refsat.harness.engine.contrast import contrast, cures
from refsat.harness.engine.experiments import Experiments
from refsat.harness.engine.variation import keeping, switched, switches
from refsat.harness.failure import Part
from refsat.harness.findings.diagnosis.diagnosis import Diagnosis
from refsat.harness.findings.diagnosis.logs import JudgedRun, logs_of, runs_of_copies
from refsat.harness.subjects.solver_run import SolverRun

WORK = 10  # Seconds, for turning off each switch in turn.
# What solvers call preprocessing and inprocessing, in the names and descriptions of their options.
_SIMPLIFIES = re.compile(
    r"simpl?if|simp\b|(pre|in)-?proc|elimin|subsum|strengthen|vivif|distil|asymm|prob(e|ing)|blocked"
    r"|decompos|substitut|equiv|sweep|congruen|backbone|ternary|transitive|transred|gauss"
    r"|instantiat|dedup|autark|unhid|-(block|factor)"
    r"|(?<![a-z])(elim|bce|bv[ae]|cover|scc|xor|gate|condition|pure|lift)",
    re.IGNORECASE,
)


class Switches(NamedTuple):
    gone_with: list[str]  # Each alone makes the shrunk case pass.
    confirmed: dict[str, Factor[Any]]  # Settings that other cases bear out, as factors.


def try_switches(experiments: Experiments, shrunk: Failure, found: Failure) -> Switches:
    """On one small case any change of course may be a cure, so each technique is contrasted."""
    settings, seconds, gone_with = experiments.settings, experiments.seconds_for(shrunk), []
    end = experiments.spent() + WORK
    for setting in sorted(switches(settings), key=lambda one: not _part_of(experiments, one)):
        case = switched(shrunk.case, setting, settings)
        is_new = set(case.settings) != set(shrunk.case.settings)
        if is_new and experiments.spent() < end and experiments.passes(shrunk.rule, case, seconds):
            gone_with.append(setting)
    parts = {one: _part_of(experiments, one) for one in (*gone_with, *shrunk.case.settings)}
    factors = {one: _switch(experiments, one, part) for one in gone_with if (part := parts[one])}
    if not factors:
        factors = {one: _needed(one, part) for one in shrunk.case.settings if (part := parts[one])}
    confirmed = {
        name: one for name, one in factors.items() if _is_confirmed(experiments, shrunk, found, one)
    }
    return Switches(gone_with, confirmed)


def _part_of(experiments: Experiments, setting: str) -> Part | None:
    """That of the technique which the setting is about, if its words tell."""
    options = experiments.settings.learnt_options
    descriptions = (one.description for one in options if setting in (*one.settings, one.off))
    if "chrono" in setting.lower():
        return Part.BACKTRACKING
    return Part.SIMPLIFICATION if _SIMPLIFIES.search(" ".join([setting, *descriptions])) else None


def _switch(experiments: Experiments, setting: str, part: Part) -> Factor[Any]:
    return Factor(
        setting,
        part,
        lambda case: setting not in case.settings,
        lambda case: switched(case, setting, experiments.settings),
    )


def _needed(setting: str, part: Part) -> Factor[Any]:
    return Factor(
        setting,
        part,
        lambda case: setting in case.settings,
        lambda case: keeping(case, set(case.settings) - {setting}),
    )


def _is_confirmed(
    experiments: Experiments, shrunk: Failure, found: Failure, factor: Factor[Any]
) -> bool:
    """The case as it was found must be cured too, and so must the copies of both that fail."""
    if not cures(experiments, found, factor):
        return False
    kind = experiments.kind_of(shrunk)
    copies = [map(one.case.holding, kind.copies(one.case.content)) for one in (shrunk, found)]
    cases = chain.from_iterable(zip_longest(*copies))
    pairs = ((case, factor.without(case)) for case in cases)
    count = contrast(experiments, pairs, lambda case: experiments.again(found, case))
    return not count.without_it or count.is_sharp


def with_techniques(
    experiments: Experiments, diagnosis: Diagnosis, tried: Switches, found: Failure
) -> Diagnosis:
    """A fault that is known to lie in reading or in writing stays there."""
    if diagnosis.part in (Part.INPUT, Part.OUTPUT, Part.PROOF):
        return diagnosis
    if tried.confirmed:
        needs = tuple(tried.confirmed.values())
        simplifies = any(one.part is Part.SIMPLIFICATION for one in needs)
        part = Part.SIMPLIFICATION if simplifies else needs[0].part
        return replace(diagnosis, part=part, key=frozenset(tried.confirmed), needs=needs)
    if diagnosis.part is Part.SEARCH and _loses_deleted_clauses(
        experiments, diagnosis.failure, found
    ):
        evidence = (
            "The proof deletes that clause, so the model was not mended after a simplification."
        )
        return replace(
            diagnosis, part=Part.SIMPLIFICATION, evidence=(*diagnosis.evidence, evidence)
        )
    return diagnosis


def _loses_deleted_clauses(experiments: Experiments, shrunk: Failure, found: Failure) -> bool:
    """Any solver deletes some clauses, so every wrong model seen must falsify a deleted one."""
    if not isinstance(shrunk.run, SolverRun) or not isinstance(shrunk.broken.facts, BadModel):
        return False
    if not all(_is_deleted(logs_of(experiments, one)) for one in (shrunk, found)):
        return False
    return all(_is_deleted(one) for one in runs_of_copies(experiments, found, 20, 3) if one.answer)


def _is_deleted(logs: JudgedRun | None) -> bool:
    if not (logs and logs.answer and isinstance(model := logs.answer.broken.facts, BadModel)):
        return False
    proof, settings = logs.run.written.get("proof", b""), logs.run.settings
    return deletes_clause(logs.run.formula, proof, model.clause, settings.proof_format)

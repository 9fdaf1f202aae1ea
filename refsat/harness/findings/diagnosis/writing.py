"""Is the fault in what the solver writes: the form of its output, its answer, or its proof?"""

from itertools import chain

from refsat.checks.proofs.outcomes import LEMMA_FOLLOWS, BadLemma
from refsat.core.definitions import Formula
from refsat.harness.engine.case import Failure
from refsat.harness.engine.contrast import is_beyond_chance
from refsat.harness.engine.experiments import Experiments
from refsat.harness.failure import Part, RuleBroken, Symptom
from refsat.harness.findings.diagnosis.diagnosis import Diagnosis, Rank, always
from refsat.harness.findings.diagnosis.logs import (
    JudgedRun,
    judged_run,
    logs_of,
    ordinary_runs,
    runs_of_copies,
)
from refsat.harness.findings.diagnosis.table import BAD_PROOF, MISPRINTED
from refsat.harness.levels.answers import GENERAL_RULE, assert_right_answer
from refsat.harness.levels.proofs import ACCEPTED
from refsat.harness.oracles import verdict_of
from refsat.harness.strategies.building import with_other_verdict
from refsat.harness.subjects.solver_run import SolverRun

_TRIVIAL = (Formula([[1, 2], [-1]]), Formula([[1, 2], [1, -2], [-1]]))


def of_form(experiments: Experiments, failure: Failure) -> Diagnosis:
    """Points of form that the same trivial runs break are one habit, and so one finding."""
    headline = failure.broken.headline
    trivial = (experiments.again(failure, failure.case.holding(formula)) for formula in _TRIVIAL)
    if simplest := next(filter(None, trivial), None):
        evidence = (
            "It does so on the simplest formulas too. Tools that call solvers expect this form.",
        )
        # A smaller formula would only be a stranger one.
        return Diagnosis(
            simplest,
            Part.OUTPUT,
            headline,
            Rank.HABIT,
            evidence,
            holds=lambda smaller: False,
            rank=Rank.HABIT,
        )
    key = MISPRINTED if experiments.judge(failure.run, [GENERAL_RULE]) else failure.rule
    evidence = ("It does not do so on the simplest formulas.",)
    return Diagnosis(failure, Part.OUTPUT, headline, key, evidence, holds=always, rank=Rank.FORM)


def of_bad_end(failure: Failure) -> Diagnosis | None:
    if not _dies_after_answering(failure):
        return None
    headline, evidence = (
        "the solver ends badly after its answer",
        ("The answer before that is whole and right.",),
    )
    key = (Part.OUTPUT, failure.signature.frame)
    return Diagnosis(failure, Part.OUTPUT, headline, key, evidence, holds=_dies_after_answering)


def _dies_after_answering(failure: Failure) -> bool:
    """A report that leaves the exit status as it was may come from anywhere, unless of a leak."""
    run = failure.run
    assert isinstance(run, SolverRun)
    is_leak = run.crash and run.crash.kind.startswith("LeakSanitizer")
    if failure.kind is not Symptom.CRASH or (run.ending.status in (0, 10, 20) and not is_leak):
        return False
    try:
        assert_right_answer(run.as_if_it_had_ended_well())
    except RuleBroken:
        return False
    return True


def of_right_status(failure: Failure) -> Diagnosis | None:
    if not _is_right_by_status(failure):
        return None
    evidence = ("That exit status is the right answer, so only its printing is at fault.",)
    headline = "the verdict is misprinted"
    return Diagnosis(
        failure, Part.OUTPUT, headline, MISPRINTED, evidence, holds=_is_right_by_status
    )


def _is_right_by_status(failure: Failure) -> bool:
    run = failure.run
    assert isinstance(run, SolverRun)
    if failure.kind is not Symptom.NO_ANSWER or run.ending.status not in (10, 20):
        return False
    return verdict_of(run.formula) == (run.ending.status == 10)


def despite_a_legal_trace(
    experiments: Experiments, failure: Failure, logs: JudgedRun
) -> Diagnosis | None:
    def is_legal(smaller: Failure) -> bool:
        again = logs_of(experiments, smaller)
        return bool(again and again.has_legal_trace)

    if not logs.has_legal_trace:
        return None
    if logs.answer and logs.answer.signature == failure.signature:
        evidence = ("The trace is legal, and reaches the right answer.",)
        return Diagnosis(
            failure, Part.OUTPUT, "the answer is misprinted", MISPRINTED, evidence, holds=is_legal
        )
    if failure.rule.startswith("proofs.") and failure.broken.headline:
        # In a trace that simplifies, a wrongly derived clause is legal if it happens to be true.
        if logs.run.written["trace"].startswith(b"c refsat trace 2"):
            others = chain(
                runs_of_copies(experiments, failure, 12, 2), ordinary_runs(experiments, failure)
            )
            if any(one.illegal for one in others):
                return None
        evidence = ("The trace of the same run is legal, so the search is not at fault.",)
        return Diagnosis(
            failure, Part.PROOF, failure.broken.headline, BAD_PROOF, evidence, holds=is_legal
        )
    return None


def of_proof(experiments: Experiments, failure: Failure) -> Diagnosis | None:
    """A bad proof, with a right answer and no trace. The search or the writer may be at fault."""
    if isinstance(lemma := failure.broken.facts, BadLemma) and lemma.other_pivot:
        # On a small formula, a lemma that is plainly wrong is often RAT on some literal by chance.
        flaws = [
            one.proof.broken.facts
            for one in runs_of_copies(experiments, failure, 30, 3)
            if one.proof
        ]
        pivots = sum(isinstance(flaw, BadLemma) and bool(flaw.other_pivot) for flaw in flaws)
        ordinary = ordinary_runs(experiments, failure)
        is_always = pivots == len(flaws) and not any(one.answer for one in ordinary)
        if lemma.new_variable or (is_always and is_beyond_chance(pivots, pivots, 0.5)):
            headline = "a lemma is written with the wrong literal first"
            return Diagnosis(failure, Part.PROOF, headline, BAD_PROOF, holds=_has_other_pivot)
    runs = ordinary_runs(experiments, failure)[:]
    if failure.rule != LEMMA_FOLLOWS:  # A search that stops early would stop on a model too.
        for copy in runs_of_copies(experiments, failure, 12, 2):
            with_a_model = copy.run.case.holding(with_other_verdict(copy.run.formula, True))
            runs += filter(
                None,
                [copy, judged_run(experiments, with_a_model, experiments.seconds_for(failure))],
            )
    bad, wrong = sum(bool(one.proof) for one in runs), sum(bool(one.answer) for one in runs)
    if wrong or not is_beyond_chance(bad, bad, 0.5):
        return None
    evidence = [f"Of {len(runs)} other formulas, {bad} get a bad proof and none a wrong answer."]
    refuted = [one for one in runs if one.run.satisfiable is False]
    if failure.rule == ACCEPTED and all(one.proof for one in refuted):
        evidence.append("The checker accepted none, so see that its own command is right.")
    return Diagnosis(
        failure, Part.PROOF, failure.broken.headline, BAD_PROOF, tuple(evidence), holds=always
    )


def _has_other_pivot(failure: Failure) -> bool:
    return isinstance(lemma := failure.broken.facts, BadLemma) and bool(lemma.other_pivot)

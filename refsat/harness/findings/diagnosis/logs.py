"""Runs with a proof and a trace, judged at every level that the solver offers."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from refsat.checks.proofs import outcomes
from refsat.checks.steps.illegal import IllegalStep
from refsat.core.definitions import Formula
from refsat.harness.cases.formula.kind import FORMULAS
from refsat.harness.engine.case import Case, Failure
from refsat.harness.engine.experiments import Experiments
from refsat.harness.errors import Unchecked
from refsat.harness.levels import proofs, steps
from refsat.harness.levels.answers import GENERAL_RULE
from refsat.harness.subjects.solver_run import SolverRun

JUDGED_BYTES = 3_000_000
JUDGED_CLAUSES = 10_000  # One lemma of a larger formula can take as long as a whole small proof.
ORDINARY_SECONDS = 4  # Of work, for the ordinary formulas together.
_OF_A_PROOF = (outcomes.WELL_FORMED, outcomes.LEMMA_FOLLOWS, outcomes.NEEDED_KEPT, outcomes.REFUTES)


@dataclass
class JudgedRun:
    """Each judge is called only when it is asked for. None means that it found nothing wrong."""

    experiments: Experiments
    run: SolverRun

    @cached_property
    def answer(self) -> Failure | None:
        return self.experiments.judge(self.run, [GENERAL_RULE])

    @cached_property
    def proof(self) -> Failure | None:
        if len(self.run.formula) > JUDGED_CLAUSES:
            return None
        return self.experiments.judge(self.run, [*_OF_A_PROOF, proofs.ACCEPTED])

    @property
    def illegal(self) -> IllegalStep | None:
        with suppress(Unchecked):
            return self.run.once(steps.illegal_step) if self._has_trace else None
        return None

    @property
    def step(self) -> Failure | None:
        return self.experiments.judge(self.run, [self.illegal.rule]) if self.illegal else None

    @property
    def has_legal_trace(self) -> bool:
        """Such a trace reaches the right answer, and so clears the search."""
        with suppress(Unchecked):
            is_whole = self._has_trace and self.run.satisfiable is not None
            return is_whole and not self.run.once(steps.illegal_step)
        return False

    @property
    def _has_trace(self) -> bool:
        return steps.WRITTEN in self.experiments.rules and "trace" in self.run.written


def judged_run(experiments: Experiments, case: Case[Formula], seconds: float) -> JudgedRun | None:
    rules = (steps.WRITTEN, proofs.WRITTEN, GENERAL_RULE)
    run = experiments.run(next(name for name in rules if name in experiments.rules), case, seconds)
    if not isinstance(run, SolverRun):
        return None
    return JudgedRun(experiments, replace(run, judged_bytes=JUDGED_BYTES))


def logs_of(experiments: Experiments, failure: Failure) -> JudgedRun | None:
    """The failure's own run if that has the logs, or else another of the same case."""
    run = failure.run
    assert isinstance(run, SolverRun)
    if not run.habits.offers & {"proof", "trace"} or run.written.keys() - {"result"}:
        return JudgedRun(experiments, run)
    return judged_run(experiments, failure.case, experiments.seconds_for(failure))


def ordinary_runs(experiments: Experiments, failure: Failure) -> list[JudgedRun]:
    """The control group: fixed formulas with nothing irregular, under the failure's settings."""
    seconds = min(1, experiments.settings.time_limit) + 3 * failure.run.habits.start_seconds  # type: ignore[attr-defined]

    def run_all() -> Iterator[JudgedRun]:
        end = experiments.spent() + ORDINARY_SECONDS
        for seed, formula in enumerate(FORMULAS.ordinary()):
            case = replace(failure.case, content=formula, layout=None, seed=seed)
            if experiments.spent() < end and (judged := judged_run(experiments, case, seconds)):
                yield judged

    return experiments.remembered(("ordinary", failure.case.settings), lambda: list(run_all()))


def runs_of_copies(
    experiments: Experiments, failure: Failure, count: int, work: float
) -> Iterator[JudgedRun]:
    if len(failure.case.content) > JUDGED_CLAUSES:
        return
    end, seconds = experiments.spent() + work, experiments.seconds_for(failure)
    for copy in islice(FORMULAS.copies(failure.case.content), count):
        if experiments.spent() > end:
            return
        if judged := judged_run(experiments, failure.case.holding(copy), seconds):
            yield judged

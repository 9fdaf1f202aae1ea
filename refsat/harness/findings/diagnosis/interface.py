"""Is a wrong answer to a library call the fault of the interface, or of the search behind it?"""

from dataclasses import replace

from refsat.checks.incremental.calls import Call
from refsat.core.random import SplitMix64
from refsat.harness.cases.calls import factors
from refsat.harness.cases.calls.oracles import carefully
from refsat.harness.cases.calls.running import CallsRun
from refsat.harness.engine.case import Failure
from refsat.harness.engine.experiments import Experiments
from refsat.harness.failure import Part
from refsat.harness.findings.diagnosis.diagnosis import Diagnosis
from refsat.harness.findings.diagnosis.table import by_signature
from refsat.harness.levels.incremental import OF_ANSWERS
from refsat.harness.numbering import used_variables

FRESH_ORDERS = 6  # Of the clauses, since a fault of the search depends on luck.
_FRESH = "A fresh solver {} the same query, with any assumptions as unit clauses."
_CAUSES = {
    factors.SECOND_SOLVER: "a static or class variable",
    factors.TERMINATE: "an early return that skips the cleaning up",
    factors.EARLIER_SOLVE: "assumptions, values or eliminated variables that an earlier call left",
    factors.ASSUMPTIONS: "",
}


def of_calls(experiments: Experiments, failure: Failure, is_shrunk: bool) -> Diagnosis:
    """A call that is still there after shrinking is one that the fault needs."""
    run = failure.run
    assert isinstance(run, CallsRun) and run.breach
    diagnosis = by_signature(failure, experiments.rules[failure.rule])
    if run.breach.rule not in OF_ANSWERS or not is_shrunk:
        return diagnosis
    state, word = run.state(), run.case.content[-1].word
    query = state.query(state.pending if word == "assume" else state.assumed)
    if word in ("add", "begin"):
        query = [*state.clauses, *filter(None, [state.begun])]
    if carefully(query).satisfiable is None:  # It raises SuiteError if the oracles disagree.
        return replace(diagnosis, part=Part.SEARCH)
    if _fails_when_fresh(experiments, failure, run, query):
        cause = "a fault that a single query shows; the levels of --solver can say more"
        return replace(
            diagnosis,
            part=Part.SEARCH,
            key=Part.SEARCH,
            evidence=(_FRESH.format("fails too on"),),
            cause=cause,
        )
    diagnosis = replace(diagnosis, evidence=(_FRESH.format("is right on"),))
    needed = [factor for factor in factors.FACTORS if factor.is_in(run.case)]
    if needed:
        names = ", and ".join(factor.name for factor in needed)
        diagnosis = replace(diagnosis, evidence=(*diagnosis.evidence, f"It needs {names}."))
    if first := next((factor for factor in needed if factor in _CAUSES), None):
        return replace(
            diagnosis, key=first, needs=(first,), cause=diagnosis.cause or _CAUSES[first]
        )
    return diagnosis


def _fails_when_fresh(
    experiments: Experiments, failure: Failure, run: CallsRun, query: list[tuple[int, ...]]
) -> bool:
    read = Call("val", 1, tuple(used_variables(query))) if "val" in run.words else Call("model", 1)
    for seed in range(1 if run.termination else FRESH_ORDERS):
        calls = (
            Call("init", 1),
            *(Call("add", 1, clause) for clause in query),
            Call("solve", 1),
            read,
        )
        fresh = experiments.run(
            failure.rule, run.case.holding(calls), experiments.seconds_for(failure)
        )
        # How a value is spelt, or whether a solver can be made, says nothing about its search.
        if isinstance(fresh, CallsRun) and fresh.breach and fresh.breach.rule != "values":
            return len(fresh.case.content) > 1
        SplitMix64(seed).shuffle(query)
    return False

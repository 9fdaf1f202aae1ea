"""The judge of one sequence of calls, in one process.

It keeps only what each solver was told. The oracle gets every query whole, so that nothing lives
on from one query to the next.

>>> judge = Judge(lambda clauses: Decision(True, [1]))
>>> judge.see(Call("init", 1), Reply()), judge.see(Call("add", 1, (1,)), Reply())
([], [])
>>> judge.see(Call("solve", 1), Reply((UNSAT,)))[0].message
'With no assumptions the answer is UNSAT, but (1) is a model.'
"""

from collections.abc import Iterator

from refsat.checks.incremental.breach import Breach, Claim, Decision, Oracle
from refsat.checks.incremental.callbacks import check_callbacks
from refsat.checks.incremental.calls import INTERRUPTED, SAT, UNSAT, Call, Reply, Solvers, State
from refsat.checks.incremental.cores import check_core, check_failed
from refsat.checks.incremental.models import check_model, check_range, check_values
from refsat.checks.notation import shown


class Judge:
    def __init__(self, oracle: Oracle) -> None:
        self.oracle, self.solvers = oracle, Solvers()
        self.tested = {"returns"}  # The rules that had a chance to be broken.
        self.interrupted = self.has_learnt = False

    def see(self, call: Call, reply: Reply) -> list[Breach]:
        """The call must be one that `Solvers.allowed` lets through."""
        state = self.solvers.get(call.solver) or State()
        self.solvers.apply(call, reply)
        breaches: list[Breach] = []
        if reply.polled or reply.learnt:
            self.has_learnt |= bool(reply.learnt)
            self.tested.add("callbacks")
            self.tested.update(("learnt-follows", "learnt-length") if reply.learnt else ())
            breaches += check_callbacks(state, reply, self.oracle)
        if reply.numbers is not None:
            breaches += self._check(call, state, reply.numbers, reply.stopped)
        return breaches

    def _check(
        self, call: Call, state: State, said: tuple[int, ...], stopped: bool
    ) -> Iterator[Breach]:
        match call.word:
            case "solve":
                yield from self._check_verdict(state, said[0], stopped)
            case "val":
                self.tested |= {"model", "values", "negative-literals"}
                yield from check_values(state, call.numbers, said)
            case "peek":
                self.tested.add("unseen-variables")
                yield from check_range("unseen-variables", call.numbers, said)
            case "model":
                self.tested |= {"model", "values"}
                yield from check_model(state, said)
            case "failed":
                self.tested.add("core")
                yield from check_failed(state, call.numbers, said, self.oracle)
            case "core":
                self.tested |= {"core", "core-assumed"}
                yield from check_core(state, said, self.oracle)
            case "terminate" if not state.terminate:
                self.tested.add("terminate-removed")
            case "busy":
                self.tested.add("learnt-passed")
                if not self.has_learnt:
                    message = "The learn callback got no clause in a search that needs many."
                    yield Breach("learnt-passed", message, Claim.LEARNT)
            case "signature" if not said[0]:
                yield Breach("values", "The signature is null or empty.", Claim.NAMED)

    def _check_verdict(self, state: State, verdict: int, stopped: bool) -> Iterator[Breach]:
        self.tested.add("verdict")
        if self.interrupted:
            self.tested.add("resumes")
        if stopped:
            self.tested.add("terminate")
        if len(self.solvers) > 1:
            self.tested.add("independent")
        self.interrupted |= verdict == INTERRUPTED
        if verdict == INTERRUPTED and stopped:
            return
        truth = self._decide(state)
        right = {True: (SAT,), False: (UNSAT,), None: (SAT, UNSAT)}[truth.satisfiable]
        if verdict in right:
            return
        if verdict == SAT:
            wrong = "SAT, but there is no model"
        elif verdict == UNSAT:
            wrong = f"UNSAT, but {shown(truth.model)} is a model"
        elif verdict == INTERRUPTED:
            wrong = "unknown, though nothing told the solver to stop"
        else:
            wrong = f"{verdict}, and not {SAT}, {UNSAT} or {INTERRUPTED}"
        under = f"the assumptions {shown(state.assumed)}" if state.assumed else "no assumptions"
        message = f"With {under} the answer is {wrong}."
        yield Breach("verdict", message, Claim.VERDICT, (*right, INTERRUPTED) if stopped else right)

    def _decide(self, state: State) -> Decision:
        query, known = state.query(state.assumed), set(state.known)
        consistent = known.isdisjoint(-x for x in known)
        if known and consistent and not any(map(known.isdisjoint, query)):
            return Decision(True, state.known)
        return self.oracle(query)

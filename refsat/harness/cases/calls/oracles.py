"""The oracles for calls. Each solves every query afresh.

PicoSAT alone follows the subject, for there are thousands of queries. Before a fault is reported
it is played again, and then all the suite's oracles must agree.

>>> quickly([(7, -9000), (-7,)]), carefully([(1,), (-1,)]).satisfiable
(Decision(satisfiable=True, model=[-7, -9000]), False)
"""

from collections.abc import Sequence

import pycosat
from pysat.solvers import Glucose4

from refsat.checks.incremental.breach import Decision
from refsat.checks.incremental.calls import SAT, UNSAT, Call, Reply, Solvers
from refsat.core.definitions import Clause, Formula
from refsat.harness.errors import Unchecked
from refsat.harness.numbering import new_names, used_variables
from refsat.harness.oracles import truth_of
from refsat.harness.strategies.uses import Use
from refsat.harness.strategies.uses.client import Line
from refsat.harness.subjects.incremental.subject import ONE_SOLVER

PROPAGATIONS = 1_500_000  # Some tenths of a second.


def quickly(clauses: list[Clause]) -> Decision:
    used = used_variables(clauses)
    if sparse := bool(used) and used[-1] > 1000 + 2 * len(used):
        names = new_names(used)
        clauses = [tuple(map(names.__getitem__, clause)) for clause in clauses]
    answer = pycosat.solve(clauses, prop_limit=PROPAGATIONS)
    if not isinstance(answer, list):
        return Decision(False if answer == "UNSAT" else None)
    values = answer if sparse else (answer[variable - 1] for variable in used)
    return Decision(True, [v if value > 0 else -v for v, value in zip(used, values, strict=True)])


def carefully(clauses: list[Clause]) -> Decision:
    decision = quickly(clauses)
    if decision.satisfiable is not None:
        try:
            truth_of(Formula(clauses))  # It raises `SuiteError` unless they agree with PicoSAT.
        except Unchecked:
            return Decision(None)
    return decision


def rehearsed(use: Use) -> list[Call]:
    """The calls of a use in which the oracles answer, for a subject that must have them all."""
    solvers, script = Solvers(), []

    def send(asked: Call) -> Sequence[int]:
        if not (call := solvers.allowed(asked)):
            return ()
        said: Sequence[int] = ()
        state = solvers.get(call.solver)
        if state and call.word == "solve":
            said = [SAT if quickly(state.query(state.pending)).satisfiable else UNSAT]
        elif state and call.word == "model":
            said = quickly(state.query(state.assumed)).model
        elif state and call.word == "core":
            with Glucose4(bootstrap_with=filter(None, state.clauses)) as solver:
                solver.solve(state.assumed)
                said = solver.get_core() or ()
        solvers.apply(call, Reply(tuple(said)))
        script.append(call)
        return said

    use.play(Line(send, ONE_SOLVER))
    return script

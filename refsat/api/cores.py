"""`check_core`: the reference finds the evidence, and a judge that shares nothing with it decides.

>>> bool(check_core([[-1, -2]], [1, 2])), check_core([[-1, -2]], [1]).message
(True, 'The core (1) is satisfiable with the formula, by the model (1 -2).')
"""

import io
from collections.abc import Iterable

from refsat.api.checking import Verdict, check_model, check_proof
from refsat.api.solving import solve
from refsat.checks.notation import shown
from refsat.core.definitions import Formula, Literal, as_formula
from refsat.core.values import as_literals


def check_core(
    formula: Iterable[Iterable[Literal]],
    core: Iterable[Literal],
    assumptions: Iterable[Literal] | None = None,
    *,
    time_limit: float | None = None,
) -> Verdict:
    """Is the formula unsatisfiable with these literals true, and are they all `assumptions`?

    That takes a search, which raises TimeoutError if it passes the time limit.
    """
    formula, literals = as_formula(formula), as_literals(core, "the core")
    if assumptions is not None:
        assumed = set(as_literals(assumptions, "the list of assumptions"))
        if strays := [literal for literal in literals if literal not in assumed]:
            cause = "an earlier call's core, or an implied literal"
            if all(-literal in assumed for literal in literals):
                cause = "giving the final conflict clause, whose literals are the core's negations"
            message = f"The core holds {strays[0]}, which was not assumed."
            return Verdict("incremental.core-assumed", message, cause)
    with_units = Formula([*formula, *((literal,) for literal in literals)], formula.variables)
    proof = io.BytesIO()
    result = solve(with_units, time_limit=time_limit, proof=proof, proof_format="lrat")
    if result.satisfiable is None:
        raise TimeoutError("the time limit passed before the core was judged")
    if result.model is None:
        evidence = check_proof(with_units, proof.getvalue(), format="lrat")
        verdict = Verdict(None, "The core is unsatisfiable with the formula.")
    else:
        evidence = check_model(with_units, result.model)
        verdict = Verdict(
            "incremental.core",
            f"The core {shown(literals)} is satisfiable with the formula, by the model"
            f" {shown(result.model)}.",
            "a final analysis that stops short",
        )
    if not evidence:
        raise AssertionError(f"The reference's own answer is wrong. {evidence.message}")
    return verdict

"""The public judges: a model, a proof or a trace goes in, and a `Verdict` comes out.

>>> import io
>>> formula = [[1, 2], [1, -2], [-1, 2], [-1, -2]]
>>> bool(check_proof(formula, io.BytesIO(b"1 0 0")))
True
>>> check_model(formula, [1, 2]).rule
'model.satisfies'
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from refsat.api.proofs import PROOF_FORMATS, examine_proof
from refsat.checks import model as models
from refsat.checks.proofs.shared import Warn
from refsat.checks.steps.illegal import IllegalStep
from refsat.checks.steps.judge import judge_trace, summary
from refsat.core.definitions import Literal, as_formula
from refsat.core.errors import InputError, Violation
from refsat.core.values import as_model, brief, integer, is_truth_value
from refsat.formats.files import Source, name_of, reading
from refsat.formats.proofs.values import Proof, as_source
from refsat.formats.trace import trace_steps

__all__ = ["PROOF_FORMATS", "Verdict", "check_model", "check_proof", "check_trace"]

# Literals, a mapping from variables to truth values, or a truth value for each variable.
Model = Iterable[Literal] | Mapping[int, bool | None] | Iterable[bool | None]


@dataclass(frozen=True)
class Verdict:
    """True only if accepted. Otherwise `rule` names what is broken, and `cause` may say why."""

    rule: str | None
    message: str
    cause: str = ""
    warnings: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.rule is None


def check_model(formula: Iterable[Iterable[Literal]], model: Model) -> Verdict:
    """Does the model, which may be partial, satisfy every clause?"""
    formula = as_formula(formula)
    literals = as_model(model, formula.variables, strict=True)

    def judge(warn: Warn) -> str:
        models.check_model(formula, literals)
        return "The model satisfies the formula."

    return _verdict(judge)


def check_proof(
    formula: Iterable[Iterable[Literal]],
    source: Proof,
    *,
    format: str | None = None,
    lemmas: bool = False,
) -> Verdict:
    """Does the proof refute the formula? The format is detected.

    It is a path, a binary stream, bytes, a list of lines as PySAT gives, or a list of lemmas.
    With `lemmas`, the steps need not reach a refutation. If they do not, RAT or a witness may
    change only new variables.
    """
    if format not in (None, *PROOF_FORMATS):
        known = ", ".join(PROOF_FORMATS)
        raise InputError(f"no proof format is called {format!r}; choose from {known}")
    report = examine_proof(as_formula(formula), as_source(source), format, lemmas)
    if report.flaw:
        return Verdict(report.flaw.rule, report.message, report.flaw.cause, report.warnings)
    return Verdict(None, report.message, "", report.warnings)


def check_trace(
    formula: Iterable[Iterable[Literal]],
    source: Source,
    *,
    satisfiable: bool | None = None,
    model: Model | None = None,
) -> Verdict:
    """Is every step legal, up to an answer? It must agree with `satisfiable` and `model`."""
    if satisfiable is not None:
        if not (is_truth_value(satisfiable) or integer(satisfiable) in (0, 1)):
            raise InputError(f"satisfiable must be True, False or None, not {brief(satisfiable)}")
        satisfiable = bool(satisfiable)
    if satisfiable is False and model is not None:
        raise InputError("an unsatisfiable answer has no model")
    formula = as_formula(formula)
    literals = None if model is None else as_model(model, formula.variables, strict=True)

    def judge(warn: Warn) -> str:
        with reading(source, "checking") as stream:
            steps = trace_steps(stream, name_of(source))
            return summary(judge_trace(formula, steps, satisfiable, literals))

    return _verdict(judge)


def _verdict(judge: Callable[[Warn], str]) -> Verdict:
    warnings: list[str] = []
    try:
        message = judge(warnings.append)
    except IllegalStep as illegal:
        return Verdict(illegal.rule, illegal.in_full(), illegal.cause)
    except Violation as violation:
        return Verdict(violation.rule, violation.message, violation.cause, tuple(warnings))
    return Verdict(None, message, "", tuple(warnings))

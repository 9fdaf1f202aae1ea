"""Judge one run of a solver: its model, its proof or its trace.

Each of those given is judged. With --model, a trace must also agree with that output.
Exits with 0 if all are accepted, 1 if one is rejected and 2 if a file cannot be used.
"""

import argparse
import warnings
from functools import partial

from refsat.api.checking import PROOF_FORMATS, Verdict, check_model, check_proof, check_trace
from refsat.cli import arguments
from refsat.core.definitions import Formula
from refsat.core.errors import InputError, InputWarning
from refsat.formats.files import lines_of, name_of, reading
from refsat.formats.output import Answer, read_answer


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_formula(parser)
    add_judged = partial(parser.add_argument, action=arguments.Last)
    add_judged("--model", metavar="OUTPUT", help="the solver's output or result file")
    add_judged("--proof", metavar="FILE", help="a proof of unsatisfiability")
    parser.add_argument(
        "--proof-format", type=str.lower, choices=PROOF_FORMATS, help="detected if not given"
    )
    parser.add_argument(
        "--lemmas", action="store_true", help="judge the proof's steps, and ask for no refutation"
    )
    add_judged("--trace", metavar="FILE", help="a trace of a backtrack search")


def run(args: argparse.Namespace) -> int:
    if args.model is None and args.proof is None and args.trace is None:
        raise InputError("nothing to check: give --model OUTPUT, --proof FILE or --trace FILE")
    if args.proof_format and args.proof is None:
        raise InputError("--proof-format needs --proof FILE")
    if args.lemmas and args.proof is None:
        raise InputError("--lemmas needs --proof FILE")
    if [args.file, args.model, args.proof, args.trace].count("-") > 1:
        raise InputError("only one file can be standard input")
    formula = arguments.formula_of(args)
    answer = Answer() if args.model is None else _read_answer(args.model)
    refuted = answer.verdict == "UNSATISFIABLE"
    accepted = []
    if args.model is not None and not (refuted and (args.proof or args.trace)):
        accepted.append(_report(_judge_answer(formula, answer)))
    if args.proof is not None:
        proof = arguments.source(args.proof)
        # An unsatisfiable answer has nothing but the refutation to show for it.
        lemmas = args.lemmas and not refuted
        verdict = check_proof(formula, proof, format=args.proof_format, lemmas=lemmas)
        accepted.append(_report(verdict))
    if args.trace is not None:
        verdict = check_trace(
            formula,
            arguments.source(args.trace),
            satisfiable={"SATISFIABLE": True, "UNSATISFIABLE": False}.get(answer.verdict or ""),
            model=None if refuted else answer.model,
        )
        accepted.append(_report(verdict))
    return 0 if all(accepted) else 1


def _read_answer(path: str) -> Answer:
    source = arguments.source(path)
    with reading(source) as stream:
        return read_answer(text for _, text in lines_of(stream, name_of(source)))


def _judge_answer(formula: Formula, answer: Answer) -> Verdict:
    """Flaws of form only warn: the question here is whether the model is right."""
    if "unreadable" in answer.flaws:
        return Verdict("model.present", answer.flaws["unreadable"])
    if answer.verdict not in ("SATISFIABLE", None):
        return Verdict("model.present", f"The answer is {answer.verdict}, which has no model.")
    if answer.model is None and (answer.verdict is None or not check_model(formula, [])):
        return Verdict("model.present", "The output holds no model: no line starts with 'v '.")
    verdict = check_model(formula, answer.model or [])
    flaws = [answer.flaws["terminator"]] if "terminator" in answer.flaws else []
    return Verdict(verdict.rule, verdict.message, verdict.cause, tuple(flaws))


def _report(verdict: Verdict) -> bool:
    for warning in verdict.warnings:
        warnings.warn(warning, InputWarning, stacklevel=2)
    if verdict:
        print(f"ACCEPTED: {verdict.message}")
    else:
        cause = [f"Often caused by: {verdict.cause}."] if verdict.cause else []
        print(f"REJECTED {verdict.rule}", *verdict.message.splitlines(), *cause, sep="\n  ")
    return bool(verdict)

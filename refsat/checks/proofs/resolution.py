"""Resolution proofs in Biere's TraceCheck format.

An entry with no antecedents must be a clause of the formula. Any other must follow from its
antecedents alone by unit propagation, which is to say that a chain of resolutions on them gives
the clause or a part of it. Entries and antecedents may come in any order, but never in a circle.

Invariant: every clause in `proved` follows from the formula.

Departure: an antecedent that has no entry is the formula's clause of that number.

>>> entries = [Chain((1,), 1, ()), Chain((-1,), 2, ()), Chain(None, 3, (2, 1))]
>>> check_resolution(Formula([[1], [-1]]), entries)
"""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter

from refsat.checks.notation import shown
from refsat.checks.proofs import outcomes
from refsat.checks.proofs.outcomes import BadLemma
from refsat.checks.proofs.shared import propagation_refutes
from refsat.core import progress
from refsat.core.definitions import Clause, Formula
from refsat.core.steps import Chain


def check_resolution(formula: Formula, entries: Iterable[Chain]) -> None:
    """Raise a `Violation` unless every entry holds and one of them is the empty clause."""
    chains: dict[int, Chain] = {}
    place = ""
    for chain in entries:
        place = chain.place
        if chains.setdefault(chain.number, chain) is not chain:
            raise _rejection(chain, f"{chains[chain.number].place} has the same number")
    inputs = {tuple(sorted(set(clause))) for clause in formula}
    proved = {number: clause for number, clause in enumerate(formula, 1) if number not in chains}
    unlisted = len(proved)

    def status(seconds: float) -> str:
        done = len(proved) - unlisted
        return f"checking: {progress.amount(done, 'entries', seconds, len(chains))}"

    with progress.task(status):
        for chain in _antecedents_first(chains):
            if chain.antecedents:
                proved[chain.number] = _resolvent(chain, proved)
            elif chain.clause is not None and tuple(sorted(set(chain.clause))) in inputs:
                proved[chain.number] = chain.clause
            else:
                raise _rejection(chain, "it has no antecedents, and is no clause of the formula")
    if () not in proved.values():
        raise outcomes.unfinished(place, "has no empty clause")


def _antecedents_first(chains: dict[int, Chain]) -> list[Chain]:
    if all(earlier < number for number in chains for earlier in chains[number].antecedents):
        return [chains[number] for number in sorted(chains)]
    sorter = TopologicalSorter({number: chains[number].antecedents for number in chains})
    try:
        return [chains[number] for number in sorter.static_order() if number in chains]
    except CycleError as error:
        raise _rejection(chains[error.args[1][0]], "it depends on itself") from None


def _resolvent(chain: Chain, proved: dict[int, Clause]) -> Clause:
    for number in chain.antecedents:
        if number not in proved:
            raise _rejection(chain, f"its antecedent {number} has no entry")
    antecedents = [proved[number] for number in chain.antecedents]
    clause = chain.clause
    if clause is None:  # A `*`: the literals that no resolution can remove.
        literals = dict.fromkeys(literal for antecedent in antecedents for literal in antecedent)
        clause = tuple(literal for literal in literals if -literal not in literals)
    if not propagation_refutes(set(clause), antecedents):
        reason = f"resolving its antecedents {shown(chain.antecedents)} does not give it"
        raise _rejection(chain, reason)
    return clause


def _rejection(chain: Chain, reason: str) -> BadLemma:
    clause = "*" if chain.clause is None else shown(chain.clause)
    return BadLemma(
        chain,
        f"Proof {chain.place}: clause {chain.number}, {clause}, fails: {reason}.",
        "an antecedent left out, such as the unit of a literal of level 0",
    )

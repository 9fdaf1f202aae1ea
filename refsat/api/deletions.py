r"""Whether a proof takes an input clause away, as a solver's simplification does.

>>> formula = Formula([[1, 2], [-1, 2]])
>>> [deletes_clause(formula, b"2 0\nd 2 1 0\n", clause) for clause in formula]
[True, False]
"""

import io
from contextlib import suppress

from refsat.core.definitions import Clause, Formula
from refsat.core.errors import InputError, Violation
from refsat.core.steps import Deletion, Lemma
from refsat.formats.files import reading
from refsat.formats.proofs import detection
from refsat.formats.proofs.systems import read_steps, system_of


def deletes_clause(
    formula: Formula, proof: bytes, clause: Clause, format: str | None = None
) -> bool:
    """Has the proof deleted every copy of this input clause by its end?

    The steps are not checked, and they count up to the first one that cannot be read.
    """
    literals = set(clause)
    numbers = {number for number, given in enumerate(formula, 1) if set(given) == literals}
    copies, deleted = len(numbers), 0
    with suppress(InputError, Violation), reading(io.BytesIO(proof)) as stream:
        format = format or detection.guess(stream.peek(), formula).likely[0]
        if format == "tracecheck":
            return False
        by_number = system_of(format) == "lrat"
        for step in read_steps(stream, "", format):
            if isinstance(step, Lemma) and set(step.clause) == literals:
                copies += 1
                numbers.add(step.number)
            elif isinstance(step, Deletion) and (
                step.number in numbers if by_number else set(step.clause) == literals
            ):
                deleted += 1
                numbers.discard(step.number)
    return deleted >= copies > 0

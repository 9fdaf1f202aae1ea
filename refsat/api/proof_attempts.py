r"""A proof, read in one format and handed to that format's checker.

>>> attempt = Attempt("drat", witnesses=True)
>>> attempt.run(Formula([[1, 2]]), io.BufferedReader(io.BytesIO(b"1 1 1 2 3 0")), "")
>>> attempt.name, attempt.lemmas, attempt.flaw.rule
('DSR', 1, 'proofs.refutes')
"""

import io
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from refsat.checks.proofs.drat import check_drat
from refsat.checks.proofs.frat import check_frat
from refsat.checks.proofs.lrat import check_lrat
from refsat.checks.proofs.outcomes import Notes
from refsat.checks.proofs.resolution import check_resolution
from refsat.core.definitions import Formula
from refsat.core.errors import Violation
from refsat.core.steps import Lemma
from refsat.formats.proofs.readers import with_witness
from refsat.formats.proofs.systems import PROOF_FORMATS, read_steps, system_of

_CHECKERS: dict[str, Callable[[Formula, Iterable[Any], Notes], None]] = {
    "drat": check_drat,
    "lrat": check_lrat,
    "frat": check_frat,
}


@dataclass
class Attempt:
    format: str
    witnesses: bool = False  # Whether a lemma's first literal starts a witness when it comes again.
    likely: bool = True
    flaw: Violation | None = None
    notes: Notes = field(default_factory=Notes)
    lemmas: int = 0
    # Signs of a witness, in the lemmas that were read.
    repeats_pivot: bool = False
    substitutes: bool = False
    surely_witness: bool = False  # The repeat is too like a witness to be a solver's slip.

    @property
    def exact_format(self) -> str:
        if not self.witnesses or system_of(self.format) == "frat":
            return self.format
        format = self.format.replace("rat", "pr")
        return format.replace("pr", "sr") if self.substitutes else format

    @property
    def name(self) -> str:
        name = PROOF_FORMATS[self.exact_format]
        return f"{name} (with witnesses)" if self.witnesses and "FRAT" in name else name

    def run(
        self,
        formula: Formula,
        stream: io.BufferedReader,
        name: str,
        when_read: Callable[[], object] = lambda: None,
    ) -> None:
        """Check the proof. `when_read` is called if all of it is read before the checking."""
        steps = read_steps(stream, name, self.format)
        try:
            if self.format == "tracecheck":
                entries = list(steps)
                when_read()
                self.lemmas = sum(1 for entry in entries if entry.antecedents)
                check_resolution(formula, entries)
            else:
                _CHECKERS[system_of(self.format)](formula, self._noted(steps), self.notes)
                self._read_the_rest(steps)
        except Violation as flaw:
            self.flaw = flaw.with_traceback(None)  # Which would keep the checker alive.

    def _noted(self, steps: Iterable[Any]) -> Iterator[Any]:
        for step in steps:
            if isinstance(step, Lemma):
                self.lemmas += 1
                if (clause := step.clause) and clause.count(clause[0]) > 1:
                    self.repeats_pivot = True
                    self.substitutes |= clause.count(clause[0]) > 2
                    self.surely_witness |= _is_surely_witness(step)
                    yield with_witness(step) if self.witnesses else step
                    continue
            yield step

    def _read_the_rest(self, steps: Iterable[object]) -> None:
        try:
            for _ in steps:
                pass
        except Violation as flaw:
            self.notes.remarks.append(f"{flaw.message} The formula is refuted before that.")


def _is_surely_witness(lemma: Lemma) -> bool:
    """A witness most often repeats more variables than the pivot, and has hints as RAT does."""
    repeats = len(lemma.clause) - len(set(map(abs, lemma.clause)))
    if lemma.hints:
        return min(lemma.hints) < 0
    return repeats > 1

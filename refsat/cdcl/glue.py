"""Deletion by glue and by use. Beyond the papers.

A clause's glue is the number of decision levels in it when it is recorded. Few levels promise a
useful clause (Audemard and Simon, "Predicting Learnt Clauses Quality in Modern SAT Solvers").

Invariant: those of deletion.py. Clauses of three literals or fewer, or of glue 2, stay for good.

Departure: the paper ranks by glue alone. We multiply its square by the time since the clause last
took part in a conflict, so that a clause of low glue does not stay once the search has moved on.

>>> from refsat.core.definitions import Formula
>>> from refsat.structures.watched import WatchedLiterals
>>> engine = Engine(Formula([], variables=5), WatchedLiterals)
>>> deletion = GlueDeletion(interval=2, growth=1)
>>> for clause, levels in ((1, 2, 3, 4), [1, 1, 2]), ((1, 2, 3, 5), [1, 2, 3]):
...     deletion.recorded(engine.record(clause), Diagnosis(clause, levels, [1], set()))
>>> deletion.sweep(engine), list(engine.clauses)
(1, [1])
"""

from refsat.cdcl.analysis import Diagnosis
from refsat.cdcl.deletion import PeriodicDeletion
from refsat.structures.bcp import Engine

KEPT_SIZE = 3
KEPT_GLUE = 2


class GlueDeletion(PeriodicDeletion):
    """Each sweep deletes the worse half of the candidates."""

    def __init__(self, interval: int, growth: int) -> None:
        super().__init__(interval, growth)
        self.now = 0  # The clock is the number of the latest recorded clause.
        self.last_used: dict[int, int] = {}

    def recorded(self, number: int, diagnosis: Diagnosis) -> None:
        super().recorded(number, diagnosis)
        self.now = number
        glue = 1 + len(set(diagnosis.levels))
        if len(diagnosis.clause) > KEPT_SIZE and glue > KEPT_GLUE:
            self.candidates[number] = glue
        self.last_used[number] = number
        for antecedent in diagnosis.antecedents:
            self.last_used[antecedent] = number

    def unwanted(self, engine: Engine, numbers: list[int]) -> list[int]:
        def worst_first(number: int) -> tuple[int, int]:
            idle = self.now - self.last_used[number] + 1
            return -idle * self.candidates[number] ** 2, number

        self.last_used = {number: self.last_used[number] for number in self.candidates}
        return sorted(numbers, key=worst_first)[: len(numbers) // 2]

"""The mix of Chaff's and BerkMin's heuristics (Lynce and Marques-Silva, CQuest, §2.1).

Counters grow when a clause is recorded, as in Chaff. They also grow for every clause involved in
a conflict, as in BerkMin, which credits the variables that analysis resolves away.

Invariant: that of VSIDS.

Departure: the paper speaks both of counters on variables and of selecting a literal. We count
literals, so that the one table chooses the value too.

>>> from refsat.core.definitions import Formula
>>> from refsat.structures.bcp import Engine
>>> from refsat.structures.watched import WatchedLiterals
>>> branching = ChaffAndBerkMin(Engine(Formula([[1, 2], [1, -2]]), WatchedLiterals))
>>> branching.recorded(Diagnosis((1,), [], [2, 1], {1, 2}))
>>> dict(branching.counters)
{1: 5, 2: 2, -2: 2}
"""

from refsat.cdcl.analysis import Diagnosis
from refsat.cdcl.vsids import Vsids


class ChaffAndBerkMin(Vsids):
    halving_interval = 64

    def recorded(self, diagnosis: Diagnosis) -> None:
        for number in diagnosis.antecedents:
            self.count(self.engine.clauses[number])
        super().recorded(diagnosis)

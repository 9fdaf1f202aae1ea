"""For each level: its campaigns, and the judges that its rules in `conformance/` call."""

from refsat.harness.levels import answers, incremental, lockstep, proofs, steps, structures

_IN_ORDER = (answers, proofs, steps, structures, lockstep, incremental)

LEVELS = {module.LEVEL.name: module.LEVEL for module in _IN_ORDER}

"""Proofs of unsatisfiability. docs/spec/proofs.md defines their formats.

`writers` and `listeners` make proofs; `systems`, `detection`, `readers`, `binary` and `values` take
them in.
"""

from refsat.formats.proofs.writers import proof_writer

__all__ = ["proof_writer"]

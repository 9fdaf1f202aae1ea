"""Proofs of unsatisfiability: DRAT, LRAT and TraceCheck. docs/proofs.md defines them."""

from refsat.formats.proofs.writers import proof_writer

__all__ = ["proof_writer"]

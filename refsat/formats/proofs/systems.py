r"""The formats of proofs by name, and the reader of each.

>>> [step.clause for step in read_steps(io.BufferedReader(io.BytesIO(b"1 0 0")), "", "drat")]
[(1,), ()]
"""

import io
from collections.abc import Iterator
from typing import Any

from refsat.formats.proofs import binary, detection, readers

PROOF_FORMATS = {
    "drat": "DRAT",
    "binary-drat": "binary DRAT",
    "lrat": "LRAT",
    "tracecheck": "TraceCheck",
    "binary-lrat": "binary LRAT",
    "frat": "FRAT",
    "binary-frat": "binary FRAT",
    "dpr": "DPR",
    "binary-dpr": "binary DPR",
    "dsr": "DSR",
    "binary-dsr": "binary DSR",
    "lpr": "LPR",
    "binary-lpr": "binary LPR",
    "lsr": "LSR",
    "binary-lsr": "binary LSR",
}
_WITHOUT_WITNESSES = {"dpr": "drat", "dsr": "drat", "lpr": "lrat", "lsr": "lrat"}


def has_witnesses(format: str) -> bool:
    return format.removeprefix("binary-") in _WITHOUT_WITNESSES


def system_of(format: str) -> str:
    """The one of "drat", "lrat", "frat" and "tracecheck" whose kinds of step the format has."""
    system = format.removeprefix("binary-")
    return _WITHOUT_WITNESSES.get(system, system)


def read_steps(stream: io.BufferedReader, name: str, format: str) -> Iterator[Any]:
    """The steps of the format's system. A witness is still part of its lemma's literals."""
    lines = None if format.startswith("binary-") else detection.statements(stream, name)
    match system_of(format):
        case "tracecheck" if lines:
            return readers.tracecheck_entries(lines)
        case "frat":
            return readers.frat_steps(lines) if lines else binary.frat_steps(stream)
        case "lrat":
            return readers.lrat_steps(lines) if lines else binary.lrat_steps(stream)
    return readers.drat_steps(lines) if lines else binary.drat_steps(stream)

"""refsat: the executable specification of classic SAT solving. See docs/manual/api.md.

>>> solve([[1, -2], [2]]).model
[1, 2]
"""

from typing import TYPE_CHECKING

from refsat.api.solving import solve
from refsat.core.definitions import Formula
from refsat.core.errors import InputError, InputWarning
from refsat.core.results import Result
from refsat.formats.dimacs import read_dimacs, write_dimacs

if TYPE_CHECKING:
    from refsat.api.checking import Verdict, check_model, check_proof, check_trace
    from refsat.api.cores import check_core
    from refsat.api.incremental import Solver, models
    from refsat.inspection import measure_accuracy

__version__ = "0.2.0"

__all__ = [
    "Formula",
    "InputError",
    "InputWarning",
    "Result",
    "Solver",
    "Verdict",
    "check_core",
    "check_model",
    "check_proof",
    "check_trace",
    "measure_accuracy",
    "models",
    "read_dimacs",
    "solve",
    "write_dimacs",
]

# These load on first use, so that `refsat solve` starts quickly.
_HOMES = {
    "Solver": "refsat.api.incremental",
    "Verdict": "refsat.api.checking",
    "check_core": "refsat.api.cores",
    "check_model": "refsat.api.checking",
    "check_proof": "refsat.api.checking",
    "check_trace": "refsat.api.checking",
    "measure_accuracy": "refsat.inspection",
    "models": "refsat.api.incremental",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name not in _HOMES:
            raise AttributeError(f"module 'refsat' has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    """What a notebook offers."""
    return sorted({*globals(), *__all__} - {"TYPE_CHECKING"})

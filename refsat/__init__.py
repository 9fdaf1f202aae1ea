"""refsat: the executable specification of classic SAT solving. See docs/api.md.

>>> solve([[1, -2], [2]]).model
[1, 2]
"""

from refsat.core.definitions import Formula
from refsat.core.errors import InputError, InputWarning
from refsat.core.results import Result
from refsat.formats.dimacs import read_dimacs, write_dimacs
from refsat.solving import solve

__version__ = "0.1.0"

__all__ = [
    "Formula",
    "InputError",
    "InputWarning",
    "Result",
    "read_dimacs",
    "solve",
    "write_dimacs",
]

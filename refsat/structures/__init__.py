"""The data structures of Lynce and Marques-Silva, §4, and BCP over any of them."""

from refsat.core.errors import InputError
from refsat.structures.interface import StructureFactory
from refsat.structures.watched import WatchedLiterals

STRUCTURES: dict[str, StructureFactory] = {"WL": WatchedLiterals}


def structure_named(name: str) -> StructureFactory:
    for known, factory in STRUCTURES.items():
        if known.lower() == name.lower():
            return factory
    raise InputError(f"no structure is called {name!r}; choose from {', '.join(STRUCTURES)}")

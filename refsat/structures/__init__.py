"""The data structures of Lynce and Marques-Silva, §4, and BCP over any of them."""

from functools import partial

from refsat.core.errors import InputError, quoted
from refsat.structures.both_hiding import BothHiding
from refsat.structures.clause_hiding import ClauseHiding
from refsat.structures.counters import Counters
from refsat.structures.head_tail import HeadTail
from refsat.structures.head_tail_sifting import HeadTailSifting
from refsat.structures.interface import StructureFactory
from refsat.structures.literal_hiding import LiteralHiding
from refsat.structures.small_clauses import SmallClauses
from refsat.structures.watched import WatchedLiterals
from refsat.structures.watched_sifting import WatchedSifting

STRUCTURES: dict[str, StructureFactory] = {
    "ALl": LiteralHiding,
    "ALcb": Counters,
    "ALcbsr": ClauseHiding,
    "ALlsr": BothHiding,
    "HT": HeadTail,
    "WL": WatchedLiterals,
    "htLS": HeadTailSifting,
    "wLS": WatchedSifting,
}

# The ten columns of the paper's Table 2.
TEN = ("ALl", "ALcb", "ALcbsr", "ALlsr", "HT", "WL", "htLS", "htLS23", "wLS", "wLS23")


def structure_named(name: str) -> StructureFactory:
    """A structure by its name in the paper, in any letter case, with or without a trailing 23."""
    for known, factory in STRUCTURES.items():
        if name.lower() == known.lower():
            return factory
        if name.lower() == known.lower() + "23":
            return partial(SmallClauses, factory)
    raise InputError(
        f"no structure is called {quoted(name)}; choose from {', '.join(STRUCTURES)},"
        " each with or without a trailing 23"
    )

"""The four solvers of Andrews and Schultz's Table I, by name.

>>> variant_named("wl + al").name, variant_named("htLS").name
('WL+AL', 'htLS')
"""

from refsat.core.errors import InputError
from refsat.dpll.adjacency import Adjacency
from refsat.dpll.baseline import Baseline
from refsat.dpll.head_tail import HeadTailAdjacency
from refsat.dpll.watched import WatchedAdjacency
from refsat.structures import structure_named
from refsat.structures.interface import StructureFactory

VARIANTS: dict[str, StructureFactory] = {
    variant.name: variant for variant in (Baseline, Adjacency, HeadTailAdjacency, WatchedAdjacency)
}


def variant_named(name: str) -> StructureFactory:
    """One of the four, in any letter case and spacing, or else any of Lynce's structures."""
    for known, variant in VARIANTS.items():
        if known.lower() == name.lower().replace(" ", ""):
            return variant
    try:
        return structure_named(name)
    except InputError as error:
        raise InputError(f"{error}; dpll also takes {', '.join(VARIANTS)}") from None

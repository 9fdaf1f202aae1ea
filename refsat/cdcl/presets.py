"""The named configurations of the one search loop."""

from refsat.cdcl.search import search
from refsat.cdcl.vsids import Vsids
from refsat.core.definitions import Formula
from refsat.core.events import Listener
from refsat.core.results import Deadline, Result
from refsat.structures.bcp import Engine
from refsat.structures.interface import StructureFactory


def jquest(
    formula: Formula, deadline: Deadline, listener: Listener | None, *, structure: StructureFactory
) -> Result:
    """JQUEST as Lynce and Marques-Silva configure it in §5.2."""
    engine = Engine(formula, structure, listener)
    return search(engine, Vsids(engine), deadline)

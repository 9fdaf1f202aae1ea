"""A generated formula, with what its construction says about it."""

from collections.abc import Iterable

from refsat.core.definitions import Formula, Literal
from refsat.core.errors import InputError

MAX_LITERALS = 20_000_000


class Instance(Formula):
    """`satisfiable` is the verdict by construction, or None where only a solver can tell."""

    def __init__(
        self, clauses: Iterable[Iterable[Literal]], satisfiable: bool | None, variables: int = 0
    ) -> None:
        super().__init__(clauses, variables)
        self.satisfiable = satisfiable


def check_size(size: int, *, least: int = 0, literals: int) -> None:
    """Refuse a size, before any memory is taken. `literals` is about how many it would give."""
    if size < least:
        raise InputError(f"this family needs a size of {least} or more, not {size}")
    if literals > MAX_LITERALS:
        raise InputError(f"the formula would be past the limit of about {MAX_LITERALS:,} literals")

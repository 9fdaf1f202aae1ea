"""A generated formula, with what its construction says about it."""

from collections.abc import Iterable

from refsat.core.definitions import Formula, Literal


class Instance(Formula):
    """`satisfiable` is the verdict by construction, or None where only a solver can tell."""

    def __init__(
        self, clauses: Iterable[Iterable[Literal]], satisfiable: bool | None, variables: int = 0
    ) -> None:
        super().__init__(clauses, variables)
        self.satisfiable = satisfiable

"""A port of a data structure, made to stand in for one of ours in a search.

It is the reverse of `refsat serve`: each call becomes a request of docs/spec/protocol.md.
"""

from collections.abc import Callable

from refsat.core.definitions import Clause, Literal
from refsat.core.errors import InputError, Violation
from refsat.core.snapshots import Claim
from refsat.formats.protocol import Reply, Request
from refsat.structures.assignment import Assignment
from refsat.structures.interface import Report, Structure

# The most that the suite asks of a port. A search may need more.
PROMISED_VARIABLES, PROMISED_NUMBER = 1024, 4096


class PortStructure(Structure):
    def __init__(
        self, ask: Callable[[Request], Reply], features: tuple[str, ...], assignment: Assignment
    ) -> None:
        super().__init__(assignment)
        self.ask, self.features = ask, features
        self.level = self.last_number = 0
        self.claims: dict[int, Claim] | None = None  # Those since the last step, once asked for.
        self._request("reset", max(assignment.variables, 1))

    def _request(self, word: str, *numbers: int) -> Reply:
        self.claims = None
        try:
            return self.ask(Request(word, numbers))
        except Violation as violation:
            if self.assignment.variables > PROMISED_VARIABLES or self.last_number > PROMISED_NUMBER:
                violation.message += (
                    f"\nThis search needs more than the {PROMISED_VARIABLES:,} variables or"
                    f" {PROMISED_NUMBER:,} clauses that a port must have room for."
                )
            raise

    def add(self, number: int, literals: Clause) -> None:
        self.last_number = number
        self._request("add", number, *literals)

    def delete(self, number: int) -> None:
        if "delete" not in self.features:
            raise InputError("this search deletes clauses, and the port does not offer `delete`")
        self._request("delete", number)

    def assign(self, literal: Literal) -> Report:
        word = "decide" if self.assignment.level > self.level else "assign"
        self.level = self.assignment.level
        return self._request(word, literal).report

    def backtrack(self, undone: list[Literal]) -> None:
        self.level = self.assignment.level
        self._request("backtrack", self.level)

    def claim(self, number: int) -> Claim | None:
        if self.claims is None:
            self.claims = self._request("accuracy").claims
        return self.claims.get(number)

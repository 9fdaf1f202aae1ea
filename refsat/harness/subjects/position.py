"""Which requests of the structure protocol are legal, after those that came before.

>>> position = Position()
>>> position.apply(Request("reset", (2,)))
>>> position.objection(Request("backtrack", (0,)))
'the level must be below the current one, 0'
"""

from refsat.checks.structures.reports import Truth
from refsat.core.definitions import MAX_VARIABLES
from refsat.core.errors import InputError, quoted
from refsat.formats.protocol import VERSION, Request, read_request

Script = tuple[Request, ...]  # Steps only: no `hello`, `snapshot` or `accuracy`.
QUERIES = ("hello", "snapshot", "accuracy")


class Position:
    def __init__(self) -> None:
        self._reset(0)

    def _reset(self, variables: int) -> None:
        self.variables, self.truth = variables, Truth()
        self.level = self.last_number = 0
        self.deleted: set[int] = set()
        self.conflict = False

    def read(self, line: str, place: str) -> Request:
        """Take a line of a script, or say why it cannot be taken."""
        try:
            request = read_request(line)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        if objection := self.objection(request):
            raise InputError(f"{place}: {quoted(str(request))} is not legal here: {objection}")
        self.apply(request)
        return request

    def objection(self, request: Request) -> str | None:
        word, first = request.word, request.numbers[0] if request.numbers else 0
        if word == "hello":
            return None if first == VERSION else f"this refsat speaks version {VERSION}"
        if word == "reset":
            return None if 0 < first <= MAX_VARIABLES else f"the limit is 1 to {MAX_VARIABLES:,}"
        if not self.variables:
            return "`reset` must come first"
        if word in QUERIES:
            return None
        if word == "backtrack":
            below = 0 <= first < self.level
            return None if below else f"the level must be below the current one, {self.level}"
        if self.conflict:
            return "a clause is unsatisfied, so `backtrack` or `reset` must come next"
        if word == "delete":
            return None if first in self.truth.clauses else "there is no such clause"
        literals = request.numbers[1:] if word == "add" else request.numbers
        if not all(0 < abs(literal) <= self.variables for literal in literals):
            return f"the variables are 1 to {self.variables}"
        if word != "add":
            return None if self.truth.is_free(first) else self.truth.value(first)
        if first <= self.last_number:
            return f"the clause's number must be above {self.last_number}"
        if not 2 <= len(literals) == len(set(map(abs, literals))):
            return "a clause has two or more literals, and no variable twice"
        if all(-literal in self.truth.true for literal in literals):
            return "the clause is unsatisfied"
        return None

    def apply(self, request: Request) -> None:
        """Take a request to which there is no objection."""
        match request:
            case ("reset", (variables,)):
                self._reset(variables)
            case ("add", (number, *literals)):
                self.truth.add(number, tuple(literals))
                self.last_number = number
            case ("delete", (number,)):
                self.truth.delete(number)
                self.deleted.add(number)
            case ("backtrack", (level,)):
                self.truth.backtrack(level)
                self.level, self.conflict = level, False
            case ("decide" | "assign", (literal,)):
                if request.word == "decide":
                    self.level += 1
                self.truth.assign(literal, self.level)
                self.conflict = any(
                    all(-other in self.truth.true for other in self.truth.clauses[number])
                    for number in self.truth.containing[-literal]
                )

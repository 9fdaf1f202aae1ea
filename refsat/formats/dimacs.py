r"""DIMACS CNF. docs/spec/formats.md says what is read, what warns and what is refused.

>>> import io
>>> formula = read_dimacs(io.BytesIO(b"c two clauses\np cnf 3 2\n1 -2 0 3\n0"))
>>> print(dimacs_text(formula), end="")
p cnf 3 2
1 -2 0
3 0
"""

import json
import re
import warnings
from collections.abc import Iterable

from refsat.core.definitions import MAX_VARIABLES, Clause, Formula, Literal, as_formula
from refsat.core.errors import InputError, InputWarning, quoted
from refsat.formats.files import Source, lines_of, name_of, reading, writing

# Nearly every line of a file is like this, and needs no closer look.
_PLAIN_CLAUSE = re.compile(r"[ \t]*(?:-?[1-9][0-9]{0,6}[ \t]+)*+0\s*")
_INTEGER = re.compile(r"\+?[0-9]+|-0*[1-9][0-9]*")
# By the first word of a line, less any number that is joined to it.
_OTHER_FORMATS = {
    "a": "a quantifier (QDIMACS) or assumption (iCNF) line",
    "b": "a threshold constraint (BNN)",
    "d": "a dependency line (DQDIMACS), or a deletion from a proof",
    "e": "a quantifier line (QDIMACS)",
    "h": "a hard clause (WCNF)",
    "k": "a cardinality constraint (KNF)",
    "r": "a random quantifier line (SSAT)",
    "s": "a solver's status line",
    "v": "a solver's model line",
    "w": "a weight line of weighted model counting",
    "x": "an XOR line",
    "<=": "a cardinality constraint (CNF+)",
    ">=": "a cardinality constraint (CNF+ or OPB)",
    "*": "a comment of a pseudo-Boolean problem (OPB)",
    "aag": "the header of a circuit (AIGER)",
    "aig": "the header of a circuit (AIGER)",
    "(set-logic": "a command of SMT-LIB",
    "(set-info": "a command of SMT-LIB",
    "<!doctype": "a web page, perhaps from a failed download",
    "<html>": "a web page, perhaps from a failed download",
    "version": "a Git LFS pointer in place of its file",
}


def read_dimacs(source: Source, *, relaxed: bool = False) -> Formula:
    """Read a path or a binary stream. `relaxed` also reads a file that seems to be cut off."""
    return DimacsReader(source).read_all(relaxed)


def write_dimacs(formula: Iterable[Iterable[Literal]], target: Source) -> None:
    """Write to a path or a binary stream: a header, then one clause a line."""
    text = dimacs_text(as_formula(formula))
    with writing(target) as stream:
        stream.write(text.encode())


def dimacs_text(formula: Formula) -> str:
    # The JSON encoder spells numbers several times as fast as a loop here would.
    clauses = json.dumps(formula.clauses, check_circular=False, separators=(" ", ""))[1:-1]
    lines = clauses.replace("] ", "]").replace("[]", "0\n").replace("[", "").replace("]", " 0\n")
    return f"p cnf {formula.variables} {len(formula)}\n{lines}"


class DimacsReader:
    formats = "'p cnf' is"

    def __init__(self, source: Source) -> None:
        self.source, self.name = source, name_of(source)
        self.line = 0
        self.header: tuple[int, int] | None = None
        self.clauses: list[Clause] = []
        self.open_clause: list[Literal] = []
        self.after_percent = False
        self.bare_header: list[Literal] = []  # A first line of two numbers, where no header is.
        self.oddities: list[str] = []

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.name}, line {max(self.line, 1)}: {cause}")

    def read_all(self, relaxed: bool) -> Formula:
        with reading(self.source) as stream:
            for number, text in lines_of(stream, self.name):
                self.line = number
                self.read(text)
        if doubt := self.finish():
            if not relaxed:
                raise self.error(f"{doubt}; --relaxed (in Python, relaxed=True) reads it as it is")
            self.oddities.append(doubt)
        formula = Formula(self.clauses, self.header[0] if self.header else 0)
        if self.header and (formula.variables > self.header[0] or len(formula) > self.header[1]):
            self.oddities.append(
                f"the header declares {self.header[0]} variables and {self.header[1]} clauses,"
                f" but there are {formula.variables} and {len(formula)}"
            )
        for oddity in self.oddities:
            warnings.warn(f"{self.name}: {oddity}", InputWarning, stacklevel=3)
        return formula

    def read(self, text: str) -> None:
        if not (self.open_clause or self.after_percent) and _PLAIN_CLAUSE.fullmatch(text):
            self.clauses.append(tuple(map(int, text.split()[:-1])))
        else:
            self.read_words(text)

    def read_words(self, text: str) -> None:
        # Joined files hold stray byte-order marks, and DOS ends a file with Ctrl-Z.
        words = text.lstrip("\ufeff").rstrip("\x1a\r\n").split()
        if not words or words[0][0] in "cC":
            return
        if words[0][0] == "%":
            self.after_percent = True
        elif words[0] in ("p", "P"):
            self.read_header(words)
        elif self.after_percent and words == ["0"] and not self.open_clause:
            self.after_percent = False  # SATLIB's trailer, not an empty clause.
        else:
            self.after_percent = False
            first = not (self.header or self.clauses or self.open_clause)
            self.read_literals(words)
            if first and len(self.open_clause) == len(words) == 2:
                self.bare_header = self.open_clause.copy()

    def read_header(self, words: list[str]) -> None:
        if len(words) > 1 and words[1].lower() != "cnf":
            raise self.error(f"the format is {quoted('p ' + words[1])}; only {self.formats} read")
        self.check_header_is_first()
        counts = words[2:4]
        if len(counts) < 2 or not all(count.isascii() and count.isdigit() for count in counts):
            raise self.error(f"{quoted(' '.join(words))} is not 'p cnf VARIABLES CLAUSES'")
        if len(counts[1]) > 18:
            raise self.error(f"{quoted(counts[1])} clauses are more than any file can hold")
        self.header = self.within_limit(counts[0]), int(counts[1])
        if words[4:] and words[4][0] not in "cC":
            raise self.error(f"{quoted(words[4])} follows the header's two numbers")

    def check_header_is_first(self) -> None:
        if self.header:
            raise self.error("a second header")
        if self.clauses or self.open_clause:
            raise self.error("the header comes after a clause")

    def read_literals(self, words: list[str]) -> None:
        for word in words:
            if word in ("c", "C"):
                break
            if not _INTEGER.fullmatch(word):
                self.read_other_word(word)
            elif literal := self.within_limit(word):
                self.open_clause.append(literal)
            else:
                self.close_clause()

    def read_other_word(self, word: str) -> None:
        if other := _OTHER_FORMATS.get(word.lower().rstrip("-0123456789")):
            raise self.error(f"{other}; only plain CNF is read")
        raise self.error(f"{quoted(word)} is not a literal")

    def within_limit(self, word: str) -> int:
        if len(word) > 30 or abs(int(word)) > MAX_VARIABLES:
            raise self.error(f"{quoted(word)} is past the limit of {MAX_VARIABLES:,} variables")
        return int(word)

    def close_clause(self) -> None:
        self.clauses.append(tuple(self.open_clause))
        self.open_clause.clear()

    def finish(self) -> str:
        """Close the last clause, and give any reason to doubt that the file is whole."""
        declared = self.header[1] if self.header else None
        doubt = ""
        if self.open_clause:
            self.close_clause()
            if len(self.clauses) == declared:
                self.oddities.append("the last clause lacks its 0")
            else:
                doubt = "the last clause lacks its 0, so the file may be cut off"
        elif declared == len(self.clauses) - 1 and not self.clauses[-1]:
            self.clauses.pop()
            self.oddities.append("a lone 0 after the declared clauses is not read as a clause")
        if declared is None and not self.clauses:
            doubt = "there is no header and no clause, so the file may be cut off"
        elif self.bare_header[1:] == [len(self.clauses)] and self.bare_header[0] > 0:
            doubt = "the first line of numbers looks like a header that has lost its 'p cnf'"
        elif declared is not None and len(self.clauses) < declared:
            doubt = (
                f"the header declares {declared} clauses but there are {len(self.clauses)},"
                " so the file may be cut off or lack zeros"
            )
        if declared is None:
            self.oddities.append("there is no 'p cnf' header")
        return doubt

"""The two ways in which refsat objects: to its input, and to a run that it judges."""


class InputError(ValueError):
    """A formula, file or option cannot be used. The message names the place and the cause."""


class UncheckedProof(InputError):
    """A proof is in a system that refsat does not check. Nothing is known against it."""


class InputWarning(UserWarning):
    """A file is irregular, but has only one sensible reading."""


class Violation(Exception):
    """A judge found a broken rule.

    `rule` is its permanent name, `message` says what happened in whole sentences, and `cause`
    completes "Often caused by: " where the judge can tell more than the rule does.
    """

    def __init__(self, rule: str, message: str, cause: str = "") -> None:
        super().__init__(rule, message, cause)
        self.rule, self.message, self.cause = rule, message, cause

    def __str__(self) -> str:
        return self.message


class MalformedLine(Violation):
    """A reader found a line that is not in the format. The judge says what follows from that."""

    def __init__(self, rule: str, message: str, cause: str = "", line: int = 0) -> None:
        super().__init__(rule, message, cause)
        self.line = line


def quoted(text: str, width: int = 40) -> str:
    r"""Show foreign text in a message: short, and with no control character left raw.

    >>> print(quoted("1 \x1b[2J"), quoted("9" * 100, 5))
    '1 \x1b[2J' '99999'...
    """
    return repr(text[:width]) + ("..." if len(text) > width else "")


def printable(text: str) -> str:
    r"""Foreign text in full, with every control character but the newline spelled out.

    >>> print(printable("1\t2 \x1b[2J"))
    1\t2 \x1b[2J
    """
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)

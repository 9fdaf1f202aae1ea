"""The ways in which a rule can end without being either kept or broken."""


class NotRun(Exception):
    """The rule does not apply to this subject. The message says why."""


class Unchecked(Exception):
    """This one case proves nothing either way, so the rule goes on to the next.

    The message says why. It is empty if the rule simply has nothing to judge in the case.
    """


class TooHard(Unchecked):
    """The subject used up its time on this case, and is not to be blamed for that."""


class BrokenFirst(Unchecked):
    """The judge stopped at another rule, before it came to this one."""

    def __init__(self, rule: str) -> None:
        super().__init__(f"{rule} is broken first")


class Unusable(Exception):
    """The subject cannot be tested at all. The run ends with this one message."""

    def __init__(self, message: str, exit_status: int = 1) -> None:
        super().__init__(message)
        self.exit_status = exit_status


class SuiteError(Exception):
    """The suite is at fault, and not the subject."""

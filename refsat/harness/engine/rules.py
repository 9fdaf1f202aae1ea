"""How a rule of the suite is written.

    @rule("answers.repeated-literal", hunts="both watches on one literal")
    @given(formulas_with_repeated_literals(), formulas=100)
    def test_repeated_literals_mean_one(run):
        '''A clause is a set of literals (Lynce §2), so repeating one changes nothing.'''
        assert_right_answer(run)

The name starts with the level, and the docstring's first paragraph is the statement. Under `rule`
stand the campaigns whose runs it judges, and the first of them also runs its experiments. The
function judges one run: it returns, or raises `RuleBroken`, `Unchecked` or `NotRun`.
"""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import pytest

from refsat.core.errors import Violation
from refsat.harness.engine.campaign import Campaign
from refsat.harness.engine.case import Failure, Run
from refsat.harness.failure import RuleBroken

Judge = Callable[[Any], None]


@dataclass(frozen=True, eq=False)
class Rule:
    name: str
    hunts: str
    advisory: bool
    everywhere: bool  # Whether it also judges the runs of all other campaigns on its subject.
    ours: bool  # Whether only the reference can be its subject.
    body: Judge
    campaigns: tuple[Campaign[Any], ...]

    @property
    def level(self) -> str:
        return level_of(self.name)

    @property
    def campaign(self) -> Campaign[Any]:
        return self.campaigns[0]

    @property
    def statement(self) -> str:
        return " ".join((inspect.getdoc(self.body) or "").split("\n\n")[0].split())

    def judge(self, run: Run[Any]) -> Failure | None:
        """A judge of `refsat.checks` may raise its own `Violation`, which breaks this rule."""
        try:
            self.body(run)
        except RuleBroken as broken:
            return Failure(self.name, broken.run or run, broken.with_traceback(None))
        except Violation as violation:
            return Failure(self.name, run, RuleBroken(violation.message, cause=violation.cause))
        return None


def level_of(rule: str) -> str:
    return rule.partition(".")[0]


def rule(
    name: str, *, hunts: str, advisory: bool = False, everywhere: bool = False, ours: bool = False
) -> Callable[[Judge], Callable[..., None]]:
    """Make a pytest test of a function. `hunts` names the likely causes of a failure."""

    def make_test(body: Judge) -> Callable[..., None]:
        marks = vars(body).get("campaigns", ())
        campaigns = tuple(one if one.name else replace(one, name=name) for one in marks)
        made = Rule(name, hunts, advisory, everywhere, ours, body, campaigns)
        if not (made.statement and campaigns):
            raise ValueError(f"{name}: a rule has a docstring and a campaign")

        @pytest.mark.parametrize("rule", [name])
        def test(rule: str, try_rule: Callable[[str], None]) -> None:
            try_rule(rule)

        test.__name__, test.__doc__, test.__module__ = body.__name__, body.__doc__, body.__module__
        vars(test)["rule"] = made
        return test

    return make_test

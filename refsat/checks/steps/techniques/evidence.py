"""What there is to go on at an illegal step: the judge's state, the later lines and the model."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property

from refsat.checks.steps.search_rules import SearchRules
from refsat.checks.steps.small_search import SmallSearch
from refsat.core.definitions import Clause, Literal
from refsat.core.errors import InputError, Violation
from refsat.core.steps import TraceStep

MOST_STEPS = 50_000  # No more of the later steps are read.


class Evidence:
    def __init__(
        self, judge: SearchRules, rest: Iterable[TraceStep], model: list[Literal] | None
    ) -> None:
        self.judge, self.trail, self.live = judge, judge.trail, judge.live
        self.unread, self.model = rest, model  # The model is right, if there is one.

    @cached_property
    def steps(self) -> list[tuple[str, Clause]]:
        """The illegal step and those after it, as far as they can be read."""
        steps = []
        with suppress(Violation, InputError):
            for _, word, numbers in self.unread:
                steps.append((word, numbers))
                if len(steps) == MOST_STEPS:
                    break
        return steps

    @cached_property
    def ends_in_model(self) -> bool:
        """Is there a model, with no line left unread before it?"""
        return self.model is not None and len(self.steps) < MOST_STEPS

    @cached_property
    def search(self) -> SmallSearch:
        search = SmallSearch(self.live, irredundant_only=False)
        for fact in self.trail.literals[: self.trail.facts()]:
            search.note_fact(fact)
        return search

    @cached_property
    def assigned(self) -> set[int]:
        """The variables that get a value anywhere in the trace."""
        later = (
            numbers[:1] for word, numbers in self.steps if word in ("decide", "imply", "reverse")
        )
        return {abs(literal) for literals in (self.trail.given_at, *later) for literal in literals}

    def has_equivalent(self, literal: Literal) -> bool:
        """Does a chain of binary clauses lead from the literal back to it?"""
        reached: set[Literal] = set()
        queue = [literal]
        for true in queue:
            for clause in self.live.with_literal(-true):
                others = set(clause.key) - self.search.false - {-true}
                if clause.copies and len(others) == 1 and others != {true}:
                    queue += others - reached
                    reached |= others
        return literal in reached

"""A campaign: a source of cases and a way to run them. Rules name the campaigns they judge."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from math import ceil
from typing import Any, Generic, NamedTuple, TypeVar

from hypothesis.strategies import SearchStrategy

from refsat.harness.engine import cache
from refsat.harness.engine.case import C, Case, CaseKind, Limits, Run, Subject
from refsat.harness.engine.drawing import draw, seed_for
from refsat.harness.settings import ByEffort, Settings

Body = TypeVar("Body", bound=Callable[..., None])
Strategy = SearchStrategy[Any] | ByEffort[SearchStrategy[Any]]
Item = tuple[Any, ...]  # A content, and any further arguments for `Campaign.expand`.


class Items(NamedTuple):
    planned: int
    items: Iterable[Item]


Source = Callable[[Settings, str], Items]  # It is given the campaign's name too.


class Turn(IntEnum):
    """When a campaign runs. Those that name a fault most exactly, for their time, come first."""

    FIRST = auto()
    EARLY = auto()
    ORDINARY = auto()
    LATE = auto()
    LAST = auto()


def _itself(case: Case[C]) -> Iterable[Case[C]]:
    return [case]


@dataclass(frozen=True, eq=False)
class Campaign(Generic[C]):
    """Put as a decorator under `rule`, it has the rule judge each of its runs."""

    subject: Callable[[Settings], Subject]  # It is called once, for all campaigns that name it.
    kind: CaseKind[C]
    source: Source
    run: Callable[[Any, Case[C], Limits], Run[C]]
    name: str = ""  # The seed of its cases. Without a name, it takes that of its one rule.
    turn: Turn = Turn.ORDINARY
    expand: Callable[..., Iterable[Case[C]]] = _itself  # From one item to the cases to run.
    applies: Callable[[Any], bool] = lambda subject: True  # Whether the subject can take its cases.
    why_not: str = ""  # What its rules report if it does not apply.
    patience: int = 1  # Its cases get this many times the time limit.
    max_failures: int | None = 8  # It ends once so many cases have failed.
    last_share: float | None = None  # It ends once two runs take this share of the time limit.
    is_fixed: bool = False  # Whether another seed would bring no other cases.
    may_time_out: bool = False  # Whether its cases may be too hard for any subject.
    keeps_defaults: bool = False  # Whether it is spared the options that --vary-auto draws.

    def __call__(self, body: Body) -> Body:
        vars(body)["campaigns"] = (self, *vars(body).get("campaigns", ()))
        return body


def listed(items: Callable[[Settings], Iterable[Item]]) -> Source:
    def source(settings: Settings, name: str) -> Items:
        whole = list(items(settings))
        return Items(len(whole), whole)

    return source


def drawn(
    strategies: Sequence[Strategy],
    count: int | ByEffort[int],
    more: Callable[[Settings, list[Item]], list[Item]] = lambda settings, items: items,
) -> Source:
    """What Hypothesis draws. `more` may add to the list, and the result is kept in the cache.

    A plain `count` is for normal effort. Quick effort draws an eighth as many, and thorough effort
    ten times as many.
    """
    counts = ByEffort(max(2, count // 8), count, count * 10) if isinstance(count, int) else count

    def items(settings: Settings, name: str) -> Iterator[Item]:
        if (known := cache.load(settings, name)) is not None:
            yield from known
            return
        picked: list[Any] = [settings.pick(strategy) for strategy in strategies]
        planned, seed = settings.pick(counts), seed_for(name, settings.seed)
        # A run that ends early need not wait for all the drawing.
        given = 0
        for share in (1 / 64, 1 / 8):
            is_worth_it = settings.budget or share * planned > 2
            if is_worth_it and (first := ceil(share * planned)) > given:
                yield from draw(picked, planned, seed, first)[given:]
                given = first
        whole = more(settings, draw(picked, planned, seed))
        cache.store(settings, name, whole)
        yield from whole[given:]

    return lambda settings, name: Items(settings.pick(counts), items(settings, name))

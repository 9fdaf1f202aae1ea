"""Whether a value at the root keeps a derivation when a clause that gives it is deleted.

A *support* of a value is a live clause in which it is the only literal that is not false. Another
support is not enough, since two values may support each other in a circle. So the values are
ranked in an order in which they can be derived.

Invariant: each value in `rank` has a live support whose other values all have lower ranks.

>>> propagator = Propagator([(1,), (-1, 2), (-2, 1), (3,), (-3, 2)])
>>> reasons = RootReasons(propagator)
>>> reasons.can_spare(propagator.encode((1,)))
True
>>> propagator.remove(propagator.encode((1,)))
>>> reasons.can_spare(propagator.encode((-3, 2)))
False
"""

from collections import defaultdict

from refsat.checks.rup import Code, Codes, Propagator


class RootReasons:
    def __init__(self, propagator: Propagator) -> None:
        self.propagator = propagator
        self.rank: dict[Code, int] = {}
        self.supports: dict[Code, list[Codes]] = {}  # As they were when the ranks were given.
        self.one_is_lost = False

    def can_spare(self, support: Codes) -> bool:
        """Can its value be derived without it? After the first no, a later no may be wrong.

        That is harmless, since only the first warns, and it saves going through all clauses again.
        """
        (value,) = self.propagator.not_false(support)
        if support in self.propagator.extra_copies:
            return True
        for other in (value,), *self.supports.get(value, ()):
            if other != support and other in self.propagator.clauses and self.founds(other, value):
                return True
        if not self.one_is_lost:
            supports = self.all_supports(support)
            rank = _ranks(supports)
            if value in rank:
                self.supports, self.rank = supports, rank
                return True
        self.one_is_lost = True
        return False

    def founds(self, support: Codes, value: Code) -> bool:
        """Whether the support rests only on values of lower rank."""
        return all(self.rank[code ^ 1] < self.rank[value] for code in support if code != value)

    def all_supports(self, left_out: Codes) -> dict[Code, list[Codes]]:
        supports = defaultdict(list)
        for clause in self.propagator.clauses:
            not_false = self.propagator.not_false(clause)
            if len(not_false) == 1 and clause != left_out:
                supports[not_false[0]].append(clause)
        return supports


def _ranks(supports: dict[Code, list[Codes]]) -> dict[Code, int]:
    """Derive all that these supports give, and number the values as they come."""
    missing: dict[Codes, int] = {}  # How many of its other values are not yet derived.
    waiting_for: defaultdict[Code, list[tuple[Codes, Code]]] = defaultdict(list)
    derived = []
    for value, clauses in supports.items():
        for clause in clauses:
            missing[clause] = len(clause) - 1
            if not missing[clause]:
                derived.append(value)
            for code in clause:
                if code != value:
                    waiting_for[code ^ 1].append((clause, value))
    rank: dict[Code, int] = {}
    for value in derived:  # The list grows as we go.
        rank.setdefault(value, len(rank))
        for clause, next_value in waiting_for.pop(value, ()):
            missing[clause] -= 1
            if not missing[clause]:
                derived.append(next_value)
    return rank

"""The UnitWalk algorithm (Li, Stallmann and Brglez, §1.2 and Figure 1).

Invariant: G is the input with some variables replaced by their values in A. A variable is flipped
only before it is substituted, so when G has no clauses, A is a model.

Departures: the figure's indentation is garbled. Every unit that is picked is substituted, flipped
or not, and the step on the permutation follows the `while` loop. An empty clause does not end the
period. The figure skips a variable that no longer appears in G; substituting it changes nothing,
and spares a lazy structure the question.

>>> from refsat.core.results import Deadline
>>> from refsat.unitwalk.counters import Counters
>>> state = State(3, Deadline(), None, seed=0)
>>> unitwalk(state, Counters([(-1,), (1, 2), (-2, -3)], state))
>>> state.assignment[1:], state.periods, state.flips
([-1, 2, -3], 1, 3)
"""

from collections.abc import Callable

from refsat.core.walk_events import Clash, Keep, Kick, Period, Pick
from refsat.unitwalk.reduced import Reduced
from refsat.unitwalk.state import State


def unitwalk(state: State, g: Reduced, interlude: Callable[[], bool] = lambda: False) -> None:
    """Return once A is a model. `state` raises `LimitReached` for "No solution found".

    `interlude` runs after each period that fails, and says whether it has made A a model.
    """
    a, n, listener = state.assignment, state.variables, state.listener
    state.start()
    while True:
        state.begin_period()
        permutation = list(range(1, n + 1))
        state.random.shuffle(permutation)
        if listener:
            listener(Period(state.periods, tuple(permutation)))
        g.restore()
        flipped = False
        for variable in permutation:
            while unit := g.pick_unit():
                j, opposed = abs(unit), -unit in g.units
                if listener:
                    listener(Pick(unit))
                    if opposed:
                        listener(Clash(j))
                if a[j] != unit and not opposed:
                    state.flip(j)
                    flipped = True
                g.substitute(a[j])
            if g.values[variable] is None:
                if listener:
                    listener(Keep(a[variable]))
                g.substitute(a[variable])
        if not g.has_empty_clause:  # Every variable is substituted, so G has no clauses.
            return
        if not flipped:
            j = state.random.below(n) + 1
            if listener:
                listener(Kick(j))
            state.flip(j)
        if interlude():
            return

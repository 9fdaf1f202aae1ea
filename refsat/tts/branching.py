"""Which value of a variable the walk tries first (Spence, Figure 7).

Departure: the paper always tries false first, as tts does. `smaller_first` is for tts2.

>>> from refsat.tts.levels import set_levels
>>> from refsat.tts.tree import build
>>> root, *_ = set_levels(build({1: (1, 2), 2: (2, 3)}, [1, 2, 3]))
>>> false_first(root, 1, {0}), smaller_first(root, 1, {0})
((-1, {1, 2}, {2}), (1, {2}, {1, 2}))
"""

from collections.abc import Callable
from typing import Any

from refsat.core.definitions import Literal
from refsat.tts.levels import Level, Nodes

# From a level, its variable u and a set p: the literal to try first, the set that p then becomes,
# and the set that p becomes with the opposite literal.
Branching = Callable[[Level[Any], int, Any], tuple[Literal, Any, Any]]


def false_first(here: Level[Nodes], u: int, p: Nodes) -> tuple[Literal, Nodes, Nodes]:
    if_false, if_true = here.split(p)
    return -u, if_false, if_true


def smaller_first(here: Level[Nodes], u: int, p: Nodes) -> tuple[Literal, Nodes, Nodes]:
    """The smaller set is likelier to have a model. If it has none, it may answer for the larger."""
    if_false, if_true = here.split(p)
    if here.size(if_true) < here.size(if_false):
        return u, if_true, if_false
    return -u, if_false, if_true

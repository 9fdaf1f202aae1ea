"""The basic walk, tts-0.1 (Spence, §4.2 and Figure 4). `walk` adds memoisation to it.

Invariant: a call's set of nodes stands for the formula under the values chosen on the way to it.

>>> from refsat.tts.tree import build
>>> basic_walk(build({1: (1, 2), 2: (-2,)}, [1, 2])), basic_walk(build({1: (1,), 2: (-1,)}, [1]))
(True, False)
"""

from refsat.core.events import Listener
from refsat.core.tree_events import Enter
from refsat.tts.calls import Call, run
from refsat.tts.tree import ROOT, Tree


def basic_walk(tree: Tree, listener: Listener | None = None) -> bool:
    def tts(p: set[int], level: int) -> Call[bool]:
        if not p:
            return True
        if min(p) < 0:  # F is in p.
            return False
        u = tree.order[level]
        for literal, nodes in zip((-u, u), tree.split(p, level), strict=True):
            if listener:
                listener(Enter(level + 1, literal, tuple(sorted(nodes))))
            if (yield tts(nodes, level + 1)):
                return True
        return False

    return run(tts({ROOT}, 0))

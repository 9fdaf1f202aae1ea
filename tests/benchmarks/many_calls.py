"""Ten times the calls should take about ten times as long, by CPU time.

    python tests/benchmarks/many_calls.py

A round adds clauses under a new activation literal, solves under it, and retires it by a unit.
`models` lists those of one clause, beside PySAT if that is installed. The exit status is 1 if the
time grows over half as fast again as the work, or if PySAT is quicker.
"""

import sys
from time import process_time

import refsat
from refsat.core.random import SplitMix64
from refsat.families.uniform import planted

TARGET = 1.5
VARIABLES = 20
LAYOUT = "{:18}" + "{:>10}" * 5


def rounds(count, algorithm):
    random, solver = SplitMix64(1), refsat.Solver(planted(VARIABLES, clauses=40), algorithm)
    for activation in range(VARIABLES + 1, VARIABLES + 1 + count):
        for size in (1, 2, 2, 3, 4):
            literals = [random.choice((1, -1)) * (1 + random.below(VARIABLES)) for _ in range(size)]
            solver.add_clause([-activation, *literals])
        solver.solve([activation])
        solver.add_clause([-activation])
    return count


def our_models(size):
    return sum(1 for _ in refsat.models([range(1, size + 1)]))


def their_models(size):
    from pysat.solvers import Solver

    with Solver(bootstrap_with=[range(1, size + 1)]) as solver:
        return sum(1 for _ in solver.enum_models())


def timed(function, *arguments, repeats=1):
    """The work and its mean seconds. A short run is repeated, so that noise is alike in both."""
    start = process_time()
    work = [function(*arguments) for _ in range(repeats)]
    return work[0], (process_time() - start) / repeats


def compare(name, small, large):
    """Each is an amount of work and its seconds. Give the ratio of their times per unit."""
    ratio = (large[1] / large[0]) / (small[1] / small[0])
    cells = small[0], f"{small[1]:.2f}", large[0], f"{large[1]:.2f}", f"{ratio:.2f}"
    print(LAYOUT.format(name, *cells), flush=True)
    return ratio


def main():
    print(LAYOUT.format("", "work", "seconds", "work", "seconds", "ratio"))
    ratios = [
        compare(
            f"rounds, {name}", timed(rounds, 1000, name, repeats=10), timed(rounds, 10_000, name)
        )
        for name in ("jquest", "cquest", "modern")
    ]
    ours = timed(our_models, 15)
    ratios.append(compare("models", timed(our_models, 12, repeats=8), ours))
    try:
        theirs = timed(their_models, 15)
    except ImportError:
        theirs = ours
    else:
        compare("PySAT's models", timed(their_models, 12), theirs)
    sys.exit(max(ratios) > TARGET or ours[1] > theirs[1])


if __name__ == "__main__":
    main()

"""Do all ten structures give the same events, and is htLS the most accurate lazy one?

    python tests/benchmarks/same_tree.py [FOLDER | FILE ...] [--conflicts N] [--accuracy]

With no file, the formulas are generated. The first table gives each structure's CPU time as a
ratio to the quickest, loading included; `jquest+` has every option on. Exits with 1 if any differ.
"""

import argparse
import sys
import warnings
from pathlib import Path
from time import process_time

from refsat.api.solving import observe
from refsat.core.snapshots import Claim
from refsat.families.pigeonhole import pigeonhole
from refsat.families.uniform import uniform
from refsat.formats.dimacs import read_dimacs
from refsat.inspection import measure_accuracy
from refsat.structures import TEN

OPTIONS = {"random_branching": 3, "restart_interval": 10, "random_backtracking": 5, "relevance": 2}
SOLVERS = [("jquest", {}), ("jquest", OPTIONS), ("cquest", {})]
LAZY = ("HT", "WL", "wLS", "htLS")


def formulas(paths):
    if not paths:
        yield from {"pigeonhole 8": pigeonhole(8), "uniform 150": uniform(150)}.items()
    for path in paths:
        for file in sorted(path.glob("*.cnf")) if path.is_dir() else [path]:
            yield file.stem, read_dimacs(file)


def same_tree(name, formula, conflicts):
    alike = True
    for algorithm, options in SOLVERS:
        first, seconds, differing = None, [], []
        for structure in TEN:
            events, start = [], process_time()
            limited = options | {"structure": structure, "conflict_limit": conflicts}
            observe(formula, algorithm, events.append, **limited)
            seconds.append(process_time() - start)
            first = first or events
            differing += [structure] if events != first else []
        ratios = "".join(f"{each / min(seconds):7.2f}" for each in seconds)
        verdict = f"DIFFER: {', '.join(differing)}" if differing else "same"
        solver = algorithm + "+" * bool(options)
        print(f"{name:14}{solver:8}{len(first):9}{ratios}  {verdict}", flush=True)
        alike &= not differing
    return alike


def accuracy(name, formula, conflicts):
    claims = measure_accuracy(formula, ("ALcb", *LAZY), conflict_limit=conflicts)
    row, beaten = f"{name:14}", []
    for kind in Claim:
        exact = claims["ALcb"][kind]
        row += f"{exact:10}" + "".join(
            f"{100 * claims[x][kind] / max(1, exact):6.1f}" for x in LAZY
        )
        beaten += [f"{x} {kind.value}" for x in LAZY if claims[x][kind] > claims["htLS"][kind]]
    print(row, f" ahead of htLS: {', '.join(beaten)}" if beaten else "", flush=True)
    return True


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path)
    parser.add_argument("--conflicts", type=int, default=100, help="stop each run after so many")
    parser.add_argument("--accuracy", action="store_true", help="print Table 3's percentages")
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    if args.accuracy:
        print(" " * 14, *(f"{k.value:>9}" + "".join(f"{x:>6}" for x in LAZY) for k in Claim))
    else:
        print(f"{'events':>31}" + "".join(f"{name:>7}" for name in TEN))
    measure = accuracy if args.accuracy else same_tree
    outcomes = [measure(name, formula, args.conflicts) for name, formula in formulas(args.paths)]
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())

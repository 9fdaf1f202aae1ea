"""The local searches over many seeds, as in Figures 2 and 4 of Li, Stallmann and Brglez.

    python tests/benchmarks/local_search.py [FILE | FOLDER ...] [--seeds N] [--algorithms A,...]

With no argument the formulas are generated. Each figure is a mean over the seeds 0 to N - 1, and
the speed-up is the first algorithm's CPU time over this one's. A run that meets the limit counts
with what it had done by then.
"""

import argparse
from pathlib import Path
from statistics import mean
from time import process_time

import refsat
from refsat.checks.model import check_model
from refsat.families import FAMILIES

GENERATED = (("queens", 19), ("flat", 75), ("planted", 125))
COUNTS = ("periods", "flips", "clause_visits", "literal_visits")


def measure(formula, algorithm, seeds, limit):
    """How many runs found a model, the mean of each count, and the mean CPU seconds."""
    start = process_time()
    results = [refsat.solve(formula, algorithm, seed=s, time_limit=limit) for s in range(seeds)]
    seconds = (process_time() - start) / seeds
    models = [result.model for result in results if result.satisfiable]
    for model in models:
        check_model(formula, model)
    return len(models), [mean(r.counts[count] for r in results) for count in COUNTS], seconds


def formulas(paths):
    if not paths:
        yield from ((f"{name} {size}", FAMILIES[name](size)) for name, size in GENERATED)
    for path in paths:
        for file in sorted(path.glob("*.cnf")) if path.is_dir() else [path]:
            yield file.stem, refsat.read_dimacs(file)


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("paths", nargs="*", type=Path, metavar="FILE")
    parser.add_argument("--seeds", type=int, default=32, help="default 32")
    parser.add_argument("--algorithms", default="unitwalk,qingting,uw2,walksat")
    parser.add_argument("--limit", type=float, default=60, help="seconds a run (default 60)")
    args = parser.parse_args()
    layout = "{:14} {:10}{:>7}{:>9}{:>10}{:>15}{:>16}{:>9}{:>10}"
    print(layout.format("formula", "algorithm", "solved", *COUNTS, "seconds", "speed-up"))
    for name, formula in formulas(args.paths):
        baseline = None
        for algorithm in args.algorithms.split(","):
            solved, counts, seconds = measure(formula, algorithm, args.seeds, args.limit)
            baseline = baseline or seconds
            cells = [f"{solved}/{args.seeds}", *(f"{count:,.0f}" for count in counts)]
            cells += [f"{seconds:.3f}", f"{baseline / seconds:.2f}"]
            print(layout.format(name, algorithm, *cells), flush=True)


if __name__ == "__main__":
    main()

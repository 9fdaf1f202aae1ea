"""What tts spends: the shares of its time, the effect of its order, and its memory.

python tests/benchmarks/tts_costs.py time [FILE ...]
python tests/benchmarks/tts_costs.py order
python tests/benchmarks/tts_costs.py memory
"""

import argparse
import multiprocessing
import resource
import signal
import time
from collections import Counter, defaultdict
from pathlib import Path
from unittest.mock import patch

import refsat
from refsat.families import FAMILIES
from refsat.tts import presets
from refsat.tts.annealing import anneal, local_search
from refsat.tts.ordering import edges_of, greedy

# A sample of the clock goes to the innermost running function that has one of these names.
STAGE_OF = {
    "_computed_order": "ordering",
    "subset_of": "look-up",
    "insert": "insert",
    "split": "split",
    "cover": "cover",
}
STAGES = (*STAGE_OF.values(), "other")
TO_THE_BOUND = (
    ("sgen-unsat", 121, "tts"),  # These two are walked on bits,
    ("uniform", 100, "tts"),
    ("sgen-unsat", 1001, "tts"),  # and these on plain sets.
    ("uniform", 800, "ttsp"),
)


def sampled(formula, algorithm):
    """The CPU seconds of a run, and the percentage of them in each stage."""
    samples = Counter()

    def sample(_, frame):
        while frame and frame.f_code.co_name not in STAGE_OF:
            frame = frame.f_back
        samples[STAGE_OF[frame.f_code.co_name] if frame else "other"] += 1

    signal.signal(signal.SIGPROF, sample)
    start = time.process_time()
    signal.setitimer(signal.ITIMER_PROF, 0.001, 0.001)
    refsat.solve(formula, algorithm)
    signal.setitimer(signal.ITIMER_PROF, 0)
    shares = [f"{samples[stage] / max(samples.total(), 1):.0%}" for stage in STAGES]
    return f"{time.process_time() - start:.2f}", *shares


def shares_of_time(files):
    formulas = {"sgen-unsat 61": FAMILIES["sgen-unsat"](61)}
    formulas |= {file.stem: refsat.read_dimacs(file) for file in files}
    layout = "{:20}{:6}{:8}" + "{:>9}" * (1 + len(STAGES))
    print(layout.format("formula", "", "sets", "seconds", *STAGES))
    for name, formula in formulas.items():
        for algorithm in ("tts", "ttsp"):
            with patch.object(presets, "suits", return_value=False):
                print(layout.format(name, algorithm, "plain", *sampled(formula, algorithm)))
            print(layout.format(name, algorithm, "default", *sampled(formula, algorithm)))


def pigeons_and_holes(formula):
    """The groups of hgen8-style. A hole has a binary clause for each pair of its variables."""
    pigeons = {frozenset(clause) for clause in formula if clause[0] > 0}
    hole_of = defaultdict(set)
    for clause in formula:
        if clause[0] < 0:
            for literal in clause:
                hole_of[literal].update(map(abs, clause))
    return pigeons, set(map(frozenset, hole_of.values()))


def active(groups, placed):
    return sum(0 < len(group & placed) < len(group) for group in groups)


def effect_of_order(size=80):
    formula = FAMILIES["hgen8-style"](size)
    pigeons, holes = pigeons_and_holes(formula)
    print(f"hgen8-style {size}: {len(pigeons)} pigeons, {len(holes)} holes")
    layout = "{:14}" + "{:>16}" * 4
    print(layout.format("an edge is", "active pigeons", "active holes", "calls", "seconds"))
    choices = {"a clause": edges_of(dict(enumerate(formula))), "a group": pigeons | holes}
    for name, edges in choices.items():
        order = local_search(edges, anneal(edges, greedy(edges)))
        cuts = [set(order[:level]) for level in range(len(order))]
        widest = max(cuts, key=lambda placed: active(pigeons | holes, placed))
        start = time.process_time()
        calls = refsat.solve(formula, "tts", order=order).counts["calls"]
        seconds = f"{time.process_time() - start:.2f}"
        print(layout.format(name, active(pigeons, widest), active(holes, widest), calls, seconds))


def peak_memory(family, size, algorithm):
    counts = refsat.solve(FAMILIES[family](size), algorithm).counts
    mebibytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    print(
        f"{algorithm} on {family} {size}: {counts['nodes']:,} nodes,"
        f" a memo of {counts['memo_size']:,}, {mebibytes} MiB, {time.process_time():.0f} s"
    )


def memory_at_the_bound():
    for run in TO_THE_BOUND:
        process = multiprocessing.Process(target=peak_memory, args=run)
        process.start()
        process.join()


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("what", choices=("time", "order", "memory"))
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="for `time`")
    args = parser.parse_args()
    if args.what == "time":
        shares_of_time(args.files)
    elif args.what == "order":
        effect_of_order()
    else:
        memory_at_the_bound()


if __name__ == "__main__":
    main()

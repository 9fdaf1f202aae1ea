"""What tts and tts2 spend: the shares of their time, the effect of their orders, and memory.

python tests/benchmarks/tts_costs.py time [FILE ...]
python tests/benchmarks/tts_costs.py order
python tests/benchmarks/tts_costs.py memory
"""

import argparse
import multiprocessing
import resource
import signal
import time
from collections import Counter
from pathlib import Path
from unittest.mock import patch

import refsat
from refsat.api.solving import observe
from refsat.core.tree_events import Order
from refsat.families import FAMILIES
from refsat.tts import presets

# A sample of the clock goes to the innermost running function that has one of these names.
STAGE_OF = {
    "_computed_order": "ordering",
    "clique_edges": "ordering",
    "greedy": "ordering",
    "_orders": "ordering",
    "subset_of": "look-up",
    "insert": "insert",
    "split": "split",
    "cover": "cover",
}
STAGES = (*dict.fromkeys(STAGE_OF.values()), "other")
ENOUGH_TO_ORDER = 200_000  # A memo that outlasts the trials of tts2, but not a long walk.
TO_THE_BOUND = (  # tts2 is to stay under 1 GB. tts and ttsp have half its bound.
    ("uniform", 100, "tts2"),  # This one is walked on bits,
    ("sgen-unsat", 1001, "tts2"),  # and these on plain sets.
    ("uniform", 800, "ttsp2"),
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
        for algorithm in ("tts", "tts2"):
            with patch.object(presets, "suits", return_value=False):
                print(layout.format(name, algorithm, "plain", *sampled(formula, algorithm)))
            print(layout.format(name, algorithm, "default", *sampled(formula, algorithm)))


def effect_of_order(size=80):
    """The calls of each walk in each order, which parts the two gains of tts2."""
    formula = FAMILIES["hgen8-style"](size)
    layout = "{:18}{:>16}{:>16}"
    print(layout.format(f"hgen8-style {size}", "false first", "smaller first"))
    for algorithm in ("tts", "tts2"):
        order = order_of(formula, algorithm)
        calls = [
            refsat.solve(formula, walk, order=order).counts["calls"] for walk in ("tts", "tts2")
        ]
        print(layout.format(f"order of {algorithm}", *calls))


def order_of(formula, algorithm):
    orders = []

    def listen(event):
        if isinstance(event, Order):
            orders.extend(event.variables)

    observe(formula, algorithm, listen, memo_limit=ENOUGH_TO_ORDER)
    return orders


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

"""A solver with one deliberate fault: `python broken.py FAULT FILE`. `none` is no fault.

Each fault is named after the rule that is meant to catch it, or after the way it misbehaves.
"""

import os
import sys
import time

import pycosat

fault, path = sys.argv[1:3]
with open(path, newline="", encoding="utf-8") as file:
    text = file.read()


def when(name, condition=True):
    return fault == name and condition


def refuse_if(name, condition):
    if when(name, condition):
        sys.exit("parse error")


def parse():
    refuse_if("leading-comments", text.count("p cnf") > 1)
    refuse_if("header-trailing-spaces", text.partition("\n")[0].endswith(" "))
    refuse_if("header-spaces", "p cnf " not in text)
    refuse_if("trailing-spaces", "0 \n" in text.partition("\n")[2])
    refuse_if("extra-spaces", "\n " in text)
    refuse_if("tabs", "\t0" in text)
    refuse_if("crlf", "\r" in text)
    refuse_if("tool-comments", "c ind" in text)
    refuse_if("inner-comments", "0\nc" in text)
    if when("broken-header"):
        text.index("p cnf")
    lines = text.split("\n")
    if when("long-comment"):
        lines = [part for line in lines for part in (line[:1024], line[1024:])]
    if when("no-final-newline"):
        lines.pop()
    variables, clauses = 0, [[]]
    for line in lines[:-1] if when("blank-lines") else lines:
        words = line.split() or ["0"] * when("blank-lines")
        if words[:1] == ["%"] and not when("percent-trailer"):
            break
        if "cnf" in words[:2]:
            variables = int(words[-2])
        elif words and words[0] not in "c%":
            if when("clause-over-lines"):
                words = [*(word for word in words if word != "0"), "0"]
            if when("clauses-on-one-line"):
                words = words[: words.index("0") + 1]
            for literal in map(int, words[:255] if when("long-clause") else words):
                clauses[-1].append(literal) if literal else clauses.append([])
    return variables, clauses[:-1]


def spoil(variables, clauses):
    used = {abs(literal) for clause in clauses for literal in clause}
    if when("wrong-header", max(used, default=0) > variables):
        os.abort()
    if when("unused-variables", variables not in used) or when("crash", len(clauses) > 5):
        os.abort()
    if when("sparse-variables"):
        return [c for c in clauses if max(map(abs, c)) <= len(used)]
    if when("large-variables"):
        return [[(abs(x) % 256 or 1) * (1 if x > 0 else -1) for x in c] for c in clauses]
    if when("empty-clause"):
        return [clause for clause in clauses if clause]
    if when("opposite-units"):
        return [c for i, c in enumerate(clauses) if len(c) > 1 or [-c[0]] not in clauses[i:]]
    if when("repeated-literal"):
        return [[x for x in clause if clause.count(x) == 1] for clause in clauses]
    if when("tautology"):
        return [list({abs(x): x for x in clause}.values()) for clause in clauses]
    if when("repeated-clause"):
        return [c for c in clauses if sum(set(c) == set(d) for d in clauses) == 1]
    if when("binary-clauses"):
        return [clause for clause in clauses if len(clause) != 2]
    if when("unit-clauses"):
        return clauses[:1] + [clause for clause in clauses if len(clause) != 1]
    if when("pure-literals"):
        literals = {literal for clause in clauses for literal in clause}
        return [clause for clause in clauses if all(-x in literals for x in clause)]
    if when("huge-clause", max(map(len, clauses), default=0) >= 2**18):
        os.abort()
    if when("long-search", len(clauses) > 300):
        return [*clauses, []]
    if when("loses-a-clause", len(clauses) > 2):
        return clauses[:-1]
    if when("invents-a-clause", len(clauses) > 2):
        return [*clauses, clauses[-1][:1]]
    return clauses


def misbehave(clauses):
    if when("hang", len(clauses) > 2) or when("always-hang"):
        time.sleep(600)
    while when("flood", len(clauses) > 2):
        print("c again" * 10_000)
    if when("memory", len(clauses) > 2):
        hoard = b"x" * 300_000_000
        time.sleep(len(hoard))
    if when("binary", len(clauses) > 2):
        sys.exit(sys.stdout.buffer.write(bytes(range(256))) * 0)
    if fault in ("no-leftovers", "daemon") and os.fork() == 0:
        if when("daemon"):
            os.setsid()
        os.execvp("sleep", ["sleep", os.environ.get("SLEEP", "600")])
    if when("daemon"):
        time.sleep(0.05)
    if when("unknown", len(clauses) > 20):
        sys.exit(print("s UNKNOWN"))


def answer(variables, model):
    satisfiable = model != "UNSAT" and not when("empty-formula", model == [])
    if when("only-comments"):
        print("Solving...")
    if when("no-blank-lines"):
        print()
    if when("clean-exit", variables > 3):
        print("a.c:1:2: runtime error: shift exponent is negative", file=sys.stderr)
    if when("text-output"):
        print("c \0\1")
    word = "SATISFIABLE" if satisfiable else "UNSATISFIABLE"
    print(word if when("status-line") else f"s {word}")
    if satisfiable and not when("model-printed"):
        values = (
            model + [variables + 1] * when("model-range") + [0] * (not when("model-terminator"))
        )
        if when("simplifiable", variables > 9):  # As if the model were not rebuilt.
            values = [-abs(x) for x in values]
        print(
            *([] if when("value-lines") else ["v"]),
            *values,
            sep=" " * (4096 if when("line-length") else 1),
        )
    sys.exit(0 if when("exit-status") else 10 if satisfiable else 20)


variables, clauses = parse()
misbehave(clauses)
answer(variables, pycosat.solve(spoil(variables, clauses)))

"""Options that are left out for what the help says of them, without a trial.

A few small formulas would not show that an option limits the time, or that its technique writes no
proof. And some flags should not be run at all.
"""

from refsat.harness.options.option import Option

LIMITS = "limits the search"
READS = "changes what is read"
PRINTS = "changes what is printed"
PROVES = "changes the proof"

_PROOF = r"\b(proofs?|drat|certif\w+)\b"
_DENIAL = r"\b(no|not|cannot|without|incompatible|unsupported|disabl\w+|breaks?|invalid\w*)\b|n't"
_WRITING = r"\b(format|binary|ascii|text|file|write|writing|emit|generate|output|flush)\b"

# Each pattern is matched by `Option.says`, so ^ is the start of the name.
_REASONS = (
    (
        r"^(install|update|upgrade|clean|serve|server|daemon|listen|interactive) ",
        "does another job",
    ),
    (r"^\S*(threads?|jobs|workers) |number of (\w+ )?(threads|workers)", "sets the threads"),
    (r"unsound|unsafe|incomplete|approximate (answer|count)|wrong answer", "may be unsound"),
    (r"^(max-?)?(time|cpu|mem|memory)[-_]?(out|lim|limit)? |\bseconds\b|wall.?clock", LIMITS),
    (r"cpu time|limit on memory|memory limit|stop (solving|the search)|never stop", LIMITS),
    (r"^(force|strict|relaxed) |\bpars(e|er|ing)\b|header|dimacs|stdin|input format", READS),
    (r"\bassume\b|an assumption", READS),
    (r"^\S*(proof|drat|binary-?proof)|^(no-)?binary |lrat|frat\b|drup|veripb", PROVES),
    (rf"(?=.*{_PROOF})(?=.*({_DENIAL}|{_WRITING}))", PROVES),
    (r"^(no-)?(partial|witness|model|trace|log|verb) |partial (model|assignment)", PRINTS),
    (r"\bproject(ed|ion)|\bsolutions|all models|(sampling|independent) (set|var|supp)", PRINTS),
    (r"\b(print|verbos|quiet|silent|messages|statistics|report|logging|colou?r(s|ed)?\b)", PRINTS),
    (r"^(help|version)|\b(show|display|dump|profil(e|ing))\b", PRINTS),
)


def objection(option: Option) -> str | None:
    """Why the option is left out, if its wording gives a reason."""
    for pattern, reason in _REASONS:
        if option.says(pattern):
            return reason
    if option.kind == "number" and option.says("default unlimited|(unlimited|limit) (by|per) def"):
        return LIMITS
    # A solver may refuse two presets together, and a preset overrides what else was drawn.
    if option.says(r"^(default|plain|basic|sat|unsat|preset|config\w*) ") and not option.off:
        return "sets other options"
    return None

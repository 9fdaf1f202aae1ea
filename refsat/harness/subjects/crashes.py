r"""What a sanitizer, an assertion or a language's runtime says of a crash, and other errors.

>>> print(crash_report("thread 'main' panicked at src/watch.rs:7:9:\nindex out of bounds: 3"))
Rust panic: index out of bounds: 3, at src/watch.rs:7
>>> crash_report("c no assertion failed") is None
True
>>> telling_lines("reading a.cnf\nError in line 3:\n  unexpected tab\n\nBye.")
['Error in line 3:', 'unexpected tab', 'Bye.']
"""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

SEARCHED = 2**18  # Characters, at each end of a longer output.
QUOTED_LINES = 3

# A count of errors in a table of statistics is none.
ERROR_WORDS = re.compile(
    r"error(?!s)|exception|fatal|invalid|illegal|unexpected|expected|malformed|cannot|can't"
    r"|could not|unable|not found|no such|unrecogni[sz]ed|unknown (option|argument)|usage:",
    re.IGNORECASE,
)
# What a solver's own signal handler prints, often as a comment on standard output.
_SIGNAL = re.compile(
    r"\b(?:caught|raising|received|got|fatal) signal:? '?\(?(?:11|[4678]|SIG(?:SEGV|ABRT|BUS|FPE"
    r"|ILL))\b|Segmentation fault|Aborted \(core|stack smashing detected",
    re.IGNORECASE,
)

# Frames that are not the solver's own code.
_FOREIGN = re.compile(
    r"^_+(interceptor|asan|ubsan|lsan|msan|tsan|sanitizer|libc|GI_|assert|pthread|gnu_cxx|start)"
    r"|^(operator |std::|core::|alloc::|runtime[./]|panic\b|java\.|jdk\.|sun\.|kotlin\.|scala\.)"
    r"|^\S+ std::|libsanitizer|compiler-rt|/lib(c|[a-z]+san|stdc\+\+)[.-]|/usr/include/|sysdeps/"
    r"|/rustc/|^library/|/lib/python[0-9.]+/(?!site-)|<frozen |harness/subjects/|\bnode:"
)


class Crash(NamedTuple):
    kind: str
    frame: str  # The innermost one in the solver's own code, if the report shows it.
    detail: str = ""  # It may differ from run to run.

    def __str__(self) -> str:
        detail = f": {self.detail[:120]}" if self.detail else ""
        return self.kind + detail + (f", at {self.frame}" if self.frame else "")

    @property
    def place(self) -> str:
        """What is the same in every run that meets this crash."""
        return str(self._replace(detail=""))


def crash_report(stderr: str) -> Crash | None:
    """The first report. Of an assertion that a sanitizer then reports too, that is the former."""
    if len(stderr) > 2 * SEARCHED:
        stderr = f"{stderr[:SEARCHED]}\n{stderr[-SEARCHED:]}"
    stderr = re.sub(r"\x1b\[[0-9;]*m", "", stderr)
    found = [(match, read) for start, read in _REPORTS if (match := start.search(stderr))]
    if not found:
        return None
    match, read = min(found, key=lambda pair: pair[0].start())
    return read(match, stderr[match.end() :])


def signal_report(output: str) -> Crash | None:
    """Of a solver that catches a fatal signal, or of the shell that started it."""
    if found := _SIGNAL.search(output[-SEARCHED:]):
        return Crash(f"It reported {found[0].removesuffix(' (core')!r}", "")
    return None


def telling_lines(output: str) -> list[str]:
    """The few lines from the first that speaks of an error, or else the last few."""
    lines = [line.strip() for line in output[-SEARCHED:].splitlines() if re.search(r"\w", line)]
    first = next((n for n, line in enumerate(lines) if ERROR_WORDS.search(line)), None)
    return lines[-QUOTED_LINES:] if first is None else lines[first : first + QUOTED_LINES]


def last_words(stdout: bytes, stderr: bytes) -> str:
    """Lines, after a line break, with the report of a crash or else with what it printed."""
    errors, output = stderr.decode(errors="replace"), stdout.decode(errors="replace")
    if crash := crash_report(errors):
        if crash.kind.startswith("LeakSanitizer"):
            return f"\n{crash}. To look past leaks, set ASAN_OPTIONS=detect_leaks=0."
        return f"\n{crash}."
    streams = [("On standard error it printed:", errors), ("It printed:", output)]
    streams.sort(key=lambda pair: not (ERROR_WORDS.search(pair[1]) or _SIGNAL.search(pair[1])))
    for heading, text in streams:
        if lines := telling_lines(text):
            return "".join([f"\n{heading}", *(f"\n    {line[:160]}" for line in lines)])
    return ""


def _own(frames: Iterable[tuple[str, str]]) -> str:
    """Of pairs of a function and its place, the first that is the solver's."""
    for function, place in frames:
        if not (_FOREIGN.search(function) or _FOREIGN.search(place)):
            place = re.sub(r"(:\d+):\d+$", r"\1", place.strip("()")).rpartition("/")[2]
            name = re.sub(r"(?<=\w)\(.*", "", function)
            return f"{name} ({place})" if name else place
    return ""


def _sanitizer(match: re.Match[str], rest: str) -> Crash:
    frames = re.findall(r"^ *#\d+ (?:0x\w+ +)?(?:in )?(.*?) ?(\S+)(?: \(BuildId.*)?$", rest, re.M)
    error = re.split(r" on | \(|: | of |\d", match[2])[0].removeprefix("attempting ").strip()
    return Crash(f"{match[1]}: {error}", _own(frames))


def _undefined(match: re.Match[str], rest: str) -> Crash:
    return Crash("UndefinedBehaviorSanitizer", _own([("", match[1])]), match[2])


def _assertion(match: re.Match[str], rest: str) -> Crash:
    place = match["place"].replace(", line ", ":")
    return Crash("Assertion failed", _own([("", place)]), match["claim"])


def _rust(match: re.Match[str], rest: str) -> Crash:
    frames = re.findall(r"^ +\d+: (\S+)\n +at (\S+)", rest, re.M)
    place = _own(frames) if _FOREIGN.search(match[2]) else match[2]
    return Crash("Rust panic", place, match[1] or rest.partition("\n")[2].partition("\n")[0])


def _go(match: re.Match[str], rest: str) -> Crash:
    return Crash("Go panic", _own(re.findall(r"^(\S+)\(.*\)\n\t(\S+)", rest, re.M)), match[1])


def _python(match: re.Match[str], rest: str) -> Crash:
    report = re.split(r"\n(?=\S)", rest, maxsplit=1)
    kind, _, detail = report[-1].partition("\n")[0].partition(": ")
    frames = re.findall(r'^  File "(.*)", line (\d+), in (.*)', report[0], re.M)
    frame = _own((function, f"{file}:{line}") for file, line, function in reversed(frames))
    return Crash(kind.strip()[:60] if len(report) > 1 else "Python traceback", frame, detail)


def _stack_trace(match: re.Match[str], rest: str) -> Crash:
    """Java's, or JavaScript's."""
    frames = re.findall(r"^\s+at (?:\S+/)?(\S+?) ?\((.*)\)", rest, re.M)
    return Crash(match[1], _own(frames), match[2] or "")


def _syntax_error(match: re.Match[str], rest: str) -> Crash:
    return Crash(match[3], _own([("", f"{match[1]}:{match[2]}")]), match[4])


def _no_frame(match: re.Match[str], rest: str) -> Crash:
    return Crash(match[1], "")


_PATTERNS: tuple[tuple[str, Callable[[re.Match[str], str], Crash]], ...] = (
    (r"(?:ERROR|WARNING): ([A-Z]\w+Sanitizer): (.*)", _sanitizer),
    (r"^(\S+:\d+):\d+: runtime error: (.*)", _undefined),
    (r"^(?:[^:\n]+: )?(?P<place>\S+:\d+): .*Assertion [`'](?P<claim>.*)' failed", _assertion),
    (r"^Assertion failed: \(?(?P<claim>.*?)\)?, (?:func.*, )?file (?P<place>.*\d)", _assertion),
    (r"^thread '.*?'(?: \(\d+\))? panicked at (?:'(.*)', )?(\S+?:\d+)", _rust),
    (r"^(?:panic|fatal error): (.*)(?=(?:\n.*){0,40}\ngoroutine \d)", _go),
    (r"^Traceback \(most recent call last\):", _python),
    (r'^  File "(.*)", line (\d+)\n(?: .*\n)*(\w+Error): (.*)', _syntax_error),
    (r'^Exception in thread ".*?" ([\w.$]+)(?:: (.*))?', _stack_trace),
    (r"^(\w*Error)(?:: (.*))?(?=\n    at )", _stack_trace),
    (r"^(terminate called after throwing an instance of '.*')", _no_frame),
    (r"^thread '.*?'(?: \(\d+\))? has (overflowed its stack)", _no_frame),
)
_REPORTS = [(re.compile(pattern, re.M), read) for pattern, read in _PATTERNS]

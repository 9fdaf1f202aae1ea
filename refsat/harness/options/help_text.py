"""The switches, numbers and short lists of words in a program's help.

Every common kind of help lists an option as its flags, what stands for its value, and a
description that may run on over lines that are indented further. An option whose value is not
clearly one of the three kinds is passed over, for it may be a path.

>>> [option.settings for option in options_in('''
...   --chrono=0..2       chronological backtracking [1]
...   -luby, -no-luby     (default: on)
...   --mode {fast,slow}  how to search (default: fast)
...   -o <file>           where to write''')]
[('--chrono=0', '--chrono=2'), ('-no-luby',), ('--mode slow',)]
"""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from refsat.harness.options.option import FEW, Option, fractions, whole_numbers

_FULLER_HELP = r"--(?:help-verb|hhelp|help-all|full-help|full)\b"
_FLAG = re.compile(
    r"""(?P<flag>--?[A-Za-z][\w-]*)
    (?: (?P<joint>\ *=\ *|\[=) (?P<joined><[^>]*>|\{[^}]*\}|[^\s,]+)    # --level=0..2
      | (?P<attached><[^>]*>)                                           # -O<level>
      | \ \[?(?P<apart><[^>]*>|\{[^}]*\}|\[\d+-\d+\]|(?:arg|[A-Z][A-Z\d_-]*)\b(?!\ [a-z])
                      |arg\b|[^\s|,-]\S*(?=\ \ |$))                     # --level N
    )?\]?
    (?P<more>\ *[,|/]\ *(?=-))?""",
    re.VERBOSE,
)
_NUMBER = r"-?\d+(?:\^\d+|(?:\.\d+)?(?:e[+-]?\d+)?)"
_RANGE = rf"({_NUMBER}|imin|-inf) *(?:\.\.[.=]?|-| to ) *({_NUMBER})?"
_DEFAULT = r"(?:\(=|\bdefaults?(?: is| to|:|=| )) *['\"]?([\w.+-]*\w)|\[([\w.^+-]+)\]$"
_LIST = r"\{([\w, -]+)\}|(?:values|one of|choices):? ((?:[\w-]+(?:, | or |, or ))+[\w-]+)"
_ON, _OFF = {"1", "true", "on", "yes"}, {"0", "false", "off", "no", "none"}
_PATH = r"file|path|dir|folder|string|output"
_QUANTITY = r"\b(number|how m|multipl|seed|interval|ratio\b|limit|every|rounds|between|depth|size)"
_ORDER = r"^\S+ (\(=\d\) )?(perform|use|enable|do|allow|always|whether)\b"
_LIMIT = r"(?<!e)lim|max|size"
_WORK = r"round|bound|eff|tick|minimum|time"
_WHOLE = r"[nk]|u?int\w*|num\w*|count|level|limit|seed|rounds|sec\w*|conflicts"


def listed_options(read_help: Callable[[str], str]) -> list[Option]:
    """Those of the fullest help. A short help names the flag that gives a fuller one."""
    text = read_help("--help")
    if not options_in(text):
        text += "\n" + read_help("-h")
    fuller = [read_help(flag) for flag in dict.fromkeys(re.findall(_FULLER_HELP, text))]
    return options_in("\n".join([*fuller, text]))


def options_in(text: str) -> list[Option]:
    found: dict[str, Option] = {}
    for head, rest in _entries(text):
        option = _option(head, rest)
        if option and option.values:
            found.setdefault(option.name, option)
    return list(found.values())


def _entries(text: str) -> Iterator[tuple[str, str]]:
    """The first line of each option, and its further lines as one."""
    text = re.sub(r"\x1b\[[\d;]*m", "", text)  # Colours.
    text = re.sub(r"(?m)^c(?= |$)", " ", text).expandtabs()  # Help that is printed as comments.
    text = re.sub(r"(-\w) \[ (--[\w-]+) \]", r"\1, \2", text)  # Boost's way to give two flags.
    text = re.sub(r"(--?)\[no-\]([\w-]+)", r"\1\2, \1no-\2", text)
    for entry in re.split(r"(?m)^(?= {0,8}--?[A-Za-z])", text)[1:]:
        head, *lines = entry.splitlines()
        further: list[str] = []
        for line in filter(str.strip, lines):
            if _indent(line) <= _indent(head):
                break
            further += line.split()
        yield head.strip(), " ".join(further)


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _option(head: str, rest: str) -> Option | None:
    flags: list[re.Match[str]] = []
    while flag := _FLAG.match(head):
        flags.append(flag)
        head = head[flag.end() :]
        if not flag["more"]:
            break
    description = " ".join([*head.split(), *rest.split()])
    stated = re.search(_DEFAULT, description, re.IGNORECASE)
    default = stated and (stated[1] or stated[2])
    last = flags[-1]
    value = last["joined"] or last["attached"] or last["apart"]
    if not value:
        return _flag([flag["flag"] for flag in flags], description, default)
    joint = "=" if last["joined"] else " " if last["apart"] else ""
    option = Option(last["flag"], description, "choice", last["flag"] + joint + "{}", (), default)
    return _valued(option, value.strip("<>[]"))


def _flag(flags: list[str], description: str, default: str | None) -> Option:
    """A switch that takes no value: one flag, or a flag and its negation."""
    name = max(flags, key=len)
    option = Option(name, description, "switch", "{}", (name,))
    if (on := re.sub(r"^(--?)no-", r"\1", name)) != name and on in flags:
        values = _other_way((name, on), default)
        return replace(option, name=on, values=values, default=default, off=name)
    if option.says(r"^(no|disable|without|skip)[-_]|^\S+ (disable|turn off|do not|don't|skip)"):
        return replace(option, off=name)
    return option


def _other_way(off_and_on: tuple[str, str], default: str | None) -> tuple[str, ...]:
    off, on = off_and_on
    usual = (default or "").lower()
    return (off,) if usual in _ON else (on,) if usual in _OFF else (off, on)


def _valued(option: Option, value: str) -> Option | None:
    """`value` is what stands for the value in the help, such as `bool`, `0..2` or `N`."""
    if words := _words(value, option.description):
        return _choice(option, words)
    if value.lower() in ("bool", "boolean") or str(option.default).lower() in ("true", "false"):
        return _choice(option, ["0", "1"] if value.startswith("bool") else ["false", "true"])
    if re.search(_PATH, value.lower()):
        return None
    ends = re.match(_RANGE, value) or re.search(rf"(?:[\[(]|from ) *{_RANGE}", option.description)
    default = _number(option.default)
    if ends:
        low, high = _number(ends[1]), _number(ends[2])
        option = replace(option, low=-math.inf if low is None else low)
        option = replace(option, high=math.inf if high is None else high)
    elif default in (0, 1) and "." not in str(option.default) and _sounds_like_a_switch(option):
        return _choice(option, ["0", "1"])
    elif default is None and not _sounds_whole(option, value):
        return None
    return _numeric(option, default, is_real=value.lower() in ("double", "float"))


def _sounds_like_a_switch(option: Option) -> bool:
    return option.says(_ORDER) or not option.says(_QUANTITY)


def _sounds_whole(option: Option, value: str) -> bool:
    if re.fullmatch(_WHOLE, value.lower()):
        return True
    return option.says(_QUANTITY) and not option.says(_PATH + "|write|read")


def _number(text: str | None) -> float | None:
    if not (text and re.fullmatch(_NUMBER, text)):
        return None
    base, _, exponent = text.partition("^")  # Kissat writes 1024 as 2^10.
    return math.pow(float(base), min(float(exponent or 1), 64))


def _words(value: str, description: str) -> list[str]:
    if re.fullmatch(r"\{?[\w-]+( ?[,|] ?[\w-]+)+\}?", value):
        return re.findall(r"[\w-]+", value)
    if "Possible values: - " in description:  # The long help of clap explains each.
        return re.findall(r" - ([\w-]+)(?=:| - | \[|$)", description.partition("Possible")[2])
    if listed := re.search(_LIST, description):
        return [word for word in re.findall(r"[\w-]+", listed[1] or listed[2]) if word != "or"]
    return []


def _choice(option: Option, words: list[str]) -> Option:
    off = next((word for word in words if word.lower() in _OFF), None)
    on = next((word for word in words if word.lower() in _ON), None)
    if off and on and len(words) == 2:
        values = _other_way((off, on), option.default)
        return replace(option, kind="switch", values=values, off=option.form.format(off))
    values = tuple(word for word in words if word != option.default)
    if off is None or off.lower() == "false":  # Among other words, "false" is a polarity.
        return replace(option, values=values)
    return replace(option, values=values, off=option.form.format(off))


def _numeric(option: Option, default: float | None, is_real: bool) -> Option:
    low, high = option.low, option.high
    if is_real or re.fullmatch(r"-?\d+\.\d+", str(option.default)):
        values = [f"{value:.4g}" for value in fractions(low, default or 0, high)]
    elif high - low < FEW:
        return _choice(option, [str(mode) for mode in range(int(low), int(high) + 1)])
    else:
        is_limit = option.says(_LIMIT) and not option.says(_WORK)
        values = [str(int(value)) for value in whole_numbers(low, default, high, is_limit)]
    usual = None if default is None else f"{default:.10g}"
    return replace(option, kind="number", values=tuple(values), default=usual)

"""The suite's command-line options."""

import argparse
import math
import os
import re
import secrets
import shlex
from collections.abc import Callable
from dataclasses import fields
from typing import Any

import pytest

from refsat.api.checking import PROOF_FORMATS
from refsat.core.errors import InputError
from refsat.harness.levels import LEVELS
from refsat.harness.settings import Effort, Settings

_OWN_FLAGS = {name: level.flag for name, level in LEVELS.items() if level.flag}
# These name one thing to judge or to judge by. The last counts, and the run says what it left out.
_SINGLE = (
    "--solver",
    "--lockstep",
    "--proof-checker",
    "--shard",
    *(one.name for one in _OWN_FLAGS.values()),
)
_LISTS = ("vary", "vary_env", "corpus", "replay")


def add_options(add_argument: Callable[..., object]) -> None:
    defaults = Settings()

    def add(flag: str, metavar: str | None, text: str, **more: object) -> None:
        shape: dict[str, object] = {"metavar": metavar} if metavar else {"action": "store_true"}
        if flag in _SINGLE or text.endswith("may be repeated"):
            shape["action"] = "append"
        add_argument(flag, dest=_destination(flag), help=text, **shape, **more)

    add("--solver", "CMD", "a command, py:MODULE:FUNCTION, pysat:NAME or refsat:ALGORITHM")
    add("--incomplete", None, "the solver may say unknown, or search until it is stopped")
    for flag in _OWN_FLAGS.values():
        add(*flag)
    add("--lockstep", "ALGORITHM", "compare the solver's trace with the reference's")
    add("--proof-format", "FORMAT", "if it is not to be detected", choices=list(PROOF_FORMATS))
    add("--proof-checker", "CMD", "judge the proofs by this command, with {cnf} and {proof}")
    add("--vary-auto", None, "learn the solver's options from its help, and vary them")
    add("--vary", "A|B|", "alternatives for {options}; may be repeated")
    add("--vary-env", "A=1|A=0|", "alternatives for the environment; may be repeated")
    add(
        "--effort", "EFFORT", "quick, normal (the default) or thorough", choices=[*map(str, Effort)]
    )
    add("--seed", "N", "try other formulas than the default run's", type=int)
    add("--budget", "SECONDS", "end in about this time, having tried every rule", type=seconds)
    add("--fuzz", "SECONDS", "try fresh formulas for about this long", type=seconds)
    add("--time-limit", "SECONDS", f"for each run (default {defaults.time_limit:g})", type=seconds)
    add("--corpus", "DIR", "also try the DIMACS files here; may be repeated")
    add("--rule", "PATTERN", "only the rules that match, such as 'proofs.*'; may be repeated")
    add("--shard", "I/N", "only the I-th of N parts of the rules", type=_shard)
    add("--require-advisory", None, "advisory rules fail the run too")
    add("--known-failures", "FILE", "rules that are expected to fail; may be repeated")
    add("--write-known-failures", None, "bring that file up to date with this run")
    add("--failures", "DIR", f"where to save failures (default {defaults.failures})")
    add("--replay", "DIR", "judge a saved case again, or all under DIR; may be repeated")
    add("--report", "FILE", "write the findings as JSON, which `refsat report` shows")


def _destination(flag: str) -> str:
    return f"refsat_{flag.removeprefix('--').replace('-', '_')}"


def option(config: pytest.Config, flag: str) -> Any:
    value = config.getoption(_destination(flag), None)
    return value[-1] if value and flag in _SINGLE else value


def replaced_options(config: pytest.Config) -> list[str]:
    """A sentence for each value that a later one has replaced."""
    notes = []
    for flag in _SINGLE:
        values = config.getoption(_destination(flag)) or [None]
        for value in dict.fromkeys(values[:-1]):
            if value != values[-1]:
                shown = "{}/{}".format(*value) if flag == "--shard" else shlex.quote(value)
                notes.append(f"{flag} {shown} was left out, since a later {flag} replaces it.")
    return notes


def seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text} is not a positive number of seconds")
    return float(text)


def _shard(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"([0-9]+)/([0-9]+)", text)
    if not found or not 1 <= int(found[1]) <= int(found[2]):
        raise argparse.ArgumentTypeError(f"{text} is not I/N with I from 1 to N")
    return int(found[1]), int(found[2])


def settings_of(config: pytest.Config) -> Settings:
    given = {
        one.name: option(config, f"--{one.name.replace('_', '-')}") for one in fields(Settings)
    }
    named = {level: option(config, flag.name) for level, flag in _OWN_FLAGS.items()}
    given["subjects"] = {level: value for level, value in named.items() if value is not None}
    given["effort"] = given["effort"] and Effort(given["effort"])
    given |= {name: tuple(given[name] or ()) for name in _LISTS}
    if given["fuzz"] and given["seed"] is None:
        given["seed"] = secrets.randbelow(10**9)
    for folder in given["corpus"]:
        if not os.path.exists(folder):
            raise InputError(f"--corpus {folder}: no such folder")
    if (
        option(config, "--write-known-failures")
        and len(option(config, "--known-failures") or ()) != 1
    ):
        raise InputError("--write-known-failures needs one --known-failures FILE")
    return Settings(**{name: value for name, value in given.items() if value is not None})

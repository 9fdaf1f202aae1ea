"""What a program may rely on, one fact a line.

`python tests/releases/public_face.py` prints the list. Each release stores its own under
`fixtures/releases/`.
"""

import argparse
import dataclasses
import enum
import inspect
from contextlib import suppress
from importlib import import_module
from unittest import mock

import refsat
from refsat import cli

# Besides these, every name in the `__all__` of `refsat` and of `refsat.harness.strategies`.
SHOWN_IN_THE_DOCS = [
    "refsat.families:FAMILIES",
    "refsat.families.classes:pc_class",
    "refsat.families.pigeonhole:pigeonhole",
    "refsat.tts.tree:build",
    "refsat.tts.tree:minimise",
    "refsat.core.snapshots:Claim",
    "refsat.core.snapshots:ClauseState",
    "refsat.core.snapshots:Snapshot",
    "refsat.inspection:measure_accuracy",
    "refsat.inspection:measure_costs",
    "refsat.structures.interface:Structure",
]


def parameters(name, function):
    """A parameter that is given by position keeps its place, and each keeps its default."""
    for place, one in enumerate(inspect.signature(function).parameters.values()):
        where = place if one.kind is one.POSITIONAL_OR_KEYWORD else one.kind.description
        shown = repr(one.default) if " at 0x" not in repr(one.default) else "..."
        default = "" if one.default is one.empty else f" = {shown}"
        yield f"parameter {name} {where} {one.name}{default}"


def python_facts(name):
    module, _, attribute = name.partition(":")
    thing = getattr(import_module(module), attribute)
    yield f"name {name}"
    if isinstance(thing, dict):
        for key, function in thing.items():
            yield f"key {name} {key}"
            yield from parameters(f"{name}[{key}]", function)
    elif inspect.isclass(thing) and issubclass(thing, BaseException):
        yield from (f"base {name} {base.__name__}" for base in thing.__mro__[1:])
    elif callable(thing) and not isinstance(thing, enum.EnumType):
        yield from parameters(name, thing)
    if dataclasses.is_dataclass(thing):
        yield from (f"field {name} {field.name}" for field in dataclasses.fields(thing))
    elif inspect.isclass(thing):
        for member, value in vars(thing).items():
            if not member.startswith("_"):
                yield f"member {name}.{member}"
                if inspect.isfunction(value):
                    yield from parameters(f"{name}.{member}", value)


def result_facts():
    """The attributes of what the docs' functions return, whatever its class is called."""
    from refsat.families import FAMILIES
    from refsat.inspection import measure_costs

    formula = refsat.Formula([[1, 2], [-1, 2]])
    results = {
        "Formula": formula,
        "FAMILIES": FAMILIES["pigeonhole"](2),
        "measure_costs": measure_costs(formula, "WL"),
    }
    for maker, result in results.items():
        names = [name for name in dir(result) if not name.startswith("_")]
        yield from (f"attribute {maker} {name}" for name in names)


def parser_of(command):
    """The parser whose help `refsat COMMAND --help` prints."""
    catching = mock.patch.object(argparse.ArgumentParser, "print_help", autospec=True)
    with catching as print_help, suppress(SystemExit):
        cli.main([command, "--help"])
    return print_help.call_args.args[0]


def command_facts(command):
    yield f"command {command}"
    for action in parser_of(command)._actions:
        for flag in action.option_strings:
            yield f"flag {command} {flag}"
            yield f"{'switch' if action.nargs == 0 else 'takes-a-value'} {command} {flag}"
        for name in action.option_strings or ["ARGUMENT"]:
            yield from (f"choice {command} {name} {choice}" for choice in action.choices or ())


def face(algorithms, options_of, rules):
    for module in ("refsat", "refsat.harness.strategies"):
        for name in import_module(module).__all__:
            yield from python_facts(f"{module}:{name}")
    for name in SHOWN_IN_THE_DOCS:
        yield from python_facts(name)
    yield from result_facts()
    for command in cli.COMMANDS:
        yield from command_facts(command)
    for algorithm in algorithms:
        yield f"algorithm {algorithm.name}"
        yield from (f"option {algorithm.name} {option}" for option in options_of(algorithm))
        yield from (f"proof {algorithm.name} {format}" for format in algorithm.proof_formats)
        counts = refsat.solve([[1, 2], [-1, 2]], algorithm.name).counts
        yield from (f"count {algorithm.name} {count}" for count in counts)
    yield from (f"rule {rule.name}{' advisory' * rule.advisory}" for rule in rules)


def todays_face():
    from refsat.api.algorithms import ALGORITHMS, algorithm_named
    from refsat.api.solving import options_of
    from refsat.harness.levels.rule_book import all_rules

    return list(face(map(algorithm_named, ALGORITHMS), options_of, all_rules().values()))


if __name__ == "__main__":
    print(*todays_face(), sep="\n")

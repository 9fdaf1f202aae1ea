"""What differs from one case to the next besides its content: seed, options and environment.

>>> settings = Settings(vary=("-a|-b", "|-c"))
>>> sorted({varied(Case([]), key, settings).options for key in range(20)})
[('-a',), ('-a', '-c'), ('-b',), ('-b', '-c')]
"""

import re
import shlex
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from itertools import chain

from refsat.core.errors import InputError
from refsat.core.random import SplitMix64
from refsat.harness.engine.case import C, Case
from refsat.harness.options import configuration, switches_off, with_setting
from refsat.harness.settings import Settings

ONE_IN = 5  # One case in so many gets no learnt option, since a fault may need the defaults.


@cache
def alternatives(vary: str) -> tuple[str, ...]:
    """Those of one `--vary`, such as 'A|B|'."""
    try:
        return tuple(shlex.join(shlex.split(alternative)) for alternative in vary.split("|"))
    except ValueError as error:
        raise InputError(f"cannot split {vary!r}: {error}") from None


@cache
def environments(vary_env: str) -> tuple[tuple[str, ...], ...]:
    """The alternatives of one `--vary-env`. Each may set several variables, or none."""
    choices = tuple(tuple(shlex.split(alternative)) for alternative in alternatives(vary_env))
    for word in chain.from_iterable(choices):
        if not is_assignment(word):
            raise InputError(f"--vary-env {vary_env!r}: {word!r} is not NAME=value")
    return choices


def is_assignment(word: str) -> bool:
    return bool(re.fullmatch(r"[A-Za-z_]\w*=[^\0]*", word, re.ASCII))


def varied(case: Case[C], key: int, settings: Settings, with_learnt: bool = True) -> Case[C]:
    random = SplitMix64(key)
    seed = random.below(2**31)
    options = tuple(filter(None, [random.choice(alternatives(one)) for one in settings.vary]))
    environment = tuple(chain(*[random.choice(environments(one)) for one in settings.vary_env]))
    if with_learnt and settings.learnt_options and random.below(ONE_IN):
        options += configuration(settings.learnt_options, random)
    return replace(case, seed=seed, options=options, environment=environment)


def plainest(content: C, settings: Settings) -> Case[C]:
    """With only those settings that the user gave no way to leave out."""
    options = [choices[0] for choices in map(alternatives, settings.vary) if all(choices)]
    assigned = [choices[0] for choices in map(environments, settings.vary_env) if all(choices)]
    return Case(content, options=tuple(options), environment=tuple(chain(*assigned)))


def keeping(case: Case[C], kept: Iterable[str]) -> Case[C]:
    """The case with only these of its options and its environment."""
    is_kept = set(kept).__contains__
    options, environment = (tuple(filter(is_kept, x)) for x in (case.options, case.environment))
    return replace(case, options=options, environment=environment)


def without_learnt(case: Case[C], settings: Settings) -> Case[C]:
    return keeping(case, chain(case.environment, *map(alternatives, settings.vary)))


def switches(settings: Settings) -> list[str]:
    """Every setting that might cure a failure: learnt switches off, and the user's alternatives."""
    options = chain(*map(alternatives, settings.vary))
    assignments = chain(*chain(*map(environments, settings.vary_env)))
    return list(filter(None, [*switches_off(settings.learnt_options), *options, *assignments]))


def switched(case: Case[C], setting: str, settings: Settings) -> Case[C]:
    """The case with one of `switches`, in place of any setting that it would contradict."""
    for choices in map(alternatives, settings.vary):
        if setting in choices:
            others = [option for option in case.options if option not in choices]
            return replace(case, options=(*others, setting))
    if any(setting in chain(*environments(one)) for one in settings.vary_env):
        name = setting.partition("=")[0]
        others = [one for one in case.environment if one.partition("=")[0] != name]
        return replace(case, environment=(*others, setting))
    return replace(case, options=with_setting(settings.learnt_options, case.options, setting))

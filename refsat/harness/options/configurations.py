"""Whole configurations, drawn so that rare code runs often on small formulas.

An option's role is guessed from its wording. Each configuration first draws how far it goes in
each direction, so that some only hasten the schedule and others change a good deal besides. That
is swarm testing (Groce, Zhang, Eide, Chen and Regehr, "Swarm Testing").
"""

from collections.abc import Sequence
from enum import Enum, auto
from functools import cache

from refsat.core.random import SplitMix64
from refsat.harness.options.option import Option

_SCHEDULE = (
    r"^\S*(int|init|every\w*|first\w*|thresh|delay) |interval|period|\bdelay|compact|defrag|garbage"
    r"|\bevery \w+ conflicts|conflicts (between|before|until)|(after|before) this many"
    r"|keep\w*glue|glue .*\b(kept|keep|stay)|jump\w* .*levels|chrono\w*.* level|level.* chrono"
)
_SHORTCUT = r"lucky|trivial|shortcut"
_COSTLY = r"complet|costly|expensive|slow"
_EFFORT = r"effort|efficiency"


class Role(Enum):
    SCHEDULE = auto()  # A number that says how long a technique waits. It is lowered.
    DORMANT = auto()  # A technique that is off. It is turned on.
    SHORTCUT = auto()  # A technique that may end the search before it starts. It is turned off.
    EFFORT = auto()  # A number that says how long a technique may run. It is raised.
    OTHER = auto()


# A configuration draws one of these chances, in percent, for all the options of a role.
_CHANCES = {
    Role.SCHEDULE: (100, 100, 90, 60, 35),
    Role.DORMANT: (10, 30, 50, 70),
    Role.SHORTCUT: (100, 100, 100, 30),
    Role.EFFORT: (0, 0, 20, 60),
    Role.OTHER: (0, 4, 10, 25),
}
FEWEST = 12  # With fewer other options than this, each is changed more often.


def configuration(options: Sequence[Option], random: SplitMix64) -> tuple[str, ...]:
    """At most one setting of each option. Most options are left alone."""
    chances = {role: random.choice(percents) for role, percents in _CHANCES.items()}
    if sum(_role(option) is Role.OTHER for option in options) < FEWEST:
        chances[Role.OTHER] = 10 + 2 * chances[Role.OTHER]
    # At their very least, intervals leave no time to learn clauses between two simplifications.
    least = random.choice((90, 70, 20))
    if random.below(8):  # A crash that is sure to come would hide every other fault.
        calm = (
            option.without(option.crashing) if option.crashing else option for option in options
        )
        options = [option for option in calm if option.values]
    settings = []
    for option in options:
        role = _role(option)
        if random.below(100) < chances[role]:
            settings.append(_setting(option, role, least, random))
        elif role is not Role.OTHER and random.below(100) < chances[Role.OTHER]:
            settings.append(random.choice(option.settings))
    return tuple(settings)


def boldest(options: Sequence[Option]) -> list[str]:
    """Every interval at its least, and then every technique that is off turned on."""
    roles = (Role.SCHEDULE, Role.DORMANT)
    return [option.settings[0] for role in roles for option in options if _role(option) is role]


@cache
def _role(option: Option) -> Role:
    if option.kind == "number":
        if option.says(_EFFORT):
            return Role.EFFORT
        return Role.SCHEDULE if option.says(_SCHEDULE) and _lowered(option) else Role.OTHER
    if option.off in option.settings:
        return Role.SHORTCUT if option.says(_SHORTCUT) else Role.OTHER
    is_dormant = option.kind == "switch" or option.off is not None
    if is_dormant and not (option.says(_SHORTCUT) or option.says(_COSTLY)):
        return Role.DORMANT
    return Role.OTHER


def _lowered(option: Option) -> list[str]:
    """The settings of a number that are below its default."""
    default = float(option.default or "inf")
    return [option.form.format(value) for value in option.values if float(value) < default]


def _setting(option: Option, role: Role, least: int, random: SplitMix64) -> str:
    if role is Role.SCHEDULE:
        lowered = _lowered(option)
        return lowered[0] if random.below(100) < least else random.choice(lowered[:3])
    if role is Role.SHORTCUT and option.off:
        return option.off
    if role is Role.EFFORT:
        return option.settings[-1]
    return random.choice(option.settings)


def switches_off(options: Sequence[Option]) -> list[str]:
    """Each setting that turns a technique off. One that cures a failure names the technique."""
    return [option.off for option in options if option.off]


def with_setting(options: Sequence[Option], settings: Sequence[str], new: str) -> tuple[str, ...]:
    """The settings and `new`, less any other of the same option. Some solvers refuse a repeat."""
    rivals = {new}
    for option in options:
        if new == option.off or new in option.settings:
            rivals.update(option.settings)
    return (*(setting for setting in settings if setting not in rivals), new)

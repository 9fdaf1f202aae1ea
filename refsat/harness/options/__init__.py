"""Varying a solver's own options, so that code that only long searches run is run on short ones.

`help_text` reads the options, `wording` and `learning` leave out those that would make a sound
solver look faulty, and `configurations` draws from the rest. Nothing here runs a program.
"""

from refsat.harness.options.configurations import configuration, switches_off, with_setting
from refsat.harness.options.help_text import listed_options, options_in
from refsat.harness.options.learning import Learnt, Trial, learn
from refsat.harness.options.option import Option

__all__ = [
    "Learnt",
    "Option",
    "Trial",
    "configuration",
    "learn",
    "listed_options",
    "options_in",
    "switches_off",
    "with_setting",
]

"""The judge of a trace: is every step of a backtrack search legal? `judge` is the way in.

`search_rules` and `inprocessing_rules` hold the rules, and are all that decides a verdict, with the
modules that they ask. `faults`, `symptoms` and `techniques` only describe an illegal step.
"""

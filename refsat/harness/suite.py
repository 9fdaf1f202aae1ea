"""Every rule of the suite."""

import runpy
from functools import cache

from refsat.harness.places import CONFORMANCE
from refsat.harness.rules import Rule
from refsat.harness.settings import LEVELS


@cache
def all_rules() -> dict[str, Rule]:
    """By name, level by level, and within a level in the order that they are written."""
    files = sorted(CONFORMANCE.glob("test_*.py"))
    tests = [test for path in files for test in runpy.run_path(str(path)).values()]
    rules = [test.rule for test in tests if isinstance(getattr(test, "rule", None), Rule)]
    return {rule.name: rule for rule in sorted(rules, key=lambda rule: LEVELS.index(rule.level))}

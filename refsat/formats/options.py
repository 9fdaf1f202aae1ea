"""An option written as NAME=VALUE.

>>> [read_option(text) for text in ("conflict-limit=50", "order=2,1", "structure=HT", "x=none")]
[('conflict_limit', 50), ('order', [2, 1]), ('structure', 'HT'), ('x', None)]
"""

import re
from typing import Any

from refsat.core.errors import InputError, quoted

_WORDS = {"true": True, "false": False, "none": None}
_NUMBER = "-?[0-9]{1,20}"


def read_option(text: str) -> tuple[str, Any]:
    name, equals, value = text.partition("=")
    if not name or not equals:
        raise InputError(f"an option is written NAME=VALUE, not {quoted(text)}")
    name = name.replace("-", "_")
    if re.fullmatch(_NUMBER, value):
        return name, int(value)
    if re.fullmatch(f"({_NUMBER},)+({_NUMBER})?", value):
        return name, [int(item) for item in value.split(",") if item]
    return name, _WORDS.get(value.lower(), value)

"""Words to integers, for files in which the same few words come millions of times."""

import re

_INTEGER = re.compile(r"\+?[0-9]{1,18}|-(?!0+$)[0-9]{1,18}")
_REMEMBERED = 2**16


class Integers(dict[str, int]):
    """A look-up that is both stricter and quicker than `int`. It raises KeyError for a bad word.

    >>> Integers()["-12"]
    -12
    >>> Integers()["1_000"]
    Traceback (most recent call last):
    KeyError: '1_000'
    """

    def __missing__(self, word: str) -> int:
        if not _INTEGER.fullmatch(word):
            raise KeyError(word)
        if len(self) >= _REMEMBERED:
            self.clear()
        value = self[word] = int(word)
        return value

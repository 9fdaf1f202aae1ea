"""A memo of sets as bits, which recalls the very set that the UBTree would (Spence, §4.4).

The stored sets are numbered from 0, so a set of them is an integer too. A stored set is a subset of
a query unless it holds an element that the query lacks. So one `|` for each such element finds all
the stored sets that are not subsets.

Invariants: bit k of `holders[i]` is set just when set k holds i. `made` has a key for each vertex
that a UBTree would have, which is each prefix of a stored set, and tells which set made it.

Departure: the paper has only the UBTree.

>>> memo = BitMemo(5)
>>> memo.insert(0b10010); memo.insert(0b01010)  # {1, 4}, and then {1, 3}.
>>> bin(memo.subset_of(0b01110)), bin(memo.subset_of(0b11010)), memo.subset_of(0b11000)
('0b1010', '0b10010', None)
"""

from refsat.tts.bits.sets import byte_masks, elements, lowest


class BitMemo:
    def __init__(self, width: int) -> None:
        """For sets of the elements 0 to `width` - 1. None is empty, or is stored twice."""
        self.bytes = byte_masks(width)
        self.sets: list[int] = []
        self.stored = 0  # A bit for each stored set.
        self.held = 0  # The elements of any of them.
        self.holders = [0] * width
        self.of_size = [0] * (width + 1)  # For each size, a bit for each stored set that has it.
        self.made = {0: 0}  # The root is the empty prefix.

    def insert(self, bits: int) -> None:
        number, holders, made = len(self.sets), self.holders, self.made
        self.sets.append(bits)
        new = 1 << number
        self.stored |= new
        self.of_size[bits.bit_count()] |= new
        self.held |= bits
        for byte in self.bytes:
            for i in elements(bits & byte):
                holders[i] |= new
        prefix = bits
        while prefix not in made:
            made[prefix] = number
            prefix ^= 1 << (prefix.bit_length() - 1)  # Drop the last element.

    def subset_of(self, query: int) -> int | None:
        lacked, holders = self.held & ~query, self.holders
        ruled_out = 0
        for byte in self.bytes:
            for i in elements(lacked & byte):
                ruled_out |= holders[i]
        if ruled_out == self.stored:
            return None
        return self._first_found(self.stored ^ ruled_out)

    def _first_found(self, subsets: int) -> int:
        """The UBTree's choice: a smallest set, and of those the one on the oldest branch."""
        for same_size in self.of_size:
            if smallest := subsets & same_size:
                break
        best = 0
        while smallest:
            number = smallest.bit_length() - 1
            smallest ^= 1 << number
            if not best or self._older(self.sets[number], best):
                best = self.sets[number]
        return best

    def _older(self, a: int, b: int) -> bool:
        """Where the paths of two sets fork, whether that of `a` takes the older branch.

        {1, 4, 5} and {1, 3, 5} fork after {1}, into the vertices {1, 4} and {1, 3}.
        """
        shared = a & (lowest(a ^ b) - 1)
        return self.made[shared | lowest(a ^ shared)] < self.made[shared | lowest(b ^ shared)]

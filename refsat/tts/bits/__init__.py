"""A faster form of `levels.py` and `ubtree.py`, with the same steps. A reader may skip it."""

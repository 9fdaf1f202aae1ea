"""Sequences of calls, which a program makes of a solver that is a library."""

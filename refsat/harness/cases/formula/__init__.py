"""Formulas, which a solver is given as DIMACS files or as lists."""

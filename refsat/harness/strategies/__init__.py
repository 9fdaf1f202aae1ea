"""Hypothesis strategies for formulas.

Each draws a few parameters and a seed, and builds a `refsat.Formula` from those: Hypothesis
cannot draw thousands of literals. Only those of `degenerate` hold anything odd, so that a solver
that stumbles over a repeated literal, say, stumbles in one rule alone.
"""

from refsat.harness.strategies.constraints import at_most_one_formulas, wide_parity_formulas
from refsat.harness.strategies.degenerate import (
    formulas_with_empty_clause,
    formulas_with_opposite_units,
    formulas_with_repeated_clauses,
    formulas_with_repeated_literals,
    formulas_with_sparse_variables,
    formulas_with_tautologies,
    formulas_with_unused_variables,
    tiny_formulas,
)
from refsat.harness.strategies.large import (
    deep_formulas,
    hard_formulas,
    large_counts,
    long_chains,
    long_clauses,
    long_implications,
    long_lemmas,
    many_pieces,
)
from refsat.harness.strategies.random import (
    binary_formulas,
    critical_formulas,
    formulas_with_pure_literals,
    formulas_with_units,
    mixed_widths,
    one_model_or_none,
    three_sat,
)
from refsat.harness.strategies.structured import (
    chains,
    circuits,
    colourings,
    matchings,
    parity_formulas,
)

__all__ = [
    "at_most_one_formulas",
    "binary_formulas",
    "chains",
    "circuits",
    "colourings",
    "critical_formulas",
    "deep_formulas",
    "formulas_with_empty_clause",
    "formulas_with_opposite_units",
    "formulas_with_pure_literals",
    "formulas_with_repeated_clauses",
    "formulas_with_repeated_literals",
    "formulas_with_sparse_variables",
    "formulas_with_tautologies",
    "formulas_with_units",
    "formulas_with_unused_variables",
    "hard_formulas",
    "large_counts",
    "long_chains",
    "long_clauses",
    "long_implications",
    "long_lemmas",
    "many_pieces",
    "matchings",
    "mixed_widths",
    "one_model_or_none",
    "parity_formulas",
    "three_sat",
    "tiny_formulas",
    "wide_parity_formulas",
]

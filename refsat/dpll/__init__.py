"""Andrews and Schultz: DPLL, and four ways to find its implied literals."""

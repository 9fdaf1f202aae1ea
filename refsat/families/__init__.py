"""Formula generators, and the I and PC classes of a formula."""

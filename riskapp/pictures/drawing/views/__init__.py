"""A tree drawn in another notation, each on one sheet."""

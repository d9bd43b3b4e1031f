"""The study format: typed items, and how they are read and refer to each other."""

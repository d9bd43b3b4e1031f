"""Runs: a frozen study, its way through a worker and the engine, and its result."""

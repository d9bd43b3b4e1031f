"""Simulated loss: what may happen to the whole register, trial by trial."""

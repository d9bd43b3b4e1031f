"""Baselines, and what an insurer does with them."""

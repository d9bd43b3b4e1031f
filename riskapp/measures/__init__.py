"""Measures, and which of them are worth their cost."""

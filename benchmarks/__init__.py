"""Measurements of speed and memory. They are run by hand on a quiet machine, and are not tests."""

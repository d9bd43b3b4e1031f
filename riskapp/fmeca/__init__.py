"""Failure mode, effects and criticality analysis."""

"""Collapse risk at the face, hour by hour. Equations and tables are those of Wu et al. (2022)."""

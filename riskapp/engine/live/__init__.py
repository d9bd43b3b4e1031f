"""Figures that follow each edit of one tree or one quantity: exact or absent, and within a short budget.

Each answer comes from an `excerpt` of the study, so that what is unfinished elsewhere does not matter. `solving` has
no use for bounds, and gives all the gates of a tree in one pass.
"""

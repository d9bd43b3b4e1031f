"""Turns one side of a risk into numbers or a tree that starts from the present guess."""

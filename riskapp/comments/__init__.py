"""Threads of comments on the rows of the working copy."""
